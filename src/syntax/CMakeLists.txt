bsgrep_folder(syntax USES unicode)
