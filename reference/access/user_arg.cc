#include "uidspec/access/user_arg.h"

#include <cstdint>
#include <optional>
#include <string>

#include "uidspec/ids/ranges.h"

namespace uidspec {
namespace {

constexpr bool parses_plus_sign(ApiLevel api) { return api >= ApiLevel{21}; }
constexpr bool has_unicode_7(ApiLevel api) { return api >= ApiLevel{23}; }
constexpr bool names_bad_user_number(ApiLevel api) { return api >= ApiLevel{24}; }

// The zero of each script whose digits Character.digit(char, 10) knows, in UTF-8; the other nine
// digits differ from it in the last byte only. A Java char cannot hold those beyond U+FFFF.
constexpr std::string_view kZeros[] = {
    "0",      "\u0660", "\u06f0", "\u07c0", "\u0966", "\u09e6", "\u0a66", "\u0ae6", "\u0b66",
    "\u0be6", "\u0c66", "\u0ce6", "\u0d66", "\u0e50", "\u0ed0", "\u0f20", "\u1040", "\u1090",
    "\u17e0", "\u1810", "\u1946", "\u19d0", "\u1a80", "\u1a90", "\u1b50", "\u1bb0", "\u1c40",
    "\u1c50", "\ua620", "\ua8d0", "\ua900", "\ua9d0", "\uaa50", "\uabf0", "\uff10"};
constexpr std::string_view kUnicode7Zeros[] = {"\u0de6", "\ua9f0"};

template <typename Zeros>
std::optional<int> take_digit(std::string_view& text, const Zeros& zeros) {
  for (const std::string_view zero : zeros) {
    const std::size_t last = zero.size() - 1;
    if (text.size() <= last || !text.starts_with(zero.substr(0, last))) continue;
    const int digit = static_cast<unsigned char>(text[last] - zero[last]);
    if (digit > 9) continue;
    text.remove_prefix(zero.size());
    return digit;
  }
  return std::nullopt;
}

// Integer.parseInt.
std::optional<std::int32_t> java_parse_int(std::string_view text, ApiLevel api) {
  const bool negative = text.starts_with('-');
  if (negative || (parses_plus_sign(api) && text.starts_with('+'))) text.remove_prefix(1);
  std::int64_t value = 0;
  do {
    std::optional<int> digit = take_digit(text, kZeros);
    if (!digit && has_unicode_7(api)) digit = take_digit(text, kUnicode7Zeros);
    if (!digit) return std::nullopt;
    value = value * 10 + (negative ? -*digit : *digit);
    if (value != static_cast<std::int32_t>(value)) return std::nullopt;
  } while (!text.empty());
  return static_cast<std::int32_t>(value);
}

}  // namespace

Result<UserId> parse_user_arg(std::string_view arg, ApiLevel api) {
  if (arg == "all") return kUserAll;
  if (arg == "current" || arg == "cur") return kUserCurrent;
  if (const auto number = java_parse_int(arg, api)) return UserId{*number};
  const auto refuse = names_bad_user_number(api) ? android_throws : fail;
  return refuse(ErrorCode::kIllegalArgument, "Bad user number: " + std::string(arg));
}

}  // namespace uidspec
