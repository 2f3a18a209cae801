bsgrep_folder(search USES input match simd
  LIBRARIES Threads::Threads)
