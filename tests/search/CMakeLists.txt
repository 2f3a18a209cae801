bsgrep_room_tests(search process_test.cpp search_test.cpp)
