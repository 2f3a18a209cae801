#include "output/hyperlinks.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <cstdlib>
#include <stdexcept>
#include <utility>

namespace bsgrep::output {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 11> usual_links{{
    {"default", "file://{host}{path}"},
    {"none", ""},
    {"cursor", "cursor://file{path}:{line}:{column}"},
    {"file", "file://{host}{path}"},
    {"grep+", "grep+://{path}:{line}"},
    {"kitty", "file://{host}{path}#{line}"},
    {"macvim", "mvim://open?url=file://{path}&line={line}&column={column}"},
    {"textmate", "txmt://open?url=file://{path}&line={line}&column={column}"},
    {"vscode", "vscode://file{path}:{line}:{column}"},
    {"vscode-insiders", "vscode-insiders://file{path}:{line}:{column}"},
    {"vscodium", "vscodium://file{path}:{line}:{column}"},
}};

constexpr bool is_alphanumeric(char byte) {
  return (byte >= '0' && byte <= '9') || ((byte | ' ') >= 'a' && (byte | ' ') <= 'z');
}

bool has_scheme(std::string_view url) {
  const std::string_view scheme = url.substr(0, url.find(':'));
  return !scheme.empty() && scheme.size() < url.size() &&
         std::all_of(scheme.begin(), scheme.end(), [](char byte) {
           return is_alphanumeric(byte) || byte == '+' || byte == '-' || byte == '.';
         });
}

[[noreturn]] void refuse_format(const std::string& reason) {
  throw std::invalid_argument("invalid hyperlink format: " + reason);
}

}  // namespace

std::optional<Hyperlinks> Hyperlinks::parse(std::string_view format, const Machine& machine) {
  for (const auto& [name, url] : usual_links) {
    if (format == name) format = url;
  }
  if (format.empty()) return std::nullopt;

  Hyperlinks links;
  for (std::string_view rest = format; !rest.empty();) {
    const bool doubled = rest.starts_with("{{") || rest.starts_with("}}");
    if (doubled || (rest[0] != '{' && rest[0] != '}')) {
      links.pieces_.back().text += rest[0];
      rest.remove_prefix(doubled ? 2 : 1);
      continue;
    }
    const std::size_t end = rest.find('}');
    if (end == 0 || end == std::string_view::npos) {
      refuse_format("a brace has no partner; double it for the character itself");
    }
    links.add_variable(rest.substr(1, end - 1), machine);
    rest.remove_prefix(end + 1);
  }

  if (!links.has(Variable::path)) {
    std::string names;
    for (const auto& usual : usual_links) names.append(" ").append(usual.first);
    refuse_format("it must hold {path}, or be one of" + names);
  }
  if (links.has(Variable::column) && !links.has(Variable::line)) {
    refuse_format("{column} needs {line}");
  }
  if (!has_scheme(format)) refuse_format("it must start with a URL scheme, such as file:");
  return links;
}

void Hyperlinks::add_variable(std::string_view name, const Machine& machine) {
  Piece& piece = pieces_.back();
  if (name == "host") {
    piece.text += machine.host;
  } else if (name == "wslprefix") {
    piece.text += machine.wsl_prefix;
  } else if (name == "path") {
    piece.then = Variable::path;
  } else if (name == "line") {
    piece.then = Variable::line;
  } else if (name == "column") {
    piece.then = Variable::column;
  } else {
    refuse_format("there is no variable '" + std::string(name) +
                  "'; use path, line, column, host or wslprefix");
  }
  if (piece.then != Variable::none) pieces_.emplace_back();
}

bool Hyperlinks::has(Variable variable) const {
  return std::any_of(pieces_.begin(), pieces_.end(),
                     [&](const Piece& piece) { return piece.then == variable; });
}

std::optional<std::string> Hyperlinks::locate(std::string_view path) {
  constexpr std::string_view plain = "/:-._~";
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::array<char, PATH_MAX> absolute{};
  if (realpath(std::string(path).c_str(), absolute.data()) == nullptr) return std::nullopt;
  std::string location;
  for (const char byte : std::string_view(absolute.data())) {
    const auto value = static_cast<unsigned char>(byte);
    if (value >= 0x80 || is_alphanumeric(byte) || plain.find(byte) != std::string_view::npos) {
      location += byte;
    } else {
      location += {'%', digits[value >> 4], digits[value & 0xF]};
    }
  }
  return location;
}

std::string Hyperlinks::open(std::string_view location, std::uint64_t line,
                             std::uint64_t column) const {
  std::string sequence = "\33]8;;";
  for (const Piece& piece : pieces_) {
    sequence += piece.text;
    if (piece.then == Variable::path) sequence += location;
    if (piece.then == Variable::line) sequence += std::to_string(line);
    if (piece.then == Variable::column) sequence += std::to_string(column);
  }
  return sequence + "\33\\";
}

}  // namespace bsgrep::output
