// Kernels on bit streams. Part of kernels.cpp.
//
// A shift takes the bits that cross between words from a second load, one word off. Working away
// from that neighbour lets a stream be changed in place.

HWY_INLINE Words load(const Word* at) { return hn::LoadU(words, at); }

HWY_INLINE bool any_bit(Words v) { return !hn::AllTrue(words, hn::Eq(v, hn::Zero(words))); }

HWY_INLINE Words shifted_up(Words here, Words below, unsigned distance) {
  return hn::Or(hn::ShiftLeftSame(here, static_cast<int>(distance)),
                hn::ShiftRightSame(below, static_cast<int>(word_bits - distance)));
}

HWY_INLINE Words shifted_down(const Word* at, unsigned distance) {
  return shifted_up(load(at + 1), load(at), static_cast<unsigned>(word_bits) - distance);
}

template <class Compute>
HWY_INLINE bool rewrite_upwards(Stream out, Compute compute) {
  Words all = hn::Zero(words);
  for (std::size_t i = 0; i < out.size(); i += word_lanes) {
    const Words result = compute(i);
    hn::StoreU(result, words, out.data() + i);
    all = hn::Or(all, result);
  }
  return any_bit(all);
}

HWY_INLINE Words mask_of(Origin origin) {
  return hn::Set(words, origin == Origin::keep ? ~Word{0} : 0);
}

bool advance(Stream markers, ConstStream starts, unsigned distance, Origin origin) {
  const Words stay = mask_of(origin);
  Words all = hn::Zero(words);
  for (std::size_t i = markers.size(); i != 0;) {
    i -= word_lanes;
    const Words here = load(markers.data() + i);
    const Words below = hn::And(load(markers.data() + i - 1), load(starts.data() + i - 1));
    const Words moved = shifted_up(hn::And(here, load(starts.data() + i)), below, distance);
    const Words result = hn::OrAnd(moved, here, stay);
    hn::StoreU(result, words, markers.data() + i);
    all = hn::Or(all, result);
  }
  return any_bit(all);
}

bool retreat(Stream markers, ConstStream starts, unsigned distance, Origin origin) {
  const Words stay = mask_of(origin);
  return rewrite_upwards(markers, [&](std::size_t i) {
    const Words moved =
        hn::And(shifted_down(markers.data() + i, distance), load(starts.data() + i));
    return hn::OrAnd(moved, load(markers.data() + i), stay);
  });
}

bool intersect_ahead(Stream out, ConstStream here, ConstStream later, unsigned distance) {
  if (distance == 0) {
    return rewrite_upwards(
        out, [&](std::size_t i) { return hn::And(load(here.data() + i), load(later.data() + i)); });
  }
  return rewrite_upwards(out, [&](std::size_t i) {
    return hn::And(load(here.data() + i), shifted_down(later.data() + i, distance));
  });
}

void subtract_ahead(Stream out, ConstStream here, ConstStream later, unsigned distance) {
  rewrite_upwards(out, [&](std::size_t i) {
    const Word* const at = later.data() + i;
    return hn::AndNot(distance == 0 ? load(at) : shifted_down(at, distance), load(here.data() + i));
  });
}

bool intersect_behind(Stream markers, ConstStream earlier, bool before_first) {
  const Word first = before_first ? markers[0] & 1 : 0;
  const bool any = rewrite_upwards(markers, [&](std::size_t i) {
    return hn::And(load(markers.data() + i),
                   shifted_up(load(earlier.data() + i), load(earlier.data() + i - 1), 1));
  });
  markers[0] |= first;
  return any || first != 0;
}

bool unite(Stream markers, ConstStream more) {
  Words added = hn::Zero(words);
  rewrite_upwards(markers, [&](std::size_t i) {
    const Words old = load(markers.data() + i);
    added = hn::Or(added, hn::AndNot(old, load(more.data() + i)));
    return hn::Or(old, load(more.data() + i));
  });
  return any_bit(added);
}

HWY_INLINE Word lanes_where(hn::Mask<decltype(words)> mask) { return bits_of(words, mask); }

/// All ones in the lanes whose bit is set.
HWY_INLINE Words in_lanes(Word bits) {
  constexpr std::array<Word, 8> lane_bits{1, 2, 4, 8, 16, 32, 64, 128};
  return hn::VecFromMask(words, hn::TestBit(hn::Set(words, bits), load(lane_bits.data())));
}

HWY_INLINE Words all_ones() { return hn::Set(words, ~Word{0}); }

/// One vector of a long addition. A second, small addition finds the lanes that get a carry.
HWY_INLINE Words add_with_carry(Words a, Words b, Word& carry) {
  const Words partial = hn::Add(a, b);
  const Word passing = lanes_where(hn::Eq(partial, all_ones()));
  const Word carries = (lanes_where(hn::Lt(partial, a)) * 2 + passing + carry) ^ passing;
  carry = carries >> word_lanes;
  return hn::Sub(partial, in_lanes(carries));
}

// Adding a marker to a run of ones clears the rest of the run and sets the bit after it.
void flood_forward(Stream markers, ConstStream members) {
  Word carry = 0;
  rewrite_upwards(markers, [&](std::size_t i) {
    const Words here = load(markers.data() + i);
    const Words runs = load(members.data() + i);
    return hn::Or(here, hn::Xor(add_with_carry(hn::And(here, runs), runs, carry), runs));
  });
}

void move_to_stops(Stream markers, ConstStream stops) {
  Word carry = 0;
  rewrite_upwards(markers, [&](std::size_t i) {
    const Words here = load(markers.data() + i);
    const Words runs = hn::Not(load(stops.data() + i));
    return hn::AndNot(runs, hn::Or(here, add_with_carry(hn::And(here, runs), runs, carry)));
  });
}

// No carry runs downwards, so markers move by doubling distances: between lanes, then within them.
void flood_backward(Stream markers, ConstStream members) {
  Word carry = 0;
  for (std::size_t i = markers.size(); i != 0;) {
    i -= word_lanes;
    Words reached = load(markers.data() + i);
    Words runs = load(members.data() + i);

    const Words lowest_run = hn::Xor(runs, hn::Sub(runs, all_ones()));
    Word leaving =
        lanes_where(hn::Ne(hn::And(reached, lowest_run), hn::Zero(words))) | carry << word_lanes;
    Word passing = lanes_where(hn::Eq(runs, all_ones()));
#pragma GCC unroll 4
    for (unsigned distance = 1; distance <= word_lanes; distance *= 2) {
      leaving |= leaving >> distance & passing;
      passing &= passing >> distance;
    }
    carry = leaving & 1;

    reached = hn::OrAnd(reached, hn::ShiftLeft<63>(in_lanes(leaving >> 1)), runs);
#pragma GCC unroll 6
    for (int distance = 1; distance < 64; distance *= 2) {
      reached = hn::OrAnd(reached, hn::ShiftRightSame(reached, distance), runs);
      runs = hn::And(runs, hn::ShiftRightSame(runs, distance));
    }
    hn::StoreU(reached, words, markers.data() + i);
  }
}

void squeeze(Stream stream, ConstStream kept, Word filler) {
  std::size_t length = 0;
  Word pending = 0;
  for (std::size_t i = 0; i < stream.size(); ++i) {
    const Word mask = kept[i];
    const Word bits = extract_bits(stream[i], mask);
    const std::size_t used = length % word_bits;
    pending |= bits << used;
    stream[length / word_bits] = pending;
    length += bit_count(mask);
    // Once a word is full, the rest begins the next. A branch here would go either way.
    const Word unfilled = (used + bit_count(mask)) / word_bits - 1;
    pending = (pending & unfilled) | bits >> 1 >> (word_bits - 1 - used);
  }
  pending |= filler << length % word_bits;
  for (std::size_t i = length / word_bits; i < stream.size(); ++i) {
    stream[i] = std::exchange(pending, filler);
  }
}

void spread(Stream out, ConstStream squeezed, ConstStream kept) {
  std::size_t length = 0;
  for (std::size_t i = 0; i < out.size(); ++i) {
    const Word* from = squeezed.data() + length / word_bits;
    const std::size_t used = length % word_bits;
    out[i] = deposit_bits(from[0] >> used | from[1] << 1 << (word_bits - 1 - used), kept[i]);
    length += bit_count(kept[i]);
  }
}

std::size_t count_places(ConstStream stream) {
  std::size_t total = 0;
#pragma GCC unroll 4
  for (const Word word : stream) total += bit_count(word);
  return total;
}

template <std::size_t unasked>
HWY_INLINE std::uint32_t* list_words(const Word* stream, std::size_t base, Word occupied,
                                     std::uint32_t* out) {
  for (; occupied != 0; occupied &= occupied - 1) {
    const std::size_t i = base + __builtin_ctzll(occupied);
    out = list_bits<unasked>(stream[i], i * word_bits, out);
  }
  return out;
}

std::size_t list_places(ConstStream stream, std::uint32_t* out) {
  std::uint32_t* const first = out;
  for (std::size_t base = 0; base < stream.size(); base += word_bits) {
    // Visiting only the words that hold something costs one mispredicted branch for 64 of them.
    Word occupied = 0;
    for (std::size_t i = 0; i < std::min(word_bits, stream.size() - base); i += word_lanes) {
      occupied |= lanes_where(hn::Ne(load(stream.data() + base + i), hn::Zero(words))) << i;
    }
    // The fewer words are empty, the more bits the others have.
    if (bit_count(occupied) <= 16) {
      out = list_words<2>(stream.data(), base, occupied, out);
    } else if (bit_count(occupied) <= 56) {
      out = list_words<4>(stream.data(), base, occupied, out);
    } else {
      out = list_words<place_slack>(stream.data(), base, occupied, out);
    }
  }
  return static_cast<std::size_t>(out - first);
}
