# A room is one folder of src/, built as the static library bsgrep_NAME.
function(bsgrep_room name)
  cmake_parse_arguments(PARSE_ARGV 1 room "" "" "SOURCES;USES;LIBRARIES")
  add_library(bsgrep_${name} STATIC ${room_SOURCES})
  target_include_directories(bsgrep_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
  list(TRANSFORM room_USES PREPEND bsgrep_)
  target_link_libraries(bsgrep_${name} PUBLIC ${room_USES} PRIVATE ${room_LIBRARIES})
endfunction()

# The doctest program NAME_tests, for the room of that name.
function(bsgrep_room_tests name)
  add_executable(${name}_tests ${ARGN})
  target_link_libraries(${name}_tests PRIVATE bsgrep_${name} bsgrep_test_main)
  add_test(NAME ${name} COMMAND ${name}_tests)
endfunction()
