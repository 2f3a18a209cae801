# Few systems have these locales installed, so the tests bring their own.
find_program(LOCALEDEF localedef REQUIRED)
set(folder ${PROJECT_BINARY_DIR}/locales)
file(MAKE_DIRECTORY ${folder})
foreach(name en_US.UTF-8 tr_TR.UTF-8 en_US.ISO-8859-1 tr_TR.ISO-8859-9 ru_RU.KOI8-R
             el_GR.ISO-8859-7 ja_JP.EUC-JP)
  string(REPLACE "." ";-f;" source_and_charmap ${name})
  add_custom_command(OUTPUT ${folder}/${name}/LC_CTYPE
                     COMMAND ${LOCALEDEF} -i ${source_and_charmap} ${folder}/${name} VERBATIM)
  list(APPEND locales ${folder}/${name}/LC_CTYPE)
endforeach()
add_custom_target(test_locales ALL DEPENDS ${locales})

find_file(NORMALISATION_DATA NormalizationTest.txt.bz2 PATHS /usr/share/unicode REQUIRED)
set(data ${CMAKE_CURRENT_BINARY_DIR}/NormalizationTest.txt)
add_custom_command(OUTPUT ${data} COMMAND bzip2 -dc ${NORMALISATION_DATA} > ${data} VERBATIM)

bsgrep_folder_tests(unicode)
target_sources(unicode_tests PRIVATE ${data})
# Equivalence is checked on the leaves of patterns too.
target_link_libraries(unicode_tests PRIVATE bsgrep_syntax)
add_dependencies(unicode_tests test_locales)
target_compile_definitions(unicode_tests PRIVATE BSGREP_TEST_LOCALES="${folder}"
                                                 BSGREP_NORMALISATION_DATA="${data}")
