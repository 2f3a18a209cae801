bsgrep_room(syntax
  SOURCES atoms.cpp bracket.cpp builder.cpp escapes.cpp interval.cpp patterns.cpp plain.cpp
          posix_form.cpp scanner.cpp tree.cpp warnings.cpp
  USES unicode)
