bsgrep_room(automata
  SOURCES
    alphabet.cpp
    determinise.cpp
    embed.cpp
    lazy_dfa.cpp
    minimise.cpp
    nfa.cpp
    nfa_stepper.cpp
    number_positions.cpp
    position_stepper.cpp
    positions.cpp
    product.cpp
    renumber.cpp
    table.cpp
    thompson.cpp
  USES syntax)
