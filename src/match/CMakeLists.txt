bsgrep_room(match SOURCES line_format.cpp USES syntax)
