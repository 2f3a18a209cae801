#include "input/walk/file_types.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "input/walk/type_tables.hpp"

namespace bsgrep::input {
namespace {

// The names are ripgrep's, so that habits carry over.
constexpr auto known_types = std::to_array<FileType>({
    {"ada", "*.adb *.ads"},
    {"asciidoc", "*.adoc *.asc *.asciidoc"},
    {"asm", "*.S *.asm *.s"},
    {"awk", "*.awk"},
    {"bat", "*.bat"},
    {"bazel", "*.bazel *.bzl BUILD WORKSPACE *.bazelrc"},
    {"bitbake", "*.bb *.bbappend *.bbclass *.conf *.inc"},
    {"c", "*.c *.h *.H *.c.in *.h.in"},
    {"cabal", "*.cabal"},
    {"clojure", "*.clj *.cljc *.cljs *.cljx"},
    {"cmake", "*.cmake CMakeLists.txt"},
    {"config", "*.cfg *.conf *.config *.ini"},
    {"coq", "*.v"},
    {"cpp", "*.C *.H *.cc *.cpp *.cxx *.h *.hh *.hpp *.hxx *.inl *.cpp.in *.h.in *.hpp.in"},
    {"crystal", "*.cr *.ecr"},
    {"cs", "*.cs"},
    {"csharp", "*.cs"},
    {"csproj", "*.csproj"},
    {"css", "*.css *.scss"},
    {"csv", "*.csv"},
    {"cuda", "*.cu *.cuh"},
    {"cython", "*.pxd *.pxi *.pyx"},
    {"d", "*.d"},
    {"dart", "*.dart"},
    {"devicetree", "*.dts *.dtsi *.dtso"},
    {"diff", "*.diff *.patch"},
    {"docker", "*Dockerfile*"},
    {"elisp", "*.el"},
    {"elixir", "*.eex *.ex *.exs *.heex *.leex"},
    {"elm", "*.elm"},
    {"erb", "*.erb"},
    {"erlang", "*.erl *.hrl"},
    {"fish", "*.fish"},
    {"fortran", "*.F *.F77 *.F90 *.F95 *.f *.f77 *.f90 *.f95"},
    {"fsharp", "*.fs *.fsi *.fsx"},
    {"gleam", "*.gleam"},
    {"gn", "*.gn *.gni"},
    {"go", "*.go"},
    {"gradle", "*.gradle *.gradle.kts gradle.properties gradlew"},
    {"graphql", "*.graphql *.graphqls"},
    {"groovy", "*.gradle *.groovy"},
    {"h", "*.h *.hh *.hpp"},
    {"haskell", "*.hs *.hsc *.lhs"},
    {"html", "*.ejs *.htm *.html"},
    {"java", "*.java *.jsp *.jspx *.properties"},
    {"jinja", "*.j2 *.jinja *.jinja2"},
    {"js", "*.cjs *.js *.jsx *.mjs *.vue"},
    {"json", "*.json *.sarif composer.lock"},
    {"jsonl", "*.jsonl"},
    {"julia", "*.jl"},
    {"jupyter", "*.ipynb"},
    {"kconfig", "Kconfig Kconfig.*"},
    {"kotlin", "*.kt *.kts"},
    {"lean", "*.lean"},
    {"less", "*.less"},
    {"lisp", "*.el *.lisp *.lsp *.scm"},
    {"llvm", "*.ll"},
    {"lock", "*.lock package-lock.json"},
    {"log", "*.log"},
    {"lua", "*.lua"},
    {"m4", "*.ac *.m4"},
    {"make", "*.mak *.mk GNUmakefile Makefile Makefile.* makefile makefile.am makefile.in"},
    {"man", "*.[0-9lnpx] *.[0-9][cEFMmpSx]"},
    {"markdown", "*.markdown *.md *.mdown *.mdx *.mkd"},
    {"matlab", "*.m"},
    {"md", "*.markdown *.md *.mdown *.mdx *.mkd"},
    {"meson", "meson.build meson.options meson_options.txt"},
    {"minified", "*.min.css *.min.html *.min.js"},
    {"nim", "*.nim *.nimble *.nims"},
    {"nix", "*.nix"},
    {"objc", "*.h *.m"},
    {"objcpp", "*.h *.mm"},
    {"ocaml", "*.ml *.mli *.mll *.mly"},
    {"org", "*.org"},
    {"pascal", "*.dpr *.inc *.lpr *.pas *.pp"},
    {"perl", "*.PL *.perl *.pl *.pm *.t"},
    {"php", "*.php *.phtml *.php5 *.php7 *.php8"},
    {"po", "*.po"},
    {"protobuf", "*.proto"},
    {"ps", "*.ps1 *.psd1 *.psm1"},
    {"py", "*.py *.pyi"},
    {"python", "*.py *.pyi"},
    {"qml", "*.qml"},
    {"r", "*.R *.Rmd *.Rnw *.r *.rmd"},
    {"racket", "*.rkt"},
    {"readme", "*README README*"},
    {"rst", "*.rst"},
    {"ruby", "*.gemspec *.rake *.rb Gemfile Rakefile config.ru"},
    {"rust", "*.rs"},
    {"sass", "*.sass *.scss"},
    {"scala", "*.sbt *.scala"},
    {"sh", "*.bash *.bashrc *.csh *.ksh *.sh *.tcsh *.zsh .bash_* .env .profile .zshrc"},
    {"sml", "*.sig *.sml"},
    {"solidity", "*.sol"},
    {"sql", "*.psql *.sql"},
    {"svelte", "*.svelte"},
    {"svg", "*.svg"},
    {"swift", "*.swift"},
    {"systemd", "*.mount *.path *.service *.slice *.socket *.target *.timer"},
    {"tcl", "*.tcl"},
    {"tex", "*.bib *.cls *.dtx *.ins *.ltx *.sty *.tex"},
    {"texinfo", "*.texi"},
    {"tf", "*.tf *.tfvars *.tf.json *.tfvars.json"},
    {"thrift", "*.thrift"},
    {"toml", "*.toml Cargo.lock"},
    {"ts", "*.cts *.mts *.ts *.tsx"},
    {"twig", "*.twig"},
    {"txt", "*.txt"},
    {"typescript", "*.cts *.mts *.ts *.tsx"},
    {"typst", "*.typ"},
    {"vala", "*.vala"},
    {"vb", "*.vb"},
    {"verilog", "*.sv *.svh *.v *.vh"},
    {"vhdl", "*.vhd *.vhdl"},
    {"vim", "*.vim .gvimrc .vimrc vimrc _vimrc"},
    {"vue", "*.vue"},
    {"xml", "*.dtd *.xml *.xsd *.xsl *.xslt *.xhtml"},
    {"yacc", "*.y"},
    {"yaml", "*.yaml *.yml"},
    {"zig", "*.zig"},
    {"zsh", "*.zsh .zprofile .zshenv .zshrc .zlogin .zlogout"},
});

std::vector<std::string> fields_of(std::string_view text, char separator) {
  std::vector<std::string> fields;
  for (std::size_t begin = 0; begin <= text.size(); begin += fields.back().size() + 1) {
    fields.emplace_back(text.substr(begin, text.find(separator, begin) - begin));
  }
  return fields;
}

void define_all(FileTypes& types, std::string_view table) {
  table.remove_suffix(1);
  for (const std::string& line : fields_of(table, '\n')) {
    const std::size_t space = line.find(' ');
    types[line.substr(0, space)] = fields_of(std::string_view(line).substr(space + 1), ' ');
  }
}

bool is_type_name(std::string_view name) {
  const auto is_allowed = [](unsigned char c) {
    return c >= 0x80 || (c >= '0' && c <= '9') || ((c | 0x20U) >= 'a' && (c | 0x20U) <= 'z');
  };
  return !name.empty() && name != "all" && std::all_of(name.begin(), name.end(), is_allowed);
}

void add_type(FileTypes& types, std::string_view definition) {
  const auto require = [](bool condition) {
    if (condition) return;
    throw std::invalid_argument("invalid definition (format is type:glob, e.g., html:*.html)");
  };
  const std::vector<std::string> fields = fields_of(definition, ':');
  require(fields.size() == 2 || (fields.size() == 3 && fields[1] == "include"));
  require(is_type_name(fields.front()) && !fields.back().empty());

  std::vector<std::string> added;
  if (fields.size() == 2) {
    added.push_back(fields.back());
  } else {
    for (const std::string& name : fields_of(fields.back(), ',')) {
      const auto included = types.find(name);
      require(included != types.end());
      added.insert(added.end(), included->second.begin(), included->second.end());
    }
  }
  std::vector<std::string>& globs = types[fields.front()];
  globs.insert(globs.end(), added.begin(), added.end());
  std::sort(globs.begin(), globs.end());
}

}  // namespace

FileTypes define_types(const TypeDefinitions& definitions) {
  FileTypes types;
  define_all(types, ripgrep_types);
  if (definitions.base == TypeDefinitions::Base::bsgrep) define_all(types, bsgrep_types);
  for (const auto& [kind, text] : definitions.edits) {
    if (kind == TypeDefinitions::Edit::Kind::add) {
      add_type(types, text);
    } else {
      types.erase(text);
    }
  }
  return types;
}

std::string list_types(const TypeDefinitions& definitions) {
  std::string list;
  for (const auto& [name, globs] : define_types(definitions)) {
    list += name;
    for (const std::string& glob : globs) list += (&glob == globs.data() ? ": " : ", ") + glob;
    list += '\n';
  }
  return list;
}

std::span<const FileType> file_types() { return known_types; }

const FileType* find_file_type(std::string_view name) {
  for (const FileType& type : known_types) {
    if (type.name == name) return &type;
  }
  return nullptr;
}

}  // namespace bsgrep::input
