bsgrep_room(lexer
  SOURCES
    generate.cpp
    lexer.cpp
    place.cpp
    scanner.cpp
    spec.cpp
  USES automata)
