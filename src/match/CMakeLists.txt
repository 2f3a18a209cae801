bsgrep_folder(match USES simd syntax automata LIBRARIES ${PCRE2_LIBRARY})
