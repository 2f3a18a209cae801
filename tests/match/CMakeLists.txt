bsgrep_folder_tests(match)
target_link_libraries(match_tests PRIVATE bsgrep_test_agreement ${PCRE2_LIBRARY})
# A search that has become quadratic ends here.
set_tests_properties(match PROPERTIES TIMEOUT 900)
