add_test(NAME parallel COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check-recipes $<TARGET_FILE:bsgrep>
                               ${PROJECT_SOURCE_DIR}/docs/parallel.md)
