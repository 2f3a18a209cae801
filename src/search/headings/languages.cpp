#include <algorithm>
#include <array>

#include "search/headings/code_outline.hpp"
#include "search/headings/markdown_outline.hpp"
#include "search/headings/outline.hpp"
#include "search/headings/words.hpp"

namespace bsgrep::search {
namespace {

constexpr Enclosure block_comment{"/*", "*/"};
constexpr Enclosure text_block{"\"\"\"", "\"\"\"", true};

constexpr std::array c_enclosures{block_comment, Enclosure{"R\"(", ")\""}};
constexpr std::array java_enclosures{block_comment, text_block};
constexpr std::array script_enclosures{block_comment, Enclosure{"`", "`", true}};
constexpr std::array go_enclosures{block_comment, Enclosure{"`", "`"}};
constexpr std::array rust_enclosures{block_comment, Enclosure{"r#\"", "\"#"},
                                     Enclosure{"r\"", "\""}, Enclosure{"\"", "\"", true}};
constexpr std::array python_enclosures{text_block, Enclosure{"'''", "'''", true}};
constexpr std::array lua_enclosures{Enclosure{"--[[", "]]"}, Enclosure{"[[", "]]"}};

struct KnownLanguage {
  std::string_view extensions;
  Language language;
};

constexpr std::array<KnownLanguage, 9> known_languages{{
    {" c h cc cpp cxx hh hpp hxx inl ipp cu m mm ",
     {.line_comment = "//", .enclosures = c_enclosures, .has_directives = true}},
    {" java kt kts scala groovy gradle dart ",
     {.line_comment = "//", .enclosures = java_enclosures}},
    {" cs swift php ",
     {.line_comment = "//", .enclosures = java_enclosures, .has_directives = true}},
    {" js jsx mjs cjs ts tsx mts cts ",
     {.line_comment = "//", .enclosures = script_enclosures, .has_regex_literals = true}},
    {" go ", {.line_comment = "//", .enclosures = go_enclosures}},
    {" rs zig ", {.line_comment = "//", .enclosures = rust_enclosures}},
    {" py pyi pyw pyx bzl ex exs jl ", {.line_comment = "#", .enclosures = python_enclosures}},
    {" rb rake pl pm sh bash zsh ", {.line_comment = "#"}},
    {" lua ", {.line_comment = "--", .enclosures = lua_enclosures}},
}};

/// In lower case, and without the ending of a compressed file or the braces of an archive's member.
std::string extension_of(std::string_view name) {
  name = name.substr(0, name.find_last_not_of('}') + 1);
  const std::size_t dot = name.rfind('.');
  if (dot == std::string_view::npos) return {};
  std::string extension(name.substr(dot + 1));
  std::transform(extension.begin(), extension.end(), extension.begin(), [](char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c == ' ' ? '_' : c;
  });
  const bool is_compressed = words::is_among(extension, " br bz2 gz lz4 lzma xz zst ");
  return is_compressed ? extension_of(name.substr(0, dot)) : extension;
}

}  // namespace

std::unique_ptr<Outline> outline_for(std::string_view name) {
  const std::string extension = extension_of(name);
  if (words::is_among(extension, " md markdown mdown mdx mkd qmd rmd ")) {
    return std::make_unique<MarkdownOutline>();
  }
  for (const auto& [extensions, language] : known_languages) {
    if (words::is_among(extension, extensions)) return std::make_unique<CodeOutline>(language);
  }
  return std::make_unique<PlainOutline>();
}

}  // namespace bsgrep::search
