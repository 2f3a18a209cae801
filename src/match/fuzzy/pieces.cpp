#include "match/fuzzy/pieces.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "match/literals/frequency.hpp"

namespace bsgrep::match {
namespace {

using syntax::Kind;
using syntax::NodeId;

/// A longer row is cut here. Its pieces are rare enough by then.
constexpr std::size_t most_parts_cut = 96;

class PieceCutter {
 public:
  /// Expressions of which one is found, and a guess at how often for each byte.
  struct Pieces {
    std::vector<NodeId> choices;
    double rate = 0;

    Pieces& operator+=(const Pieces& more) {
      choices.insert(choices.end(), more.choices.begin(), more.choices.end());
      rate += more.rate;
      return *this;
    }
  };

  explicit PieceCutter(syntax::Tree& tree) : tree_(tree) {}

  const Pieces& cut(NodeId id, std::uint32_t errors) {
    if (const auto found = known_.find({id, errors}); found != known_.end()) return found->second;
    Pieces pieces;
    if (tree_[id].kind == Kind::alternate) {
      for (const NodeId choice : children_of(id)) pieces += cut(choice, errors);
    } else {
      std::vector<NodeId> parts;
      visits_left_ = 20 * most_parts_cut;
      flatten(id, parts);
      pieces = cut_row(parts, errors);
    }
    return known_[{id, errors}] = std::move(pieces);
  }

 private:
  /// The best way found to deal some shares among the parts up to some place.
  struct Deal {
    double rate = 1e9;
    std::size_t from = 0;      ///< where its last piece begins
    std::uint32_t shares = 0;  ///< of that piece; only a choice can take more than one
  };

  /// If k + 1 shares are dealt among stretches of a row, one stretch has fewer errors than shares.
  Pieces cut_row(std::span<const NodeId> parts, std::uint32_t errors) {
    std::vector<std::vector<Deal>> best(parts.size() + 1, std::vector<Deal>(errors + 2));
    best[0][0].rate = 0;
    for (std::size_t end = 1; end <= parts.size(); ++end) {
      const auto offer = [&](std::size_t from, std::uint32_t shares, double rate) {
        for (std::uint32_t total = shares; total <= errors + 1; ++total) {
          const double sum = best[from][total - shares].rate + rate;
          if (sum < best[end][total].rate) best[end][total] = {sum, from, shares};
        }
      };
      offer(end - 1, 0, 0);
      double rate = 1;
      for (std::size_t from = end; from-- > 0;) offer(from, 1, rate *= rate_of(parts[from]));
      if (tree_[parts[end - 1]].kind != Kind::alternate) continue;
      for (std::uint32_t own = 1; own <= errors; ++own) {
        offer(end - 1, own + 1, cut(parts[end - 1], own).rate);
      }
    }
    if (best.back().back().rate >= 1) return {{tree_.empty_word()}, 1};

    Pieces pieces;
    for (std::size_t end = parts.size(), shares = errors + 1; shares > 0;) {
      const Deal deal = best[end][shares];
      if (deal.shares == 1) {
        pieces.choices.push_back(tree_.concat(parts.subspan(deal.from, end - deal.from)));
      }
      if (deal.shares > 1) pieces += cut(parts[deal.from], deal.shares - 1);
      shares -= deal.shares;
      end = deal.from;
    }
    pieces.rate = best.back().back().rate;
    return pieces;
  }

  /// Writes out the copies that a repeat must have.
  void flatten(NodeId id, std::vector<NodeId>& parts) {
    if (parts.size() >= most_parts_cut || visits_left_ == 0) {
      // All the rest is left out too, or it would seem to follow on.
      visits_left_ = 0;
      return;
    }
    --visits_left_;
    const syntax::Node node = tree_[id];
    if (node.kind == Kind::concat) {
      for (const NodeId part : children_of(id)) flatten(part, parts);
    } else if (node.kind == Kind::repeat && node.bounds.min > 0) {
      const NodeId body = tree_.children(id).front();
      for (std::uint32_t i = 0; i < node.bounds.min && visits_left_ > 0; ++i) flatten(body, parts);
      const std::uint32_t more = node.bounds.max == syntax::Bounds::unlimited
                                     ? node.bounds.max
                                     : node.bounds.max - node.bounds.min;
      if (more > 0) flatten(tree_.repeat(body, {0, more}), parts);
    } else {
      parts.push_back(id);
    }
  }

  double rate_of(NodeId id) {
    if (const auto found = rates_.find(id); found != rates_.end()) return found->second;
    const syntax::Node node = tree_[id];
    double rate = node.kind == Kind::alternate ? 0 : 1;
    if (node.kind == Kind::chars) rate = rate_of(tree_.set_of(id));
    for (const NodeId child : tree_.children(id)) {
      if (node.kind == Kind::alternate) rate += rate_of(child);
      if (node.kind == Kind::concat || (node.kind == Kind::repeat && node.bounds.min > 0)) {
        rate *= rate_of(child);
      }
    }
    return rates_[id] = std::min(rate, 1.0);
  }

  static double rate_of(const unicode::CharSet& set) {
    constexpr double share_of_other_letter = 0.03;
    simd::ByteSet ascii;
    for (unicode::Char c = 0; c < 0x80; ++c) ascii[c] = set.contains(c);
    return ascii.any() ? frequency(ascii) : share_of_other_letter * static_cast<double>(set.size());
  }

  [[nodiscard]] std::vector<NodeId> children_of(NodeId id) const {
    return {tree_.children(id).begin(), tree_.children(id).end()};
  }

  syntax::Tree& tree_;
  std::map<std::pair<NodeId, std::uint32_t>, Pieces> known_;
  std::map<NodeId, double> rates_;
  std::size_t visits_left_ = 0;
};

}  // namespace

NodeId unchanged_pieces(syntax::Tree& tree, NodeId root, std::uint32_t errors) {
  PieceCutter cutter(tree);
  return tree.alternate(cutter.cut(root, errors).choices);
}

}  // namespace bsgrep::match
