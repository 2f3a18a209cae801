bsgrep_room(output
  SOURCES json.cpp json_printer.cpp line_printer.cpp names.cpp palette.cpp printer.cpp sinks.cpp
          status_line.cpp windows.cpp writer.cpp
  USES search)
