bsgrep_room(search
  SOURCES file_search.cpp history.cpp narrator.cpp one_input.cpp pipeline.cpp recording.cpp
          scanner.cpp search.cpp
  USES input match simd
  LIBRARIES Threads::Threads)
