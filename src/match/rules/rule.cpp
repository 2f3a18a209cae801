#include "match/rules/rule.hpp"

#include <algorithm>
#include <utility>

#include "match/rewrite.hpp"
#include "match/spans/span_finder.hpp"
#include "syntax/parse.hpp"

namespace bsgrep::match {
namespace {

constexpr double longer_than_any_line = 1e15;

double most_bytes(const syntax::Tree& tree, syntax::NodeId id) {
  using syntax::Kind;
  const syntax::Node& node = tree[id];
  if (node.kind == Kind::complement) return longer_than_any_line;
  if (node.kind == Kind::chars) {
    const auto ranges = tree.set_of(id).ranges();
    return ranges.empty() || ranges.back().last < 0x80 ? 1 : unicode::longest_sequence;
  }
  double most = 0;
  for (const syntax::NodeId child : tree.children(id)) {
    const double own = most_bytes(tree, child);
    most = node.kind == Kind::concat ? most + own : std::max(most, own);
  }
  if (node.kind == Kind::repeat) {
    most *= node.bounds.max == syntax::Bounds::unlimited ? longer_than_any_line : node.bounds.max;
  }
  return std::min(most, longer_than_any_line);
}

}  // namespace

syntax::Ast with_tree(const syntax::Ast& kept, const Settings& settings) {
  syntax::Ast whole = kept;
  whole.root = syntax::parse({kept.text, kept.text, settings.syntax}, settings.frame()).root;
  whole.offset = 0;
  return whole;
}

syntax::Lowered core_of(const syntax::Ast& rule, const Settings& settings) {
  const syntax::Reading reading = reading_of(rule, settings.syntax, settings.frame());
  syntax::Lowered core = lower({&rule, 1}, reading, settings.syntax.locale, syntax::Purpose::lines);
  if (settings.optimisations.has(Optimisation::rewrite)) {
    core.tree.set_root(trim_ends(core.tree, core.tree.root()));
  }
  return core;
}

CompiledRule::CompiledRule(const syntax::Ast& kept, syntax::Purpose purpose,
                           const Settings& settings, TestPools& pools) {
  syntax::Ast rule = with_tree(kept, settings);
  const syntax::Reading reading = reading_of(rule, settings.syntax, settings.frame());
  Settings own = settings.as_read(reading);
  // It is asked about a few places, where these would only add to its cost.
  own.optimisations.switch_off(Optimisation::bit_streams);
  own.optimisations.switch_off(Optimisation::rewrite);
  own.sizes.cache /= 16;
  auto pool = std::find_if(pools.begin(), pools.end(),
                           [&](const auto& one) { return one.first == reading; });
  if (pool == pools.end()) pool = pools.emplace(pool, reading, test_pool_for(own));

  if (purpose == syntax::Purpose::lines) {
    syntax::Lowered core = core_of(rule, settings);
    // Any match will do, so a long list of choices may become a trie.
    if (settings.optimisations.has(Optimisation::rewrite)) {
      core.tree.set_root(simplify(core.tree, core.tree.root()));
    }
    is_exact_ = std::exchange(core.fidelity, syntax::Fidelity::exact) == syntax::Fidelity::exact;
    longest_match_ = static_cast<std::size_t>(most_bytes(core.tree, core.tree.root()));
    plan_ = std::make_unique<SpanPlan>(std::move(core), syntax::Dialect::perl, own, pool->second);
    finder_ = std::make_unique<SpanFinder>(*plan_, syntax::Preference::first);
  } else if (needs_pcre2(rule, is_regular(rule, reading))) {
    for_pcre2_ = std::make_unique<syntax::Ast>(std::move(rule));
    pcre_ = std::make_unique<PcrePattern>(*for_pcre2_, own);
    finder_ = pcre_->finder();
  } else {
    plan_ = std::make_unique<SpanPlan>(lower({&rule, 1}, reading, settings.syntax.locale, purpose),
                                       rule.dialect, own, pool->second);
    finder_ = std::make_unique<SpanFinder>(*plan_, reading.preference);
  }
}

}  // namespace bsgrep::match
