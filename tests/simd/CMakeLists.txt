bsgrep_room_tests(simd kernels_test.cpp)
target_link_libraries(simd_tests PRIVATE bsgrep_unicode)
