bsgrep_folder_tests(match)
target_link_libraries(match_tests PRIVATE bsgrep_test_agreement ${PCRE2_LIBRARY})
