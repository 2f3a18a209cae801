target_sources(bsgrep_match PRIVATE back_references.cpp block_form.cpp libc_regex.cpp
                                    line_matcher.cpp pcre.cpp perl.cpp perl_text.cpp)
target_link_libraries(bsgrep_match PRIVATE ${PCRE2_LIBRARY})
