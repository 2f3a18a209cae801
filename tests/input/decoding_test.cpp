#include <doctest/doctest.h>

#include <random>

#include "input/decode/converter.hpp"
#include "input/oddity.hpp"
#include "support.hpp"

namespace bsgrep::input::test {
namespace {

using namespace std::string_literals;

const std::string prose = "żółw i 🐢\r\nчерепаха плывёт\n亀\nlast";
const std::vector<std::string> compressors{"gzip", "bzip2", "xz", "zstd"};

std::string piped_through(const std::string& command, std::string_view bytes) {
  write_file("plain", bytes);
  return shell(command + " < plain");
}

Reading read_bytes(std::string_view bytes, const Settings& settings) {
  write_file("f", bytes);
  return read_all({.path = "f"}, settings);
}

std::string random_lines(std::size_t size) {
  std::mt19937 random(2);
  std::string text;
  while (text.size() < size) text += std::to_string(random()) + '\n';
  return text;
}

TEST_CASE("a file with a mark gives the text of the clean file") {
  const Sandbox sandbox;
  std::string text;
  for (int i = 0; i < 3000; ++i) text += prose;
  for (const std::string encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
    CAPTURE(encoding);
    const std::string bytes = piped_through("iconv -f UTF-8 -t " + encoding, "\uFEFF" + text);
    for (const std::size_t block_size : {1001, 100'000}) {
      const Reading reading =
          read_bytes(bytes, {.marks = Marks::decode, .block_size = block_size, .map_threshold = 1});
      CHECK((reading.text == text));
      CHECK(reading.fault.empty());
    }
    CHECK((decode_whole(bytes, {.marks = Marks::decode}) == text));
    CHECK((read_bytes(bytes, {.marks = Marks::data}).text == bytes));
  }
}

TEST_CASE("conversion replaces what is invalid, and says so at the end") {
  struct Case {
    std::string encoding, bytes, text, fault;
  };
  const std::vector<Case> cases{
      {"latin1", "caf\xE9\n", "café\n", ""},
      {"SHIFT_JIS", "\x8B\x54\n", "亀\n", ""},
      {"ISO-2022-JP", "\x1B$B55\x1B(B\n", "亀\n", ""},
      {"CP1255", "\xE0", "א", ""},  // held back until the end, in case a point follows
      {"latin1", "\xEF\xBB\xBFé", "é", ""},
      {"", "\xFF\xFE", "", ""},
      {"", "\xEF\xBB", "\xEF\xBB", ""},
      {"", "\xFF\xFEx\0y"s, "x\uFFFD", "invalid UTF-16LE at byte 4"},
      {"", "\xFF\xFE\0\xD8x\0\n\0"s, "\uFFFDx\n", "invalid UTF-16LE at byte 2"},
      {"UTF-32BE", "\xFF\xFF\xFF\xFF\0\0\0x"s, "\uFFFDx", "invalid UTF-32BE at byte 0"},
      {"ASCII", "x\x80y\x80", "x\uFFFDy\uFFFD", "invalid ASCII at byte 1"},
      {"nonsense", "x", "", "cannot convert from nonsense"},
  };
  const Sandbox sandbox;
  for (const Case& c : cases) {
    CAPTURE(c.bytes);
    const Reading reading = read_bytes(c.bytes, {.marks = Marks::decode, .encoding = c.encoding});
    CHECK(reading.text == c.text);
    CHECK(reading.fault == c.fault);
  }
  CHECK(is_known_encoding("koi8-r"));
  CHECK(!is_known_encoding("nonsense"));
  CHECK(!is_known_encoding(""));
}

TEST_CASE("after a fault, decoding goes on as iconv's does, wherever a buffer ends") {
  struct Case {
    std::string encoding, text, invalid;
  };
  const std::string japanese = "亀は泳ぐ needle\n";
  const std::string chinese = "中文 needle\n";
  const std::vector<Case> cases{{"SHIFT_JIS", japanese, "\xFF"},
                                {"CP932", japanese, "\x85\x9F"},
                                {"EUC-JP", japanese, "\xA4"},
                                {"EUC-JP", japanese, "\xA9\xA1"},
                                {"ISO-2022-JP", japanese, "\xFF"},
                                {"EUC-KR", "거북 needle\n", "\xB0"},
                                {"GBK", chinese, "\x81"},
                                {"GB18030", "🐢" + chinese, "\xFF"},
                                {"BIG5", chinese, "\xA4"},
                                {"UTF-7", chinese, "\xFF"},
                                {"UTF-16LE", prose, "\0\xDC"s},
                                {"UTF-16BE", prose, "\xD8\0"s},
                                {"UTF-32LE", prose, "\0\0\x11\0"s},
                                {"CP1251", "черепаха\n", "\x98"},
                                {"UTF-8", prose, "\xFF"}};
  const Sandbox sandbox;
  for (const Case& c : cases) {
    CAPTURE(c.encoding);
    const std::string convert = "iconv -f UTF-8 -t " + c.encoding;
    const std::string line = piped_through(convert, c.text);
    const std::string newline = piped_through(convert, "\n");
    const std::string space = piped_through(convert, " ");
    // The buffers hold a power of two, so the fault and each character after it meet an edge.
    for (std::size_t before = 0; before < 12; ++before) {
      CAPTURE(before);
      const std::size_t count = (std::size_t{256} << 10) / newline.size() - before;
      std::string bytes;
      for (std::size_t i = 0; i < count; ++i) bytes += newline;
      const std::size_t place = bytes.size();
      bytes.append(c.invalid).append(space).append(line).append(c.invalid).append(space) += line;
      const Reading reading = read_bytes(bytes, {.encoding = c.encoding, .block_size = 4096});
      CHECK(reading.text.substr(count) == "\uFFFD " + c.text + "\uFFFD " + c.text);
      CHECK(reading.fault == "invalid " + c.encoding + " at byte " + std::to_string(place));
    }
  }
}

TEST_CASE("oddities are noticed, and ordinary text and binary data are not") {
  const Sandbox sandbox;
  for (const std::string& text :
       {prose, "hi\n"s, "только русские слова\n"s, "日本語の文。\n次の行。\n"s}) {
    CAPTURE(text);
    CHECK(!find_oddity(text));
    CHECK(find_oddity(piped_through("iconv -f UTF-8 -t UTF-16LE", text)) ==
          Oddity::unmarked_utf16le);
    CHECK(find_oddity(piped_through("iconv -f UTF-8 -t UTF-16BE", text)) ==
          Oddity::unmarked_utf16be);
    CHECK(find_oddity(piped_through("iconv -f UTF-8 -t UTF-32LE", text)) ==
          Oddity::unmarked_utf32le);
    CHECK(find_oddity(piped_through("iconv -f UTF-8 -t UTF-32BE", text)) ==
          Oddity::unmarked_utf32be);
  }
  for (const char* text : {"a\rb\r", "a\rb", "a\rb\n"}) CHECK(find_oddity(text) == Oddity::lone_cr);
  for (const std::string& text : {"a\r\n"s, "a\r\nb\r\n"s, "10%\r20%\ndone\n"s,
                                  "one\0two\0three\0"s, "\177ELF\2\1\1\0\0\0\0\0"s, "a\0b\n"s,
                                  "\1\0\0\0\2\0\0\0"s, "a\0\0\0b\0\0\0 \0\0\0\xFF\xFF\xFF\xFF"s}) {
    CAPTURE(text);
    CHECK(!find_oddity(text));
  }
}

TEST_CASE("compressed members are read one after another") {
  const Sandbox sandbox;
  const std::string text = random_lines(300'000);
  for (const std::string& compressor : compressors) {
    CAPTURE(compressor);
    const std::string empty = piped_through(compressor, "");
    std::string bytes = empty + piped_through(compressor, text);
    bytes += empty + piped_through(compressor, prose);
    for (const std::size_t block_size : {1000, 1'000'000}) {
      const Reading reading = read_bytes(bytes, {.decompress = true, .block_size = block_size});
      CHECK((reading.text == text + prose));
      CHECK(reading.fault == "");
    }
    CHECK((read_bytes(bytes, {}).text == bytes));
    const std::string utf16 =
        piped_through("(iconv -f UTF-8 -t UTF-16 | " + compressor + ")", prose);
    CHECK(read_bytes(utf16, {.marks = Marks::decode, .decompress = true}).text == prose);
    CHECK(read_bytes(utf16, {.encoding = "UTF-16", .decompress = true}).text == prose);
  }
  CHECK(read_bytes("BZh9 is plain\n", {.decompress = true}).text == "BZh9 is plain\n");
  CHECK(read_bytes(piped_through("gzip", prose) + "\0\0\0"s, {.decompress = true}).fault == "");
}

TEST_CASE("a member on an open pipe is given at once, however it was split") {
  const Sandbox sandbox;
  const Settings settings{.decompress = true};
  for (const std::string& compressor : compressors) {
    CAPTURE(compressor);
    const std::string member = piped_through(compressor, "line\n");
    BufferPool pool;
    Pipe pipe;
    Source source(pipe.entry(), settings, pool);
    pipe.write(member);
    for (std::size_t cut = 0; cut < 12; ++cut) {
      pipe.write(member.substr(0, cut));
      CHECK(source.next().value().text == "line\n");
      pipe.write(member.substr(cut));
    }
    pipe.writing = Descriptor();
    const Reading rest = read_all(source, settings);
    CHECK(rest.text == "line\n");
    CHECK(rest.fault == "");
  }
}

TEST_CASE("damaged data gives the text before the damage, and then an error") {
  const Sandbox sandbox;
  const std::string text = random_lines(400'000);
  for (const std::string& compressor : compressors) {
    CAPTURE(compressor);
    const std::string member = piped_through(compressor, prose);
    for (std::size_t cut = 1; cut < member.size(); ++cut) {
      CAPTURE(cut);
      const Reading reading = read_bytes(member + member.substr(0, cut), {.decompress = true});
      CHECK(reading.text.starts_with(prose));
      CHECK(reading.fault == "truncated " + compressor + " data");
    }
    const Reading trailed = read_bytes(member + "this is not compressed", {.decompress = true});
    CHECK(trailed.text == prose);
    CHECK(trailed.fault != "");

    std::string bytes = piped_through(compressor + " -1", text);
    const Reading half = read_bytes(bytes.substr(0, bytes.size() / 2), {.decompress = true});
    CHECK(half.text.size() > text.size() / 5);
    CHECK(text.starts_with(half.text));

    bytes[bytes.size() - 3] ^= 1;
    const Reading bad_trailer = read_bytes(bytes, {.decompress = true});
    CHECK((bad_trailer.text == text));
    CHECK(bad_trailer.fault != "");
  }
}

}  // namespace
}  // namespace bsgrep::input::test
