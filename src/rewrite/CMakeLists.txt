bsgrep_folder(rewrite USES output search input simd LIBRARIES Threads::Threads)
