add_executable(bsfa
  command_line.cpp
  files.cpp
  language_commands.cpp
  lexer_commands.cpp
  main.cpp
  messages.cpp
  ../stack.cpp)
target_compile_definitions(bsfa PRIVATE BSFA_VERSION="${PROJECT_VERSION}")
target_link_libraries(bsfa PRIVATE bsgrep_lexer bsgrep_input Boost::program_options Threads::Threads)

install(TARGETS bsfa)
install(FILES ${PROJECT_SOURCE_DIR}/man/bsfa.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
