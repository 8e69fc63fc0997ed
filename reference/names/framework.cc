#include "uidspec/names/framework.h"

#include <charconv>
#include <cstdint>

#include "names/scanner.h"
#include "names/speller.h"
#include "uidspec/ids/user_handle.h"

namespace uidspec {
namespace {

// Before this, the number after `a` is the whole app id, and system ids have no letter of their
// own.
constexpr bool prints_app_offset(ApiLevel api) { return api >= ApiLevel{19}; }

// The app id that the rest of a formatted uid, after its user, would stand for.
std::optional<std::uint64_t> read_formatted_app_id(NameScanner& text, ApiLevel api) {
  if (const auto n = text.take_number_after("ai")) return *n + kAppZygoteIsolatedIds.first;
  if (const auto n = text.take_number_after("i")) return *n + kIsolatedIds.first;
  if (const auto n = text.take_number_after("a")) {
    return prints_app_offset(api) ? *n + kApplicationIds.first : *n;
  }
  return text.take_number_after("s");
}

// The only uid that could be printed as `formatted`. The arithmetic may wrap.
std::uint64_t read_formatted_uid(std::string_view formatted, ApiLevel api) {
  NameScanner text(formatted);
  if (const auto user = text.take_number_after("u")) {
    return *user * kPerUserRange + read_formatted_app_id(text, api).value_or(0);
  }
  if (const auto negated = text.take_number_after("-")) return -*negated;
  return text.take_number().value_or(0);
}

}  // namespace

// UserHandle.formatUid.
Name format_uid(Uid uid, ApiLevel api) {
  if (uid.value < kApplicationIds.first) return spell(uid.value);
  const std::int32_t user = get_user_id(uid).value;
  const std::int32_t app = get_app_id(uid).value;
  if (is_isolated(uid, api)) {
    // Android tests `>` where it means `>=`, so with an app zygote 99000 is u0ai9000.
    if (app > kIsolatedIds.first || !has_app_zygote(api)) {
      return spell("u", user, "i", app - kIsolatedIds.first);
    }
    return spell("u", user, "ai", app - kAppZygoteIsolatedIds.first);
  }
  if (!prints_app_offset(api)) return spell("u", user, "a", app);
  if (app >= kApplicationIds.first) return spell("u", user, "a", app - kApplicationIds.first);
  return spell("u", user, "s", app);
}

std::optional<Uid> parse_formatted_uid(std::string_view text, ApiLevel api) {
  const Uid uid{static_cast<std::int32_t>(read_formatted_uid(text, api))};
  if (format_uid(uid, api).view() != text) return std::nullopt;
  return uid;
}

std::optional<ProcessUids> parse_process_uids(std::string_view text, ApiLevel api) {
  const std::size_t letter = text.find('i');
  if (letter == std::string_view::npos || !text.starts_with('u')) return std::nullopt;
  const std::optional<Uid> app = parse_formatted_uid(text.substr(0, letter), api);
  const std::string_view digits = text.substr(letter + 1);
  std::int32_t offset = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), offset);
  if (!app || spell(offset).view() != digits) return std::nullopt;

  const std::int64_t app_id = std::int64_t{kIsolatedIds.first} + offset;
  if (app_id < 0 || app_id >= kPerUserRange) return std::nullopt;
  const Uid process = get_uid(get_user_id(*app), AppId{static_cast<std::int32_t>(app_id)}, api);
  if (process.value < 0 || process == *app) return std::nullopt;
  return ProcessUids{process, *app};
}

}  // namespace uidspec
