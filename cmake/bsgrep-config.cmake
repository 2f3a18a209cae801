# Read by find_package(bsgrep). Defines the target bsgrep::bsgrep.
include(CMakeFindDependencyMacro)
find_dependency(Threads)

find_library(bsgrep_PCRE2_LIBRARY pcre2-8)
if(NOT bsgrep_PCRE2_LIBRARY)
  set(bsgrep_FOUND FALSE)
  set(bsgrep_NOT_FOUND_MESSAGE "bsgrep needs the PCRE2 library (on Debian, libpcre2-dev)")
  return()
endif()
if(NOT TARGET bsgrep::pcre2)
  add_library(bsgrep::pcre2 UNKNOWN IMPORTED)
  set_target_properties(bsgrep::pcre2 PROPERTIES IMPORTED_LOCATION "${bsgrep_PCRE2_LIBRARY}")
endif()

include("${CMAKE_CURRENT_LIST_DIR}/bsgrep-targets.cmake")
