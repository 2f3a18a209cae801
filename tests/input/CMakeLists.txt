bsgrep_folder_tests(input)
target_link_libraries(input_tests PRIVATE Threads::Threads)
