bsgrep_folder(input USES unicode
  LIBRARIES Boost::iostreams ${ZLIB_LIBRARY} ${BZIP2_LIBRARY} ${LZMA_LIBRARY} ${ZSTD_LIBRARY}
            Threads::Threads)
