#include "output/lines/look.hpp"

namespace bsgrep::output {
namespace {

using search::Role;

Style line_style(const Settings& settings, Role role) {
  if (settings.only_matches() && !settings.as_ripgrep()) return {};
  const bool swapped =
      settings.invert && settings.palette && settings.palette->swap_lines_when_inverted;
  return {settings,
          (role == Role::selected) != swapped ? &Palette::selected_line : &Palette::context_line};
}

std::string_view field_separator(const Settings& settings, Role role) {
  if (role == Role::heading) return "=";
  return role == Role::selected ? settings.selected_separator : settings.context_separator;
}

}  // namespace

Look::Look(const Settings& settings, Role its_role)
    : role(its_role),
      holds_matches((role == Role::selected) != settings.invert),
      line(line_style(settings, role)),
      match(settings, role == Role::selected ? &Palette::selected_match : &Palette::context_match),
      separator(Style(settings, &Palette::separator).applied_to(field_separator(settings, role))) {}

}  // namespace bsgrep::output
