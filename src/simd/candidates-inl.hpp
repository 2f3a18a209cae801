// The search for a fingerprint. Part of kernels.cpp.

/// What a test gives is folded over the probes, and is then asked which places pass.
struct EqualityTest {
  EqualityTest() = default;
  HWY_INLINE explicit EqualityTest(const Probe& probe)
      : value(splat(probe.comparison.value_or(Comparison{}).value)) {}

  [[nodiscard]] HWY_INLINE Mask of(Bytes v) const { return hn::Eq(v, value); }
  static HWY_INLINE Mask fold(Mask a, Mask b) { return hn::And(a, b); }
  static HWY_INLINE Mask passes(Mask equal) { return equal; }

  Bytes value;
};

struct ComparisonTest {
  ComparisonTest() = default;
  HWY_INLINE explicit ComparisonTest(const Probe& probe)
      : ignored(splat(probe.comparison.value_or(Comparison{}).ignored_bits)),
        value(splat(probe.comparison.value_or(Comparison{}).value)) {}

  [[nodiscard]] HWY_INLINE Bytes of(Bytes v) const { return hn::Xor(hn::Or(v, ignored), value); }
  static HWY_INLINE Bytes fold(Bytes a, Bytes b) { return hn::Or(a, b); }
  static HWY_INLINE Mask passes(Bytes differences) { return hn::Eq(differences, hn::Zero(bytes)); }

  Bytes ignored;
  Bytes value;
};

struct NibbleTest {
  NibbleTest() = default;
  HWY_INLINE explicit NibbleTest(const Probe& probe)
      : low(lookup_of(probe.by_low_nibble)), high(lookup_of(probe.by_high_nibble)) {}

  [[nodiscard]] HWY_INLINE Bytes of(Bytes v) const {
    return hn::And(look_up(low, low_nibbles(v)), look_up(high, high_nibbles(v)));
  }
  static HWY_INLINE Bytes fold(Bytes a, Bytes b) { return hn::And(a, b); }
  static HWY_INLINE Mask passes(Bytes buckets) { return hn::Ne(buckets, hn::Zero(bytes)); }

  Lookup low;
  Lookup high;
};

/// Marks go to a stream first, so that the loop over the text has no branch to mispredict. The
/// loop waits for memory, and so has time for the survey.
template <class Test, std::size_t probes>
Survey mark_with(const Fingerprint& fingerprint, std::string_view text, std::size_t places,
                 char terminator, Word* out) {
  std::array<Test, probes> tests;
  std::array<std::size_t, probes> offsets{};
  for (std::size_t p = 0; p < probes; ++p) {
    tests[p] = Test(fingerprint[p]);
    offsets[p] = fingerprint[p].offset;
  }
  Surveyor surveyor(terminator);
  const auto passes = [&](const char* at) {
    const Bytes first = load(at);
    surveyor.see(first);
    auto all = tests[0].of(first);
#pragma GCC unroll 8
    for (std::size_t p = 1; p < probes; ++p) {
      all = Test::fold(all, tests[p].of(load(at + offsets[p])));
    }
    return Test::passes(all);
  };

  const std::size_t safe =
      std::min(places, text.size() - std::min(text.size(), offsets[probes - 1])) / group * group;
#pragma GCC unroll 2
  for (std::size_t at = 0; at < safe; at += group) {
    prefetch(text.data() + at, prefetch_distance);
    *out++ = test_group(text.data() + at, passes);
  }
  Survey found = surveyor.result();
  if (safe == places) return found;

  for (std::size_t at = safe; at < places; at += group) {
    *out++ = low_bits(places - at) &
             test_group(padded<group + max_probe_offset>(text.substr(at), 0).data(), passes);
  }
  return found += survey(text.substr(safe, places - safe), terminator);
}

template <class Test, std::size_t... fewer>
auto marker_for(std::size_t probes, std::index_sequence<fewer...> /*counts*/) {
  static constexpr std::array markers{mark_with<Test, fewer + 1>...};
  return markers[probes - 1];
}

auto marker_for(const Fingerprint& fingerprint) {
  constexpr auto counts = std::make_index_sequence<max_probes>();
  if (only_equates(fingerprint)) return marker_for<EqualityTest>(fingerprint.size(), counts);
  if (only_compares(fingerprint)) return marker_for<ComparisonTest>(fingerprint.size(), counts);
  return marker_for<NibbleTest>(fingerprint.size(), counts);
}

Survey mark_candidates(const Fingerprint& fingerprint, std::string_view text, std::size_t places,
                       char terminator, Stream out) {
  for (Word& word : out.subspan(places / group)) word = 0;
  return marker_for(fingerprint)(fingerprint, text, places, terminator, out.data());
}
