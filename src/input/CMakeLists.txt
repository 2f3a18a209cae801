bsgrep_room(input
  SOURCES buffer.cpp bus_guard.cpp codec.cpp converter.cpp cutting.cpp decoding.cpp
          decompressor.cpp descriptor.cpp file.cpp file_types.cpp listing.cpp mapping.cpp
          name_filter.cpp oddity.cpp path_list.cpp source.cpp stream.cpp tree_walk.cpp walker.cpp
          git/config.cpp git/files.cpp git/glob.cpp git/ignore_list.cpp git/ignorer.cpp
          git/index.cpp
  USES unicode
  LIBRARIES Boost::iostreams ${ZLIB_LIBRARY} ${BZIP2_LIBRARY} ${LZMA_LIBRARY} ${ZSTD_LIBRARY}
            Threads::Threads)
