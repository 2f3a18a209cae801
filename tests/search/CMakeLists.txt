bsgrep_folder_tests(search)
