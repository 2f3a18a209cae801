find_package(doctest REQUIRED)

add_library(bsgrep_test_main STATIC main.cpp)
target_include_directories(bsgrep_test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(bsgrep_test_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_link_libraries(bsgrep_test_main PUBLIC doctest::doctest)

# Tests spend their time in the code under test, and build much sooner with little optimisation.
# At that level g++ warns about values that it fails to follow.
add_compile_options(-Og $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)

# Every folder, so that none can be forgotten.
file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(folder IN LISTS folders)
  cmake_path(GET folder PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
