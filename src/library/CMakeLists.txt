# One archive, libbsgrep.a, holds the other folders too, so that their names stay out of the installed tree.
add_library(bsgrep_library STATIC compile.cpp regex.cpp)
foreach(folder unicode simd syntax automata match)
  target_sources(bsgrep_library PRIVATE $<TARGET_OBJECTS:bsgrep_${folder}>)
endforeach()
add_library(bsgrep::bsgrep ALIAS bsgrep_library)
set_target_properties(bsgrep_library PROPERTIES OUTPUT_NAME bsgrep EXPORT_NAME bsgrep)
target_compile_features(bsgrep_library INTERFACE cxx_std_17)
target_include_directories(bsgrep_library PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(bsgrep_library PRIVATE
  $<BUILD_INTERFACE:bsgrep_match> $<INSTALL_INTERFACE:bsgrep::pcre2> Threads::Threads)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(bsgrep-config-version.cmake COMPATIBILITY SameMajorVersion)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/bsgrep)
install(TARGETS bsgrep_library EXPORT bsgrep-targets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT bsgrep-targets NAMESPACE bsgrep:: DESTINATION ${package_dir})
install(FILES ${PROJECT_SOURCE_DIR}/cmake/bsgrep-config.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/bsgrep-config-version.cmake
        DESTINATION ${package_dir})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/bsgrep TYPE INCLUDE)
