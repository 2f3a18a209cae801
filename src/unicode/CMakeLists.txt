bsgrep_folder(unicode)
