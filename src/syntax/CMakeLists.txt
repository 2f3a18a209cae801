bsgrep_room(syntax
  SOURCES atoms.cpp bracket.cpp builder.cpp escapes.cpp interval.cpp patterns.cpp plain.cpp
          posix_form.cpp posix_limits.cpp scanner.cpp tree.cpp warnings.cpp word_list.cpp
  USES unicode)
