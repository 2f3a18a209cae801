bsgrep_folder_tests(cli)
string(REPLACE "," "+" sanitizers "${BSGREP_SANITIZE}") # a comma would split the expression
target_compile_definitions(cli_tests PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                             BINARY_DIR="${PROJECT_BINARY_DIR}"
                                             SANITIZED=$<BOOL:${sanitizers}>)
add_dependencies(cli_tests bsgrep)

add_subdirectory(bsfa)
