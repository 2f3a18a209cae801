// The search for a fingerprint. Part of kernels.cpp.

/// Each test gives a vector that is folded over the probes, and is then asked which places pass.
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

/// Marks go to a stream first, so that the loop over the text has no branch to mispredict.
template <class Test, std::size_t probes>
void mark_with(const Fingerprint& fingerprint, std::string_view text, std::size_t places,
               Word* out) {
  Test tests[probes];  // NOLINT(*-c-arrays): std::array would drop the vectors' alignment
  std::array<std::size_t, probes> offsets{};
  for (std::size_t p = 0; p < probes; ++p) {
    tests[p] = Test(fingerprint[p]);
    offsets[p] = fingerprint[p].offset;
  }
  const auto passes = [&](const char* at) {
    Bytes all = tests[0].of(load(at + offsets[0]));
#pragma GCC unroll 8
    for (std::size_t p = 1; p < probes; ++p)
      all = Test::fold(all, tests[p].of(load(at + offsets[p])));
    return Test::passes(all);
  };

  constexpr std::size_t reach = group + max_probe_offset;
  const std::size_t safe = text.size() < reach ? 0 : std::min(places, text.size() - reach + 1);
  std::size_t at = 0;
#pragma GCC unroll 2
  for (; at < safe; at += group) {
    prefetch_ahead(text.data() + at);
    *out++ = test_group(text.data() + at, passes);
  }
  for (; at < places; at += group)
    *out++ = test_group(padded<reach>(text.substr(at), 0).data(), passes);
  if (places % group != 0) out[-1] &= low_bits(places % group);
}

template <class Test, std::size_t probes = max_probes>
HWY_INLINE void mark(const Fingerprint& fingerprint, std::string_view text, std::size_t places,
                     Word* out) {
  if constexpr (probes > 1) {
    if (fingerprint.size() < probes) return mark<Test, probes - 1>(fingerprint, text, places, out);
  }
  mark_with<Test, probes>(fingerprint, text, places, out);
}

void mark_candidates(const Fingerprint& fingerprint, std::string_view text, std::size_t places,
                     Stream out) {
  const auto is_comparison = [](const Probe& probe) { return probe.comparison.has_value(); };
  if (std::all_of(fingerprint.begin(), fingerprint.end(), is_comparison)) {
    mark<ComparisonTest>(fingerprint, text, places, out.data());
  } else {
    mark<NibbleTest>(fingerprint, text, places, out.data());
  }
  for (std::size_t i = (places + group - 1) / group; i < out.size(); ++i) out[i] = 0;
}
