bsgrep_room(simd SOURCES byte_class.cpp dispatch.cpp kernels.cpp)
target_include_directories(bsgrep_simd SYSTEM PRIVATE ${HIGHWAY_INCLUDE_DIR})
