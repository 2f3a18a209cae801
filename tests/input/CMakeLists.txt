bsgrep_room_tests(input support.cpp buffer_test.cpp source_test.cpp decoding_test.cpp
                  walker_test.cpp git_test.cpp)
target_link_libraries(input_tests PRIVATE Threads::Threads)
