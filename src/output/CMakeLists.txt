bsgrep_folder(output USES search)
