# `cpack` in the build folder makes a Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The bsgrep project")
set(CPACK_PACKAGE_DESCRIPTION "bsgrep prints the lines that match a pattern. It can stand in for GNU grep
and ripgrep, run whole rule sets, and rewrite files.
bsfa inspects, compares and combines automata, and makes lexers from them.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION utils)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded on first use, so the programs do not name them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libarchive13, libisal2")
# For bsi, and for programs that link the C++ library.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "fzf, libpcre2-dev")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
include(CPack)
