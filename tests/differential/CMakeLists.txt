find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

add_test(NAME differential
         COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/compare.py
                 $<TARGET_FILE:bsgrep> --seed 1 --count 2000)
add_test(NAME excuses
         COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_known.py
                 $<TARGET_FILE:bsgrep>)
add_test(NAME ripgrep
         COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/compare_ripgrep.py
                 $<TARGET_FILE:bsgrep> --seed 1 --count 1500)
set_tests_properties(differential excuses ripgrep PROPERTIES SKIP_RETURN_CODE 77)
