bsgrep_folder(cli EXCEPT "^(main|bsfa/)" USES index rewrite output search input match simd
  LIBRARIES Boost::program_options Threads::Threads)
set_source_files_properties(help/help.cpp PROPERTIES
  COMPILE_DEFINITIONS BSGREP_VERSION="${PROJECT_VERSION}")

# `bsrg --generate man` prints the page that is installed.
set(bsrg_page ${PROJECT_SOURCE_DIR}/man/bsrg.1)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${bsrg_page})
file(READ ${bsrg_page} page_text)
file(CONFIGURE OUTPUT generated/cli/bsrg_man_page.inc CONTENT "R\"roff(@page_text@)roff\"\n" @ONLY)
target_include_directories(bsgrep_cli PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

add_executable(bsgrep main.cpp)
target_link_libraries(bsgrep PRIVATE bsgrep_cli)
# Shared libraries, relocations and exported symbols would each slow every start. A sanitizer needs
# its symbols seen.
if(NOT BSGREP_SANITIZE)
  target_link_options(bsgrep PRIVATE -static-libstdc++ -static-libgcc -no-pie
                                     LINKER:--gc-sections,--exclude-libs,ALL,-z,now)
endif()
install(TARGETS bsgrep)
install(FILES ${PROJECT_SOURCE_DIR}/man/bsgrep.1 ${bsrg_page}
        DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

# The links have a folder of their own, so that they replace the system's grep and rg only for those
# who put it on their PATH. They are relative, so that the installed tree can be moved.
set(links_dir ${CMAKE_INSTALL_LIBEXECDIR}/bsgrep)
file(RELATIVE_PATH installed_program
     ${CMAKE_INSTALL_FULL_LIBEXECDIR}/bsgrep ${CMAKE_INSTALL_FULL_BINDIR}/bsgrep)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/grep-links)
foreach(name grep egrep fgrep rg)
  file(CREATE_LINK ../bsgrep ${PROJECT_BINARY_DIR}/grep-links/${name} SYMBOLIC)
  file(CREATE_LINK ${installed_program} ${CMAKE_CURRENT_BINARY_DIR}/${name} SYMBOLIC)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name} DESTINATION ${links_dir})
endforeach()

file(CREATE_LINK bsgrep ${PROJECT_BINARY_DIR}/bsrg SYMBOLIC)
install(FILES ${PROJECT_BINARY_DIR}/bsrg DESTINATION ${CMAKE_INSTALL_BINDIR})
install(PROGRAMS ${PROJECT_SOURCE_DIR}/scripts/bsi DESTINATION ${CMAKE_INSTALL_BINDIR})

function(bsgrep_completions shell prefix suffix folder)
  set(ours ${PROJECT_BINARY_DIR}/completions/${prefix}bsgrep${suffix})
  set(ripgreps ${PROJECT_BINARY_DIR}/completions/${prefix}bsrg${suffix})
  add_custom_command(TARGET bsgrep POST_BUILD BYPRODUCTS ${ours} ${ripgreps}
                     COMMAND bsgrep --completions=${shell} > ${ours}
                     COMMAND ${CMAKE_CROSSCOMPILING_EMULATOR} ${PROJECT_BINARY_DIR}/bsrg
                             --no-config --generate=complete-${shell} > ${ripgreps})
  install(FILES ${ours} ${ripgreps} DESTINATION ${CMAKE_INSTALL_DATADIR}/${folder})
endfunction()

if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/completions)
  bsgrep_completions(bash "" "" bash-completion/completions)
  bsgrep_completions(zsh _ "" zsh/site-functions)
  bsgrep_completions(fish "" .fish fish/vendor_completions.d)
endif()

add_subdirectory(bsfa)
