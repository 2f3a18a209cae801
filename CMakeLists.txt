cmake_minimum_required(VERSION 3.22)
project(bsgrep VERSION 0.1.0 DESCRIPTION "Line search on a minimal DFA" LANGUAGES CXX)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(BUILD_TESTING "Build the tests" ON)
option(BSGREP_WERROR "Treat warnings as errors" OFF)
option(BSGREP_STATIC "Link the programs fully statically, the C library included" OFF)
option(BSGREP_FUZZ "Build the fuzzer; needs clang++" OFF)
set(BSGREP_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Folders.cmake)

# In the order of the data: a folder uses only folders before it.
foreach(folder unicode simd syntax automata lexer match input search output library cli)
  add_subdirectory(src/${folder})
endforeach()

if(BSGREP_STATIC)
  target_link_options(bsgrep PRIVATE -static)
  target_link_options(bsfa PRIVATE -static)
endif()

include(cmake/Package.cmake)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
