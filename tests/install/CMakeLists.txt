# Built here too, so that the warnings and the linter reach it.
add_library(bsgrep_consumer OBJECT consumer/consumer.cpp)
target_link_libraries(bsgrep_consumer PRIVATE bsgrep::bsgrep)

# A library with sanitizers cannot be linked into an ordinary consumer.
if(BSGREP_SANITIZE)
  return()
endif()

function(bsgrep_install_test name command)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${name})
  add_test(NAME ${name} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
           COMMAND sh -ec "rm -rf \"$TO\"; ${command}")
  # Both write the build's install manifest.
  set_tests_properties(${name} PROPERTIES RESOURCE_LOCK install
    ENVIRONMENT "FROM=${PROJECT_BINARY_DIR};TO=${folder};CXX=${CMAKE_CXX_COMPILER}")
endfunction()

bsgrep_install_test(install [[cmake --install "$FROM" --prefix "$TO" && ./check-prefix "$TO"]])

find_program(DPKG_SHLIBDEPS dpkg-shlibdeps)
if(DPKG_SHLIBDEPS)
  bsgrep_install_test(package
    [[cpack --config "$FROM/CPackConfig.cmake" -B "$TO" && ./check-package "$TO"/*.deb]])
endif()
