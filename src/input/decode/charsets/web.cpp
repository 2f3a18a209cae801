#include "input/decode/charsets/web.hpp"

#include <algorithm>
#include <array>
#include <string>

namespace bsgrep::input {
namespace {

constexpr std::string_view user_defined_base = "ASCII";

constexpr std::array<Amendment, 2> belarusian{{{"\xAE", 0x45E}, {"\xBE", 0x40E}}};
constexpr std::array<Amendment, 2> apple{{{"\xC6", 0x2206}, {"\xF0", 0xF8FF}}};
constexpr std::array<Amendment, 1> apple_euro{{{"\xFF", 0x20AC}}};
constexpr std::array<Amendment, 1> holam_haser{{{"\xCA", 0x5BA}}};
constexpr std::array<Amendment, 1> windows_euro{{{"\x80", 0x20AC}}};
constexpr std::array<Amendment, 1> first_c1_control{{{"\x80", 0x80}}};

constexpr auto web_encodings = std::to_array<WebEncoding>({
    {"UTF-8", "utf-8 utf8 unicode-1-1-utf-8 unicode11utf8 unicode20utf8 x-unicode20utf8"},
    {"UTF-16LE", "utf-16le utf-16 ucs-2 unicode csunicode iso-10646-ucs-2 unicodefeff"},
    {"UTF-16BE", "utf-16be unicodefffe"},
    {"IBM866", "ibm866 866 cp866 csibm866"},
    {"ISO-8859-2",
     "iso-8859-2 iso8859-2 iso88592 iso_8859-2 iso_8859-2:1987 iso-ir-101 l2 latin2 csisolatin2"},
    {"ISO-8859-3",
     "iso-8859-3 iso8859-3 iso88593 iso_8859-3 iso_8859-3:1988 iso-ir-109 l3 latin3 csisolatin3"},
    {"ISO-8859-4",
     "iso-8859-4 iso8859-4 iso88594 iso_8859-4 iso_8859-4:1988 iso-ir-110 l4 latin4 csisolatin4"},
    {"ISO-8859-5",
     "iso-8859-5 iso8859-5 iso88595 iso_8859-5 iso_8859-5:1988 iso-ir-144 cyrillic "
     "csisolatincyrillic"},
    {"ISO-8859-6",
     "iso-8859-6 iso8859-6 iso88596 iso_8859-6 iso_8859-6:1987 iso-ir-127 arabic asmo-708 ecma-114 "
     "iso-8859-6-e iso-8859-6-i csiso88596e csiso88596i csisolatinarabic"},
    {"ISO-8859-7",
     "iso-8859-7 iso8859-7 iso88597 iso_8859-7 iso_8859-7:1987 iso-ir-126 greek greek8 ecma-118 "
     "elot_928 sun_eu_greek csisolatingreek"},
    {"ISO-8859-8",
     "iso-8859-8 iso8859-8 iso88598 iso_8859-8 iso_8859-8:1988 iso-ir-138 hebrew visual logical "
     "iso-8859-8-e iso-8859-8-i csiso88598e csiso88598i csisolatinhebrew"},
    {"ISO-8859-10", "iso-8859-10 iso8859-10 iso885910 iso-ir-157 l6 latin6 csisolatin6"},
    {"ISO-8859-13", "iso-8859-13 iso8859-13 iso885913"},
    {"ISO-8859-14", "iso-8859-14 iso8859-14 iso885914"},
    {"ISO-8859-15", "iso-8859-15 iso8859-15 iso885915 iso_8859-15 l9 csisolatin9"},
    {"ISO-8859-16", "iso-8859-16"},
    {"KOI8-R", "koi8-r koi8_r koi koi8 cskoi8r"},
    {"KOI8-U", "koi8-u koi8-ru", belarusian},
    {"MACINTOSH", "macintosh mac x-mac-roman csmacintosh", apple},
    {"MAC-CYRILLIC", "x-mac-cyrillic x-mac-ukrainian", apple_euro},
    {"CP874", "windows-874 dos-874 iso-8859-11 iso8859-11 iso885911 tis-620"},
    {"CP1250", "windows-1250 cp1250 x-cp1250"},
    {"CP1251", "windows-1251 cp1251 x-cp1251"},
    {"CP1252",
     "windows-1252 cp1252 x-cp1252 ascii us-ascii ansi_x3.4-1968 iso-8859-1 iso8859-1 iso88591 "
     "iso_8859-1 iso_8859-1:1987 iso-ir-100 l1 latin1 csisolatin1 cp819 ibm819"},
    {"CP1253", "windows-1253 cp1253 x-cp1253"},
    {"CP1254",
     "windows-1254 cp1254 x-cp1254 iso-8859-9 iso8859-9 iso88599 iso_8859-9 iso_8859-9:1989 "
     "iso-ir-148 l5 latin5 csisolatin5"},
    {"CP1255", "windows-1255 cp1255 x-cp1255", holam_haser},
    {"CP1256", "windows-1256 cp1256 x-cp1256"},
    {"CP1257", "windows-1257 cp1257 x-cp1257"},
    {"CP1258", "windows-1258 cp1258 x-cp1258"},
    {"GB18030",
     "gb18030 gbk x-gbk gb2312 gb_2312 gb_2312-80 chinese iso-ir-58 csgb2312 csiso58gb231280",
     windows_euro},
    {"BIG5-HKSCS", "big5 big5-hkscs cn-big5 x-x-big5 csbig5"},
    {"EUC-JP-MS", "euc-jp x-euc-jp cseucpkdfmtjapanese"},
    {"ISO-2022-JP-3", "iso-2022-jp csiso2022jp"},
    {"CP932", "shift_jis shift-jis sjis x-sjis ms932 ms_kanji windows-31j csshiftjis",
     first_c1_control},
    {"CP949",
     "euc-kr korean windows-949 iso-ir-149 ks_c_5601-1987 ks_c_5601-1989 ksc5601 ksc_5601 cseuckr "
     "csksc56011987"},
    {user_defined_base, "x-user-defined"},
});

}  // namespace

const WebEncoding* find_web_encoding(std::string_view label) {
  constexpr std::string_view blanks = " \t\n\f\r";
  label.remove_prefix(std::min(label.find_first_not_of(blanks), label.size()));
  label = label.substr(0, label.find_last_not_of(blanks) + 1);
  if (label.find(' ') != std::string_view::npos) return nullptr;
  std::string word = ' ' + std::string(label) + ' ';
  for (char& c : word) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c | 0x20) : c;
  for (const WebEncoding& encoding : web_encodings) {
    if ((' ' + std::string(encoding.labels) + ' ').find(word) != std::string::npos) {
      return &encoding;
    }
  }
  return nullptr;
}

unicode::Char web_filler(std::string_view iconv_name, unicode::Char byte) {
  constexpr unicode::Char private_use = 0xF700;
  if (iconv_name == user_defined_base) return private_use + byte;
  const bool is_c1_control = byte < 0xA0;
  return is_c1_control ? byte : replacement_character;
}

}  // namespace bsgrep::input
