// Kernels that read a text from end to end. Part of kernels.cpp.

HWY_INLINE bool any_non_ascii(Bytes v) { return !hn::AllFalse(bytes, hn::TestBit(v, splat(0x80))); }

HWY_INLINE bool any_zero(Bytes v) { return !hn::AllFalse(bytes, hn::Eq(v, hn::Zero(bytes))); }

/// Takes the survey of a text beside other work on it.
class Surveyor {
 public:
  HWY_INLINE explicit Surveyor(char terminator)
      : terminator_(splat(terminator)), least_(splat(0xFF)), all_bits_(hn::Zero(bytes)) {}

  /// Gives the terminators.
  HWY_INLINE Mask see(Bytes v) {
    least_ = hn::Min(least_, v);
    all_bits_ = hn::Or(all_bits_, v);
    const Mask found = hn::Eq(v, terminator_);
    terminators_ += hn::CountTrue(bytes, found);
    return found;
  }

  /// For less than a group. Gives the terminators.
  HWY_INLINE Word see_part(std::string_view part) {
    // The padding is neither NUL nor beyond ASCII, and is not counted.
    const std::size_t before = terminators_;
    const Word found =
        low_bits(part.size()) & test_group(padded<group>(part, ' ').data(),
                                           [this](const char* at) { return see(load(at)); });
    terminators_ = before + bit_count(found);
    return found;
  }

  [[nodiscard]] HWY_INLINE Survey result() const {
    return {.terminators = terminators_,
            .has_nul = any_zero(least_),
            .has_non_ascii = any_non_ascii(all_bits_)};
  }

 private:
  Bytes terminator_;
  Bytes least_;
  Bytes all_bits_;
  std::size_t terminators_ = 0;
};

Survey survey(std::string_view text, char terminator) {
  Surveyor surveyor(terminator);
  static_assert(cache_line <= group);
  std::size_t at = std::min(text.size(), gap_to_cache_line(text.data()));
  surveyor.see_part(text.substr(0, at));
#pragma GCC unroll 4
  for (; at + group <= text.size(); at += group) {
    prefetch(text.data() + at, prefetch_distance);
    for (std::size_t i = 0; i < group; i += lanes) surveyor.see(load(text.data() + at + i));
  }
  surveyor.see_part(text.substr(at));
  return surveyor.result();
}

std::size_t count(std::string_view text, char byte) {
  const Bytes wanted = splat(byte);
  const auto is_wanted = [&](const char* at) { return hn::Eq(load(at), wanted); };
  if (text.size() < group) {
    return bit_count(test_group(padded<group>(text, 0).data(), is_wanted) & low_bits(text.size()));
  }
  std::size_t total = 0;
  std::size_t at = 0;
  for (; at + group < text.size(); at += group) {
    total += bit_count(test_group(text.data() + at, is_wanted));
  }
  const std::size_t last = text.size() - group;
  return total + bit_count(test_group(text.data() + last, is_wanted) >> (at - last));
}

bool copy_upper_case(std::string_view text, char* out) {
  Bytes all_bits = hn::Zero(bytes);
  const auto copy = [&](const char* from, char* to) {
    const Bytes v = load(from);
    const Mask is_small = hn::Lt(hn::Sub(v, splat('a')), splat(26));
    hn::StoreU(hn::Sub(v, hn::IfThenElseZero(is_small, splat('a' - 'A'))), bytes,
               reinterpret_cast<std::uint8_t*>(to));
    all_bits = hn::Or(all_bits, v);
  };
  std::size_t at = 0;
  for (; at + lanes <= text.size(); at += lanes) copy(text.data() + at, out + at);
  auto rest = padded<lanes>(text.substr(at), 0);
  copy(rest.data(), rest.data());
  std::copy_n(rest.begin(), text.size() - at, out + at);
  return !any_non_ascii(all_bits);
}

/// Only the hashing is done on vectors, as a gather is no quicker than single loads.
void look_up_grams(const GramTable& table, std::string_view text, std::uint8_t* out) {
  constexpr std::size_t size = GramTable::gram_size;
  constexpr std::size_t batch = 4 * group;
  constexpr hn::ScalableTag<std::uint32_t> grams;
  const std::uint8_t* const entries = table.entries.data();
  const auto shift = static_cast<int>(table.shift);
  // A load takes every fourth gram.
  std::array<std::array<std::uint32_t, batch / size>, size> indexes;  // NOLINT(*-member-init)
  std::size_t at = 0;
  for (; at + batch + size <= text.size(); at += batch) {
    for (std::size_t i = 0; i < batch / size; i += hn::Lanes(grams)) {
#pragma GCC unroll 4
      for (std::size_t first = 0; first < size; ++first) {
        const auto* const from =
            reinterpret_cast<const std::uint32_t*>(&text[at + first + i * size]);
        const auto kept = hn::And(hn::LoadU(grams, from), hn::Set(grams, GramTable::kept_bits));
        const auto hash = hn::Mul(kept, hn::Set(grams, GramTable::multiplier));
        hn::StoreU(hn::ShiftRightSame(hash, shift), grams, &indexes[first][i]);
      }
    }
#pragma GCC unroll 4
    for (std::size_t i = 0; i < batch / size; ++i) {
#pragma GCC unroll 4
      for (std::size_t first = 0; first < size; ++first) {
        out[at + i * size + first] = entries[indexes[first][i]];
        // g++ would gather the bytes in a vector, which takes longer.
        asm("" ::: "memory");
      }
    }
  }
  for (std::uint32_t gram = 0; at + size <= text.size(); ++at) {
    std::memcpy(&gram, &text[at], size);
    out[at] = entries[table.index_of(gram)];
  }
}

template <class Test>
HWY_INLINE void fill_stream(std::string_view text, char filler, Word flip, Stream out, Test test) {
  const auto test_at = [&](const char* vector) { return test(load(vector)); };
  const std::size_t whole = text.size() / group;
  const char* at = text.data();
#pragma GCC unroll 4
  for (Word& word : out.first(whole)) {
    word = test_group(std::exchange(at, at + group), test_at) ^ flip;
  }
  if (whole == out.size()) return;
  out[whole] = test_group(padded<group>(text.substr(whole * group), filler).data(), test_at) ^ flip;
  const Word beyond = (out[whole] >> 63) != 0 ? ~Word{0} : 0;
  for (std::size_t i = whole + 1; i < out.size(); ++i) out[i] = beyond;
}

void classify(const ByteClass& wanted, std::string_view text, char filler, Stream out) {
  const auto fill = [&](auto test) {
    if (wanted.inverted) {
      fill_stream(text, filler, ~Word{0}, out, test);
    } else {
      fill_stream(text, filler, 0, out, test);
    }
  };
  const Lookup ascii_rows = lookup_of(wanted.ascii_rows);
  const Lookup ascii_bits = lookup_of({1, 2, 4, 8, 16, 32, 64, 128});
  const auto in_ascii_rows = [&](Bytes v) {
    return hn::And(look_up(ascii_rows, low_nibbles(v)), look_up(ascii_bits, high_nibbles(v)));
  };

  switch (wanted.test) {
    case ByteClass::Test::comparison: {
      const Bytes ignored = splat(wanted.comparison.ignored_bits);
      const Bytes value = splat(wanted.comparison.value);
      return fill([&](Bytes v) { return hn::Eq(hn::Or(v, ignored), value); });
    }
    case ByteClass::Test::range: {
      const Bytes first = splat(wanted.range_first);
      const Bytes size = splat(wanted.range_size);
      return fill([&](Bytes v) { return hn::Lt(hn::Sub(v, first), size); });
    }
    case ByteClass::Test::ascii_table:
      return fill([&](Bytes v) { return hn::Ne(in_ascii_rows(v), hn::Zero(bytes)); });
    case ByteClass::Test::full_table: {
      const Lookup rows = lookup_of(wanted.upper_rows);
      const Lookup bits = lookup_of({0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 128});
      return fill([&](Bytes v) {
        const Bytes either = hn::OrAnd(in_ascii_rows(v), look_up(rows, low_nibbles(v)),
                                       look_up(bits, high_nibbles(v)));
        return hn::Ne(either, hn::Zero(bytes));
      });
    }
  }
}

Overview find_terminators(std::string_view text, char terminator, Stream out) {
  Surveyor surveyor(terminator);
  Bytes nearest_to_cr = splat(0xFF);
  const auto see = [&](const char* at) {
    const Bytes v = load(at);
    nearest_to_cr = hn::Min(nearest_to_cr, hn::Xor(v, splat('\r')));
    return surveyor.see(v);
  };
  const std::size_t whole = text.size() / group;
#pragma GCC unroll 2
  for (std::size_t i = 0; i < whole; ++i) {
    prefetch(text.data() + i * group, prefetch_distance);
    out[i] = test_group(text.data() + i * group, see);
  }
  const std::string_view rest = text.substr(whole * group);
  out[whole] = surveyor.see_part(rest) | ~low_bits(rest.size());
  for (Word& word : out.subspan(whole + 1)) word = ~Word{0};
  return {
      .survey = surveyor.result(),
      .has_carriage_return = any_zero(nearest_to_cr) || rest.find('\r') != std::string_view::npos};
}
