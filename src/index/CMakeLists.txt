bsgrep_folder(index USES input match LIBRARIES ${LZMA_LIBRARY} Threads::Threads)
