// Every kernel of every instruction set, against its definition one byte or bit at a time.

#include "simd/kernels.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include "simd/stream_buffer.hpp"
#include "support/dice.hpp"
#include "support/guarded_text.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::simd {
namespace {

using test::Dice;
using test::GuardedText;
using Bits = std::vector<bool>;

template <class Predicate>
Bits bits_where(std::size_t size, Predicate holds) {
  Bits bits(size);
  for (std::size_t i = 0; i < size; ++i) bits[i] = holds(i);
  return bits;
}

Bits bits_of(ConstStream stream) {
  return bits_where(stream.size() * word_bits, [&](std::size_t i) {
    return (stream[i / word_bits] >> i % word_bits & 1) != 0;
  });
}

/// False outside the stream; an index below zero has wrapped round.
bool at(const Bits& bits, std::size_t i) { return i < bits.size() && bits[i]; }
bool any(const Bits& bits) { return std::count(bits.begin(), bits.end(), true) != 0; }

/// Calls `check` with texts of many sizes made of `pieces`, each beside a guard page.
template <class Check>
void for_random_texts(const std::vector<std::string>& pieces, Check check) {
  GuardedText memory;
  for (const InstructionSet set : supported_instruction_sets()) {
    CAPTURE(static_cast<int>(set));
    Dice dice(1);
    for (std::size_t size = 0; size < 600; size += 1 + size / 140) {
      std::string text;
      const std::size_t variety = 1 + dice.below(pieces.size());
      while (text.size() < size) {
        text += pieces[dice.one_in(50) ? dice.below(variety)
                                       : dice.below(std::min<std::size_t>(variety, 4))];
      }
      CAPTURE(text);
      for (const auto guard : {GuardedText::Guard::before, GuardedText::Guard::after}) {
        check(kernels_for(set), memory.hold(text, guard), dice);
      }
    }
  }
}

std::vector<std::string> mixed_pieces() {
  return {"a", "\n", "z", "Z", "`{", "\r", std::string(1, '\0'), "\x7F", "\x80", "\xFF", "é"};
}

ByteSet random_set(Dice& dice) {
  const auto byte = [&] {
    return static_cast<std::uint8_t>(dice.one_in(2) ? dice.pick(mixed_pieces())[0] : dice.bits());
  };
  ByteSet set;
  for (std::size_t parts = dice.below(4); parts > 0; --parts) {
    const std::uint8_t first = byte();
    set |= byte_range(first, dice.one_in(2) ? first : byte());
  }
  return dice.one_in(3) ? ~set : set;
}

TEST_CASE("surveys, counts and capitals") {
  for_random_texts(mixed_pieces(), [](const Kernels& kernels, std::string_view text, Dice& dice) {
    const char terminator = dice.pick(std::array{'\n', '\0', ' '});
    const bool is_ascii =
        std::all_of(text.begin(), text.end(), [](char c) { return (c & 0x80) == 0; });
    const std::size_t terminators = std::count(text.begin(), text.end(), terminator);
    const Survey found = kernels.survey(text, terminator);
    REQUIRE(found.terminators == terminators);
    REQUIRE(found.has_nul == (text.find('\0') != std::string_view::npos));
    REQUIRE(found.has_non_ascii == !is_ascii);
    REQUIRE(kernels.count(text, terminator) == terminators);

    std::string capitals(text.size(), '?');
    REQUIRE(kernels.copy_upper_case(text, capitals.data()) == is_ascii);
    std::string expected(text);
    for (char& c : expected) c = c >= 'a' && c <= 'z' ? static_cast<char>(c ^ 0x20) : c;
    REQUIRE(capitals == expected);

    StreamBuffer buffer;
    const Stream out = buffer.with_size(stream_size(text.size() + 1));
    const Overview overview = kernels.find_terminators(text, terminator, out);
    REQUIRE(overview.survey == found);
    REQUIRE(overview.has_carriage_return == (text.find('\r') != std::string_view::npos));
    REQUIRE(bits_of(out) == bits_where(out.size() * word_bits, [&](std::size_t i) {
              return i >= text.size() || text[i] == terminator;
            }));
  });
}

TEST_CASE("each gram is looked up by its hash") {
  GramTable table(8);
  std::iota(table.entries.begin(), table.entries.end(), 0);
  for_random_texts({"a", "B", "7", " ", "é"},
                   [&](const Kernels& kernels, std::string_view text, Dice&) {
                     std::vector<std::uint8_t> expected;
                     for (std::uint32_t gram = 0; expected.size() + sizeof gram <= text.size();) {
                       std::memcpy(&gram, &text[expected.size()], sizeof gram);
                       expected.push_back(static_cast<std::uint8_t>(table.index_of(gram)));
                     }
                     std::vector<std::uint8_t> found(expected.size());
                     kernels.look_up_grams(table, text, found.data());
                     REQUIRE(found == expected);
                   });
}

TEST_CASE("UTF-8 is validated as it is decoded") {
  for (const char* fault :
       {"\x80", "\xC1\xBF", "\xC3", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xE2\x82", "\xF0\x8F\xBF\xBF",
        "\xF4\x90\x80\x80", "\xF5\x80\x80\x80", "\xF0\x9F\x98"}) {
    for_random_texts(
        {"a", "é", "\xE0\xA0\x80", "\xF4\x8F\xBF\xBF", "\xED\x9F\xBF", fault},
        [](const Kernels& kernels, std::string_view text, Dice&) {
          std::string_view rest = text;
          while (!rest.empty() && !unicode::is_stray_byte(unicode::decode_first(rest).value)) {
            rest.remove_prefix(unicode::decode_first(rest).length);
          }
          REQUIRE(kernels.is_valid_utf8(text) == rest.empty());
        });
  }
}

TEST_CASE("classes") {
  for_random_texts(mixed_pieces(), [](const Kernels& kernels, std::string_view text, Dice& dice) {
    const ByteSet set = random_set(dice);
    StreamBuffer buffer;
    const Stream out = buffer.with_size(stream_size(text.size()));
    kernels.classify(ByteClass(set), text, 'a', out);
    REQUIRE(bits_of(out) == bits_where(out.size() * word_bits, [&](std::size_t i) {
              return set[static_cast<std::uint8_t>(i < text.size() ? text[i] : 'a')];
            }));
  });
}

TEST_CASE("fingerprints") {
  for_random_texts(mixed_pieces(), [](const Kernels& kernels, std::string_view text, Dice& dice) {
    Fingerprint fingerprint(1 + dice.below(max_probes));
    const bool compares = !dice.one_in(3);
    const bool equates = !text.empty() && dice.one_in(2);
    const std::size_t model = dice.below(text.size() + 1);
    std::size_t offset = 0;
    for (Probe& probe : fingerprint) {
      probe.offset = static_cast<std::uint32_t>(offset);
      offset = std::min(max_probe_offset, offset + dice.below(30));
      if (compares) probe.comparison = Comparison{.ignored_bits = 0x7B, .value = 0x7B};
      if (compares && equates) {
        // Bytes of the text itself, so that some place passes.
        const char byte = text[(model + probe.offset) % text.size()];
        probe.comparison = Comparison{.ignored_bits = 0, .value = static_cast<std::uint8_t>(byte)};
      }
      for (std::uint8_t& row : probe.by_low_nibble) {
        row = static_cast<Buckets>(dice.bits() | dice.bits());
      }
      for (std::uint8_t& row : probe.by_high_nibble) {
        row = static_cast<Buckets>(dice.bits() | dice.bits());
      }
    }
    const std::size_t places = dice.one_in(2) ? text.size() : dice.below(text.size() + 1);
    StreamBuffer buffer;
    const Stream out = buffer.with_size(stream_size(places));
    REQUIRE(kernels.mark_candidates(fingerprint, text, places, '\n', out) ==
            kernels.survey(text.substr(0, places), '\n'));
    REQUIRE(bits_of(out) == bits_where(out.size() * word_bits, [&](std::size_t i) {
              unsigned buckets = 0xFF;
              for (const Probe& probe : fingerprint) {
                const auto byte = static_cast<std::uint8_t>(
                    i + probe.offset < text.size() ? text[i + probe.offset] : 0);
                const std::optional<Comparison> test = probe.comparison;
                if (!test) buckets &= probe.buckets_of(byte);
                if (test && (byte | test->ignored_bits) != test->value) buckets = 0;
              }
              return i < places && buckets != 0;
            }));
  });
}

/// Calls `check` with two streams whose words are empty, full, sparse or dense.
template <class Check>
void for_random_streams(Check check) {
  for (const InstructionSet set : supported_instruction_sets()) {
    CAPTURE(static_cast<int>(set));
    Dice dice(2);
    for (int round = 0; round < 150; ++round) {
      const std::size_t size = stream_granule * (1 + dice.below(10));
      std::array<StreamBuffer, 2> buffers;
      const std::array streams{buffers[0].with_size(size), buffers[1].with_size(size)};
      for (const Stream stream : streams) {
        const std::size_t variety = 1 + dice.below(5);
        for (Word& word : stream) {
          const Word single = Word{1} << dice.below(word_bits);
          word = std::array{Word{0}, ~Word{0}, single, ~single, dice.bits()}[dice.below(variety)];
        }
      }
      check(kernels_for(set), streams[0], streams[1], dice);
    }
  }
}

TEST_CASE("markers move") {
  for_random_streams([](const Kernels& kernels, Stream markers, Stream other, Dice& dice) {
    const auto distance = static_cast<unsigned>(1 + dice.below(word_bits - 1));
    const Origin origin = dice.one_in(2) ? Origin::keep : Origin::leave;
    const Bits m = bits_of(markers);
    const Bits o = bits_of(other);
    const std::vector<Word> saved(markers.begin(), markers.end());
    const auto expect = [&](bool reported, auto holds) {
      const Bits expected = bits_where(m.size(), holds);
      REQUIRE(bits_of(markers) == expected);
      REQUIRE(reported == any(expected));
      std::copy(saved.begin(), saved.end(), markers.begin());
    };
    const auto stays = [&](std::size_t i) { return origin == Origin::keep && m[i]; };
    expect(kernels.advance(markers, other, distance, origin),
           [&](std::size_t i) { return stays(i) || (at(m, i - distance) && at(o, i - distance)); });
    expect(kernels.retreat(markers, other, distance, origin),
           [&](std::size_t i) { return stays(i) || (at(m, i + distance) && o[i]); });
    expect(kernels.intersect_ahead(markers, markers, other, distance - 1),
           [&](std::size_t i) { return m[i] && at(o, i + distance - 1); });
    expect(kernels.intersect_behind(markers, other, true),
           [&](std::size_t i) { return m[i] && (i == 0 || o[i - 1]); });
    kernels.subtract_ahead(markers, markers, other, distance - 1);
    expect(any(bits_of(markers)), [&](std::size_t i) { return m[i] && !at(o, i + distance - 1); });
    const bool added = kernels.unite(markers, other);
    REQUIRE(bits_of(markers) == bits_where(m.size(), [&](std::size_t i) { return m[i] || o[i]; }));
    REQUIRE(added == (bits_of(markers) != m));
  });
}

TEST_CASE("markers flood") {
  for_random_streams([](const Kernels& kernels, Stream markers, Stream other, Dice& dice) {
    Bits m = bits_of(markers);
    const Bits o = bits_of(other);
    const std::size_t kernel = dice.below(3);
    if (kernel == 0) {
      kernels.flood_forward(markers, other);
      for (std::size_t i = 1; i < m.size(); ++i) m[i] = m[i] || (m[i - 1] && o[i - 1]);
    } else if (kernel == 1) {
      kernels.flood_backward(markers, other);
      for (std::size_t i = m.size() - 1; i-- > 0;) m[i] = m[i] || (m[i + 1] && o[i]);
    } else {
      kernels.move_to_stops(markers, other);
      for (std::size_t i = 1; i < m.size(); ++i) m[i] = m[i] || (m[i - 1] && !o[i - 1]);
      for (std::size_t i = 0; i < m.size(); ++i) m[i] = m[i] && o[i];
    }
    REQUIRE(bits_of(markers) == m);
  });
}

TEST_CASE("streams are squeezed, spread and listed") {
  for_random_streams([](const Kernels& kernels, Stream stream, Stream kept, Dice&) {
    const Bits s = bits_of(stream);
    std::vector<std::uint32_t> places;
    Bits squeezed;
    for (std::uint32_t i = 0; i < s.size(); ++i) {
      if (s[i]) places.push_back(i);
      if ((kept[i / word_bits] >> i % word_bits & 1) != 0) squeezed.push_back(s[i]);
    }
    PlaceList list;
    const std::span<std::uint32_t> listed = list.of(stream, kernels);
    REQUIRE(std::vector(listed.begin(), listed.end()) == places);
    REQUIRE(kernels.count_places(stream) == places.size());

    kernels.squeeze(stream, kept, ~Word{0});
    squeezed.resize(s.size(), true);
    REQUIRE(bits_of(stream) == squeezed);

    StreamBuffer buffer;
    const Stream back = buffer.with_size(stream.size());
    kernels.spread(back, stream, kept);
    const Bits k = bits_of(kept);
    REQUIRE(bits_of(back) == bits_where(s.size(), [&](std::size_t i) { return s[i] && k[i]; }));
  });
}

}  // namespace
}  // namespace bsgrep::simd
