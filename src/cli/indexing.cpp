#include "cli/indexing.hpp"

#include <algorithm>
#include <cerrno>
#include <stdexcept>

#include "cli/options/values.hpp"
#include "cli/settings/settings.hpp"
#include "cli/system/terminal.hpp"
#include "cli/text.hpp"
#include "index/store.hpp"
#include "input/error.hpp"
#include "input/ignore/files.hpp"
#include "unicode/controls.hpp"

namespace bsgrep::cli {
namespace {

std::optional<index::Cache> find_cache() {
  const std::string_view chosen = environment("XDG_CACHE_HOME").value_or("");
  const std::string_view home = environment("HOME").value_or("");
  // The XDG specification has a relative path ignored.
  if (!chosen.starts_with('/') && !home.starts_with('/')) return std::nullopt;
  index::Cache cache{chosen.starts_with('/') ? concat({chosen, "/bsgrep"})
                                             : concat({home, "/.cache/bsgrep"})};
  if (const auto cap = environment("BSGREP_INDEX_CAP")) {
    constexpr std::uint64_t megabyte = 1'000'000;
    cache.cap = std::min(parse_count(*cap, "BSGREP_INDEX_CAP"), UINT64_MAX / megabyte) * megabyte;
  }
  return cache;
}

index::Cache require_cache() {
  if (const std::optional<index::Cache> cache = find_cache()) return *cache;
  throw std::runtime_error("there is no place for an index; set XDG_CACHE_HOME or HOME");
}

Indexing chosen_indexing(const Request& request) {
  if (request.indexing) return *request.indexing;
  const std::string_view wish = environment("BSGREP_INDEX").value_or("");
  if (wish.empty() || wish == "0") return Indexing::none;
  if (wish == "1" || wish == "trust") return wish == "1" ? Indexing::checked : Indexing::trusted;
  throw std::runtime_error(concat({"BSGREP_INDEX is '", wish, "'; it must be 0, 1 or trust"}));
}

bool needs_every_file(const Request& request, const output::Settings& layout) {
  using output::Report;
  const search::Settings& search = request.search;
  const bool counts = layout.report == Report::count || layout.report == Report::count_matches;
  return search.invert || search.passthru || request.listing == Report::files_without_match ||
         (counts && (layout.zero_counts || request.which)) || !search.input.encoding.empty() ||
         !search.input.preprocessor.command.empty() || search.max_count == 0;
}

std::string in_megabytes(std::uint64_t bytes) {
  const std::uint64_t tenths = (bytes + 99'999) / 100'000;
  return std::to_string(tenths / 10) + '.' + std::to_string(tenths % 10) + " MB";
}

/// Empty if nothing of the index can be read.
std::string tree_of(const index::Cache::Holding& holding) {
  const std::vector<index::Layer> layers = index::read_layers(holding.folder);
  return layers.empty() ? "" : layers.front().segment.tree();
}

std::string shown_tree(std::string_view tree) {
  if (tree.empty()) return "(empty)";
  return unicode::escape_controls(tree.substr(0, std::max<std::size_t>(tree.size() - 1, 1)),
                                  unicode::Encoding::utf8);
}

}  // namespace

std::unique_ptr<index::Index> index_for(const Request& request, const CompiledQuery& query,
                                        const output::Settings& layout) {
  const Indexing indexing = chosen_indexing(request);
  if (indexing == Indexing::none || directories(request) != input::Directories::recurse ||
      needs_every_file(request, layout)) {
    return nullptr;
  }
  const std::optional<index::Cache> cache = find_cache();
  std::vector<match::Formula> required{query.pattern->required()};
  for (const auto& pattern : query.wanted_in_file) required.push_back(pattern->required());
  index::Query grams = index::Query::of(match::Formula::all_of(std::move(required)));
  if (!cache || grams.passes_all()) return nullptr;
  const index::Settings settings{.cache = *cache,
                                 .freshness = indexing == Indexing::trusted
                                                  ? index::Freshness::trusted
                                                  : index::Freshness::checked,
                                 .counts_bytes = layout.statistics || request.json};
  return std::make_unique<index::Index>(settings, std::move(grams));
}

std::string describe_indexes() {
  const index::Cache cache = require_cache();
  std::string trees;
  std::uint64_t total = 0;
  for (const index::Cache::Holding& holding : cache.holdings()) {
    trees += concat({in_megabytes(holding.bytes), "\t", shown_tree(tree_of(holding)), "\n"});
    total += holding.bytes;
  }
  return concat({"cache: ", cache.folder, "\nsize: ", in_megabytes(total), ", with a cap of ",
                 in_megabytes(cache.cap), "\n", trees});
}

std::string drop_indexes(const Request& request) {
  const index::Cache cache = require_cache();
  std::string report;
  for (const std::string& path :
       request.operands.paths.empty() ? std::vector<std::string>{"."} : request.operands.paths) {
    std::string real = input::real_folder(path);
    // The tree may be gone.
    if (real.empty() && !path.starts_with('/')) {
      throw std::runtime_error(concat({path, ": ", input::Error(ENOENT).what()}));
    }
    if (real.empty()) real = path.ends_with('/') ? path : path + '/';
    const std::string around = cache.tree_around(real);
    const std::size_t before = report.size();
    for (const index::Cache::Holding& holding : cache.holdings()) {
      const std::string tree =
          holding.folder == cache.folder_for(around) ? around : tree_of(holding);
      if (!tree.starts_with(around)) continue;
      index::remove_folder(holding.folder);
      report += concat({"dropped the index of ", shown_tree(tree), "\n"});
    }
    if (report.size() == before) report += concat({shown_tree(real), " has no index\n"});
  }
  return report;
}

}  // namespace bsgrep::cli
