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

/// One word of a long addition. Only a sum of all ones passes a carry on, so the next carry
/// hardly waits for this one.
HWY_INLINE Word add_with_carry(Word a, Word b, Word& carry) {
  const Word partial = a + b;
  const Word sum = partial + carry;
  carry = partial == ~Word{0} ? carry : static_cast<Word>(partial < a);
  return sum;
}

// Adding a marker to a run of ones clears the rest of the run and sets the bit after it.
void flood_forward(Stream markers, ConstStream members) {
  Word carry = 0;
#pragma GCC unroll 4
  for (std::size_t i = 0; i < markers.size(); ++i) {
    markers[i] |= add_with_carry(markers[i] & members[i], members[i], carry) ^ members[i];
  }
}

void move_to_stops(Stream markers, ConstStream stops) {
  Word carry = 0;
#pragma GCC unroll 4
  for (std::size_t i = 0; i < markers.size(); ++i) {
    markers[i] = (add_with_carry(markers[i] & ~stops[i], ~stops[i], carry) | markers[i]) & stops[i];
  }
}

// No carry runs downwards, so the markers move by doubling distances instead.
void flood_backward(Stream markers, ConstStream members) {
  Word carry = 0;
  for (std::size_t i = markers.size(); i-- > 0;) {
    Word runs = members[i];
    Word reached = markers[i] | (carry << 63 & runs);
    if (reached != 0) {
#pragma GCC unroll 6
      for (unsigned distance = 1; distance < word_bits; distance *= 2) {
        reached |= reached >> distance & runs;
        runs &= runs >> distance;
      }
    }
    markers[i] = reached;
    carry = reached & 1;
  }
}

void squeeze(Stream stream, ConstStream kept, Word filler) {
  std::size_t length = 0;
  Word pending = 0;
  for (std::size_t i = 0; i < stream.size(); ++i) {
    const Word bits = extract_bits(stream[i], kept[i]);
    const std::size_t used = length % word_bits;
    pending |= bits << used;
    stream[length / word_bits] = pending;
    length += bit_count(kept[i]);
    if (used + bit_count(kept[i]) >= word_bits) pending = bits >> 1 >> (word_bits - 1 - used);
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

std::size_t list_places(ConstStream stream, std::uint32_t* out) {
  std::uint32_t* const first = out;
  for (std::size_t base = 0; base < stream.size(); base += word_bits) {
    // Visiting only the words that hold something costs one mispredicted branch for 64 of them.
    Word occupied = 0;
    for (std::size_t i = 0; i < std::min(word_bits, stream.size() - base); i += word_lanes) {
      Word part = 0;
      hn::StoreMaskBits(words, hn::Ne(load(stream.data() + base + i), hn::Zero(words)),
                        reinterpret_cast<std::uint8_t*>(&part));
      occupied |= part << i;
    }
    for (; occupied != 0; occupied &= occupied - 1) {
      const std::size_t i = base + __builtin_ctzll(occupied);
      out = list_bits<3>(stream[i], i * word_bits, out);
    }
  }
  return static_cast<std::size_t>(out - first);
}
