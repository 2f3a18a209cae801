cmake_minimum_required(VERSION 3.22)
project(bsgrep VERSION 0.1.0 DESCRIPTION "Line search on a minimal DFA" LANGUAGES CXX)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(BUILD_TESTING "Build the tests" ON)
option(BSGREP_WERROR "Treat warnings as errors" OFF)

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Rooms.cmake)

# In the order of the data: a room uses only rooms before it.
set(BSGREP_ROOMS unicode simd syntax automata lexer match input search output cli)
foreach(room IN LISTS BSGREP_ROOMS)
  if(EXISTS ${PROJECT_SOURCE_DIR}/src/${room}/CMakeLists.txt)
    add_subdirectory(src/${room})
  endif()
endforeach()

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
