bsgrep_folder(simd)
target_include_directories(bsgrep_simd SYSTEM PRIVATE ${HIGHWAY_INCLUDE_DIR})
