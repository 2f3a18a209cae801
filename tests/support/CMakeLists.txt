add_library(bsgrep_test_oracle STATIC oracle.cpp)
target_include_directories(bsgrep_test_oracle PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(bsgrep_test_oracle PUBLIC bsgrep_automata)
# The equivalence tests spend most of their time here.
target_compile_options(bsgrep_test_oracle PRIVATE -O2)

add_library(bsgrep_test_agreement STATIC agreement.cpp)
target_link_libraries(bsgrep_test_agreement PUBLIC bsgrep_test_oracle bsgrep_match)
