bsgrep_room(syntax SOURCES tree.cpp USES unicode)
