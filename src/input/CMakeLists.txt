bsgrep_folder(input USES unicode
  LIBRARIES Boost::iostreams ${ZLIB_LIBRARY} ${BZIP2_LIBRARY} ${LZMA_LIBRARY} ${ZSTD_LIBRARY}
            ${LZ4_LIBRARY} ${BROTLI_LIBRARY} ${BROTLI_COMMON_LIBRARY} ${CMAKE_DL_LIBS}
            Threads::Threads)
target_include_directories(bsgrep_input SYSTEM PRIVATE ${ARCHIVE_INCLUDE_DIR})
