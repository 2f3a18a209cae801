// The reader of an index. The input is what a segment holds. It gets true checksums here, as random
// bytes would never pass them.

#include <sys/mman.h>

#include <algorithm>
#include <vector>

#include "fuzz/targets.hpp"
#include "index/shortlist.hpp"

namespace bsgrep::fuzz {

void check_index(std::string_view input) try {
  input::Descriptor file(::memfd_create("segment", MFD_CLOEXEC));
  index::PageWriter pages(file, "name");
  pages.write(input);
  pages.finish();

  std::vector<index::Layer> layers;
  layers.push_back({"", index::Segment(index::PageReader(std::move(file), "name"))});
  const index::Segment& segment = layers[0].segment;
  const index::Probe probe = index::probe_of(static_cast<std::uint32_t>(input.size()));
  layers[0].passing = segment.passing({.kind = index::Query::Kind::probe, .probe = probe});

  const std::vector<index::Bits> summaries = segment.summaries();
  for (const index::FileRecord& record : segment.files()) {
    if (record.content == index::Content::opaque) continue;
    const index::Bits& summary = summaries.at(record.column);
    const std::size_t bit = static_cast<std::size_t>(probe) % (summary.size() * index::word_bits);
    require(index::has_bit(summary, bit) == layers[0].passing.at(record.column),
            "the rows of a matrix differ from its columns");
  }

  const index::Shortlist shortlist(layers);
  for (const index::FolderRecord& folder : segment.folders()) {
    const std::string_view path = segment.path_of(folder);
    if (folder.folder != index::name_hash(path)) continue;
    const input::Listing listing{std::string(segment.listing_of(folder))};
    require(shortlist.shortened(path, listing).bytes().size() <= listing.bytes().size(),
            "a shortlist adds names");
  }
} catch (const index::Unusable&) {
  return;
}

}  // namespace bsgrep::fuzz
