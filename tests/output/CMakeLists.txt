bsgrep_folder_tests(output)
