bsgrep_room(unicode SOURCES accents.cpp char_set.cpp classes.cpp collation.cpp locale.cpp
                            properties.cpp)
