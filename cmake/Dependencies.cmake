# Every shared library costs start-up time, so all but the C library are linked statically.
set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.74 REQUIRED COMPONENTS program_options iostreams)
find_package(Threads REQUIRED)

# Headers only: loading Highway's library takes longer than a whole small search.
find_path(HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)

find_library(PCRE2_LIBRARY NAMES libpcre2-8.a pcre2-8 REQUIRED)

find_library(ZLIB_LIBRARY NAMES libz.a z REQUIRED)
find_library(BZIP2_LIBRARY NAMES libbz2.a bz2 REQUIRED)
find_library(LZMA_LIBRARY NAMES liblzma.a lzma REQUIRED)
find_library(ZSTD_LIBRARY NAMES libzstd.a zstd REQUIRED)
find_library(LZ4_LIBRARY NAMES liblz4.a lz4 REQUIRED)
find_library(BROTLI_LIBRARY NAMES libbrotlidec.a brotlidec REQUIRED)
find_library(BROTLI_COMMON_LIBRARY NAMES libbrotlicommon.a brotlicommon REQUIRED)

# libarchive and ISA-L are loaded when a search first needs them, so only their headers are used.
find_path(ARCHIVE_INCLUDE_DIR archive.h REQUIRED)
