add_library(bsgrep_fuzz STATIC automaton.cpp entry.cpp ignore.cpp index.cpp patterns.cpp
                               question.cpp search.cpp spec.cpp)
target_link_libraries(bsgrep_fuzz PUBLIC bsgrep_test_agreement bsgrep_lexer bsgrep_index)

bsgrep_folder_tests(fuzz replay_test.cpp)
target_compile_definitions(fuzz_tests PRIVATE FUZZ_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases")

if(BSGREP_FUZZ)
  add_executable(fuzzer $<TARGET_OBJECTS:bsgrep_fuzz>)
  target_link_libraries(fuzzer PRIVATE bsgrep_fuzz)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
