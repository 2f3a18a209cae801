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

file(GLOB BSGREP_FOLDERS CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/src src/*/CMakeLists.txt)
list(TRANSFORM BSGREP_FOLDERS REPLACE "/.*" "")
foreach(folder IN LISTS BSGREP_FOLDERS)
  add_subdirectory(src/${folder})
endforeach()

if(BSGREP_STATIC)
  target_link_options(bsgrep PRIVATE -static)
  target_link_options(bsfa PRIVATE -static)
endif()

include(cmake/Notices.cmake)
include(cmake/Package.cmake)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
