# Installs the notices of the libraries that are linked into the programs. They are taken from the
# system's packages, so they are those of the versions that were used.

# The files of other projects that end up in the programs.
function(bsgrep_linked_files result)
  set(files ${HIGHWAY_INCLUDE_DIR}/hwy/highway.h)
  foreach(folder IN LISTS BSGREP_FOLDERS)
    get_target_property(libraries bsgrep_${folder} LINK_LIBRARIES)
    foreach(library IN LISTS libraries)
      if(TARGET ${library} AND library MATCHES "::")
        get_target_property(library ${library} IMPORTED_LOCATION_RELEASE)
      endif()
      if(IS_ABSOLUTE "${library}")
        list(APPEND files ${library})
      endif()
    endforeach()
  endforeach()

  set(runtime libstdc++.a)
  if(BSGREP_STATIC)
    list(APPEND runtime libc.a)
  endif()
  foreach(name IN LISTS runtime)
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${name}
                    OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE)
    list(APPEND files ${path})
  endforeach()
  foreach(file IN LISTS files)
    file(REAL_PATH ${file} file)
    list(APPEND real_files ${file})
  endforeach()
  list(REMOVE_DUPLICATES real_files)
  set(${result} ${real_files} PARENT_SCOPE)
endfunction()

# Each notice is named after its source package.
function(bsgrep_install_notice package)
  execute_process(COMMAND dpkg-query --show [[--showformat=${source:Package}\n]] ${package}
                  OUTPUT_VARIABLE sources)
  string(REGEX MATCH "^[^\n]+" source "${sources}")
  file(REAL_PATH /usr/share/doc/${package}/copyright notice)
  install(FILES ${notice} DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices RENAME ${source})
endfunction()

function(bsgrep_install_notices)
  bsgrep_linked_files(files)
  # Each line is "PACKAGE[:ARCHITECTURE]: FILE". There are none on a system without dpkg.
  execute_process(COMMAND dpkg-query --search ${files} OUTPUT_VARIABLE owners ERROR_QUIET)
  string(REGEX MATCHALL "[^\n]+" owners "${owners}")
  foreach(line IN LISTS owners)
    if(NOT line MATCHES "^([^:]+).*: (.*)$")
      continue()
    endif()
    if(EXISTS /usr/share/doc/${CMAKE_MATCH_1}/copyright)
      list(REMOVE_ITEM files ${CMAKE_MATCH_2})
      bsgrep_install_notice(${CMAKE_MATCH_1})
    endif()
  endforeach()
  if(files)
    message(STATUS "No notices were found for these; add them to what you pass on: ${files}")
  endif()
endfunction()

bsgrep_install_notices()
