find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_test(NAME bsfa COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_bsfa.py)
set_tests_properties(bsfa PROPERTIES
  ENVIRONMENT "BSFA=$<TARGET_FILE:bsfa>;CXX=${CMAKE_CXX_COMPILER}")
