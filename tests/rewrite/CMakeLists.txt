find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

foreach(name agreement attributes faults)
  add_test(NAME rewrite_${name}
           COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
  set_tests_properties(rewrite_${name} PROPERTIES ENVIRONMENT BSGREP=$<TARGET_FILE:bsgrep>)
endforeach()
