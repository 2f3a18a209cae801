bsgrep_folder(lexer USES automata)
