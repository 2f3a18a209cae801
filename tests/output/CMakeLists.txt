bsgrep_room_tests(output output_test.cpp)
