bsgrep_room(unicode SOURCES char_set.cpp)
