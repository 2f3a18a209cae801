bsgrep_room_tests(library regex_test.cpp)
target_link_libraries(library_tests PRIVATE Threads::Threads)
