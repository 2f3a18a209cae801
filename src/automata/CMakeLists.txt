bsgrep_folder(automata USES syntax)
