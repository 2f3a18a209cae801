find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

add_test(NAME index COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_index.py)
set_tests_properties(index PROPERTIES ENVIRONMENT BSGREP=$<TARGET_FILE:bsgrep>)
