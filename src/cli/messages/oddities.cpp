#include "cli/messages/oddities.hpp"

namespace bsgrep::cli {

std::string_view wording(input::Oddity oddity) {
  using input::Oddity;
  switch (oddity) {
    case Oddity::unmarked_utf16le:
      return "looks like UTF-16 with no byte-order mark; use --encoding=UTF-16LE";
    case Oddity::unmarked_utf16be:
      return "looks like UTF-16 with no byte-order mark; use --encoding=UTF-16BE";
    case Oddity::unmarked_utf32le:
      return "looks like UTF-32 with no byte-order mark; use --encoding=UTF-32LE";
    case Oddity::unmarked_utf32be:
      return "looks like UTF-32 with no byte-order mark; use --encoding=UTF-32BE";
    case Oddity::lone_cr:
      return "its lines end with a lone CR, so it is read as one line; convert it with "
             "tr '\\r' '\\n'";
    case Oddity::not_utf8:
      return "not valid UTF-8, so matches may be missed; name its encoding, as in "
             "--encoding=windows-1252";
    case Oddity::not_utf8_despite_mark:
      return "not valid UTF-8 despite its byte-order mark; use -U and name its encoding, as in "
             "--encoding=windows-1252";
    case Oddity::false_mark:
      return "some of its text is not in the encoding of its byte-order mark; use -U to search "
             "the bytes as they are";
    case Oddity::partial_mark:
      return "starts with a damaged byte-order mark, which is searched as part of the first line";
    case Oddity::inner_mark:
      return "a line starts with a stray byte-order mark, which is searched as part of that line";
    case Oddity::compressed: return "looks compressed; use --decompress";
    case Oddity::compressed_twice:
      return "is compressed more than once, and only the outer layer was opened; use --archives";
    case Oddity::damaged_signature:
      return "looks like compressed data with a damaged signature, so it cannot be unpacked";
    case Oddity::archive: return "looks like an archive; use --archives";
    case Oddity::foreign_packing:
      return "is packed in a format that cannot be opened here; unpack it first, or use --pre";
  }
  return "";
}

}  // namespace bsgrep::cli
