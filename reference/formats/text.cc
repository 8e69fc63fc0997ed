#include "formats/unicode.h"

#include <utf8/unchecked.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <utility>

#include "formats/bytes.h"

namespace uidspec {
namespace {

constexpr char32_t kFirstSupplementary = 0x10000;

constexpr char32_t high_surrogate(char32_t c) { return 0xD800 + ((c - kFirstSupplementary) >> 10); }
constexpr char32_t low_surrogate(char32_t c) { return 0xDC00 + (c & 0x3FF); }

// Collects characters and UTF-16 code units as UTF-8.
class SurrogateJoiner {
 public:
  explicit SurrogateJoiner(std::size_t expected_size) { text_.reserve(expected_size); }

  void add(char32_t unit) {
    if (const char32_t high = std::exchange(high_, 0); high != 0) {
      if (is_surrogate(unit) && unit >= 0xDC00) {
        return append_character(text_,
                                kFirstSupplementary + ((high & 0x3FF) << 10 | (unit & 0x3FF)));
      }
      append_character(text_, kReplacementCharacter);
    }
    if (is_surrogate(unit) && unit < 0xDC00) {
      high_ = unit;
    } else {
      append_character(text_, is_surrogate(unit) ? kReplacementCharacter : unit);
    }
  }

  std::string finish() {
    if (high_ != 0) append_character(text_, kReplacementCharacter);
    return std::move(text_);
  }

 private:
  std::string text_;
  char32_t high_ = 0;  // A surrogate that waits for its partner.
};

// Whether the eight bytes at `bytes` are all from 1 to 127.
bool is_plain_word(const char* bytes) {
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return ((word | (word - kOnes)) & kOnes << 7) == 0;
}

// Takes off the front of `bytes` what modified UTF-8 has and UTF-8 has not: C0 80 or a surrogate.
std::optional<char32_t> take_modified_unit(std::string_view& bytes) {
  const bool is_nul = bytes.starts_with("\xC0\x80");
  if (!is_nul && (big_endian(bytes.substr(0, 3)) & 0xFFE0C0) != 0xEDA080) return std::nullopt;
  const char32_t unit = utf8::unchecked::peek_next(bytes.data());
  bytes.remove_prefix(is_nul ? 2 : 3);
  return unit;
}

}  // namespace

std::optional<char32_t> take_character(std::string_view& text) {
  if (text.empty()) return std::nullopt;
  const char* next = text.data();
  const char* const longest = next + std::min<std::size_t>(text.size(), 4);
  if ((*next & 0x80) != 0 && utf8::find_invalid(next, longest) == next) return std::nullopt;
  const char32_t c = utf8::unchecked::next(next);
  text.remove_prefix(next - text.data());
  return c;
}

void append_character(std::string& text, char32_t c) {
  if (c < 0x80) return text.push_back(static_cast<char>(c));
  utf8::unchecked::append(c, std::back_inserter(text));
}

std::size_t clean_utf8_prefix(std::string_view text) {
  const char* at = text.data();
  const char* const end = at + text.size();
  while (true) {
    while (end - at >= 8 && is_plain_word(at)) at += 8;
    while (at != end && static_cast<signed char>(*at) > 0) ++at;
    std::string_view rest(at, end - at);
    if (take_character(rest).value_or(0) == 0) return at - text.data();
    at = rest.data();
  }
}

std::string from_utf16(std::string_view bytes, bool high_byte_first) {
  SurrogateJoiner text(bytes.size() / 2);
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    const std::string_view unit(bytes.data() + at, 2);
    text.add(static_cast<char32_t>(high_byte_first ? big_endian(unit) : little_endian(unit)));
  }
  return text.finish();
}

std::string to_utf16(std::string_view text, bool high_byte_first) {
  std::string bytes;
  bytes.reserve(2 * text.size());
  const auto add = [&](char32_t unit) {
    bytes += static_cast<char>(high_byte_first ? unit >> 8 : unit);
    bytes += static_cast<char>(high_byte_first ? unit : unit >> 8);
  };
  while (!text.empty()) {
    const std::optional<char32_t> c = take_character(text);
    if (!c) {
      add(kReplacementCharacter);
      text.remove_prefix(1);
    } else if (*c >= kFirstSupplementary) {
      add(high_surrogate(*c));
      add(low_surrogate(*c));
    } else {
      add(*c);
    }
  }
  return bytes;
}

std::optional<std::string> from_modified_utf8(std::string_view bytes) {
  SurrogateJoiner text(bytes.size());
  while (!bytes.empty()) {
    std::optional<char32_t> unit = take_character(bytes);
    if (!unit) unit = take_modified_unit(bytes);
    if (!unit) return std::nullopt;
    text.add(*unit);
  }
  return text.finish();
}

std::string to_modified_utf8(std::string_view text, bool as_surrogates) {
  std::string bytes;
  while (!text.empty()) {
    const std::optional<char32_t> c = take_character(text);
    if (!c) {
      bytes += text.front();
      text.remove_prefix(1);
    } else if (*c == 0) {
      bytes += "\xC0\x80";
    } else if (as_surrogates && *c >= kFirstSupplementary) {
      append_character(bytes, high_surrogate(*c));
      append_character(bytes, low_surrogate(*c));
    } else {
      append_character(bytes, *c);
    }
  }
  return bytes;
}

bool equals_in_any_case(std::string_view text, std::string_view word) {
  return std::equal(text.begin(), text.end(), word.begin(), word.end(),
                    [](char a, char b) { return a == b || (b >= 'a' && a == b - 'a' + 'A'); });
}

std::string encode_base64(std::string_view bytes) {
  std::string text((bytes.size() + 2) / 3 * 4, '=');
  char* out = text.data();
  const auto put = [&](std::uint8_t a, std::uint8_t b, std::uint8_t c) {
    *out++ = kBase64Alphabet[a >> 2];
    *out++ = kBase64Alphabet[(a << 4 | b >> 4) & 63];
    *out++ = kBase64Alphabet[(b << 2 | c >> 6) & 63];
    *out++ = kBase64Alphabet[c & 63];
  };
  for (; bytes.size() >= 3; bytes.remove_prefix(3)) put(bytes[0], bytes[1], bytes[2]);
  if (!bytes.empty()) {
    put(bytes[0], bytes.size() == 2 ? bytes[1] : '\0', 0);
    std::fill(out - (3 - bytes.size()), out, '=');
  }
  return text;
}

}  // namespace uidspec
