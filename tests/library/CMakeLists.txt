bsgrep_folder_tests(library)
target_link_libraries(library_tests PRIVATE Threads::Threads)
