#pragma once

#include <string_view>

#include "automata/table.hpp"
#include "match/fingerprint/filter.hpp"
#include "match/line_format.hpp"
#include "match/scanners/scanner.hpp"
#include "simd/stream_buffer.hpp"

namespace bsgrep::match {

/// Asks the table only about the lines that hold a required sequence.
class FingerprintScanner final : public Scanner {
 public:
  FingerprintScanner(const FingerprintFilter& filter, automata::Table& table, LineFormat lines,
                     const simd::Kernels& kernels)
      : filter_(filter), table_(table), lines_(lines), kernels_(kernels) {}

  static Cycles floor(const FingerprintFilter& filter, const simd::Kernels& kernels);

  Scan scan(std::string_view lines, LineEnds ends) override;

 private:
  const FingerprintFilter& filter_;
  automata::Table& table_;
  LineFormat lines_;
  const simd::Kernels& kernels_;
  Cycles floor_ = floor(filter_, kernels_);
  simd::StreamBuffer marks_;
  simd::PlaceList places_;
};

}  // namespace bsgrep::match
