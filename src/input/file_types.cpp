#include "input/file_types.hpp"

#include <array>

namespace bsgrep::input {
namespace {

// The names are ripgrep's, so that habits carry over.
constexpr auto known_types = std::to_array<FileType>({
    {"asm", "*.S *.asm *.s"},
    {"awk", "*.awk"},
    {"bazel", "*.bazel *.bzl BUILD WORKSPACE"},
    {"c", "*.c *.h *.H *.c.in *.h.in"},
    {"clojure", "*.clj *.cljc *.cljs *.cljx"},
    {"cmake", "*.cmake CMakeLists.txt"},
    {"config", "*.cfg *.conf *.config *.ini"},
    {"cpp", "*.C *.H *.cc *.cpp *.cxx *.h *.hh *.hpp *.hxx *.inl *.cpp.in *.h.in *.hpp.in"},
    {"cs", "*.cs"},
    {"csharp", "*.cs"},
    {"css", "*.css *.scss"},
    {"csv", "*.csv"},
    {"cuda", "*.cu *.cuh"},
    {"d", "*.d"},
    {"dart", "*.dart"},
    {"devicetree", "*.dts *.dtsi *.dtso"},
    {"diff", "*.diff *.patch"},
    {"docker", "*Dockerfile*"},
    {"elisp", "*.el"},
    {"elixir", "*.eex *.ex *.exs *.heex"},
    {"erlang", "*.erl *.hrl"},
    {"fish", "*.fish"},
    {"fortran", "*.F *.F77 *.F90 *.F95 *.f *.f77 *.f90 *.f95"},
    {"go", "*.go"},
    {"gradle", "*.gradle *.gradle.kts"},
    {"graphql", "*.graphql *.graphqls"},
    {"groovy", "*.gradle *.groovy"},
    {"h", "*.h *.hh *.hpp"},
    {"haskell", "*.hs *.hsc *.lhs"},
    {"html", "*.ejs *.htm *.html"},
    {"java", "*.java *.jsp *.jspx *.properties"},
    {"js", "*.cjs *.js *.jsx *.mjs *.vue"},
    {"json", "*.json *.sarif composer.lock"},
    {"jsonl", "*.jsonl"},
    {"julia", "*.jl"},
    {"jupyter", "*.ipynb"},
    {"kotlin", "*.kt *.kts"},
    {"lisp", "*.el *.lisp *.lsp *.scm"},
    {"log", "*.log"},
    {"lua", "*.lua"},
    {"m4", "*.ac *.m4"},
    {"make", "*.mak *.mk GNUmakefile Makefile Makefile.* makefile makefile.am makefile.in"},
    {"man", "*.[0-9lnpx] *.[0-9][cEFMmpSx]"},
    {"markdown", "*.markdown *.md *.mdown *.mdx *.mkd"},
    {"matlab", "*.m"},
    {"md", "*.markdown *.md *.mdown *.mdx *.mkd"},
    {"meson", "meson.build meson.options meson_options.txt"},
    {"nim", "*.nim *.nimble *.nims"},
    {"nix", "*.nix"},
    {"objc", "*.h *.m"},
    {"objcpp", "*.h *.mm"},
    {"ocaml", "*.ml *.mli *.mll *.mly"},
    {"org", "*.org"},
    {"perl", "*.PL *.perl *.pl *.pm *.t"},
    {"php", "*.php *.phtml"},
    {"protobuf", "*.proto"},
    {"ps", "*.ps1 *.psd1 *.psm1"},
    {"py", "*.py *.pyi"},
    {"python", "*.py *.pyi"},
    {"r", "*.R *.Rmd *.Rnw *.r"},
    {"readme", "*README README*"},
    {"rst", "*.rst"},
    {"ruby", "*.gemspec *.rake *.rb Gemfile Rakefile config.ru"},
    {"rust", "*.rs"},
    {"sass", "*.sass *.scss"},
    {"scala", "*.sbt *.scala"},
    {"sh", "*.bash *.bashrc *.csh *.ksh *.sh *.tcsh *.zsh .bash_profile .profile .zshrc"},
    {"sql", "*.psql *.sql"},
    {"svelte", "*.svelte"},
    {"svg", "*.svg"},
    {"swift", "*.swift"},
    {"tcl", "*.tcl"},
    {"tex", "*.bib *.cls *.dtx *.ins *.ltx *.sty *.tex"},
    {"tf", "*.tf *.tfvars"},
    {"toml", "*.toml Cargo.lock"},
    {"ts", "*.cts *.mts *.ts *.tsx"},
    {"txt", "*.txt"},
    {"typescript", "*.cts *.mts *.ts *.tsx"},
    {"verilog", "*.sv *.svh *.v *.vh"},
    {"vhdl", "*.vhd *.vhdl"},
    {"vim", "*.vim .gvimrc .vimrc vimrc"},
    {"vue", "*.vue"},
    {"xml", "*.dtd *.xml *.xsd *.xsl *.xslt"},
    {"yacc", "*.y"},
    {"yaml", "*.yaml *.yml"},
    {"zig", "*.zig"},
    {"zsh", "*.zsh .zprofile .zshenv .zshrc"},
});

}  // namespace

std::span<const FileType> file_types() { return known_types; }

const FileType* find_file_type(std::string_view name) {
  for (const FileType& type : known_types) {
    if (type.name == name) return &type;
  }
  return nullptr;
}

}  // namespace bsgrep::input
