#include "uidspec/names/framework.h"

#include <cstdint>

#include "names/scanner.h"
#include "names/speller.h"
#include "uidspec/ids/user_handle.h"

namespace uidspec {
namespace {

// Before this, the number after `a` is the whole app id, and system ids have no letter of their
// own.
constexpr bool prints_app_offset(ApiLevel api) { return api >= ApiLevel{19}; }

// What follows the user: letters, then the app id less a base.
struct Spelling {
  Letters letters;
  std::int32_t base;
};
constexpr Spelling kByRange[] = {{{"s"}, 0},
                                 {{"a"}, kApplicationIds.first},
                                 {{"ai"}, kAppZygoteIsolatedIds.first},
                                 {{"i"}, kIsolatedIds.first}};
constexpr Spelling kWholeAppId{{"a"}, 0};

// The range is counted, not branched to: on a mix of ids that halves the time.
const Spelling& spelling_of(std::int32_t app, ApiLevel api) {
  if (!prints_app_offset(api) && app < kIsolatedIds.first) return kWholeAppId;
  const int past_system = app >= kApplicationIds.first;
  if (!has_app_zygote(api)) return kByRange[past_system + 2 * (app >= kIsolatedIds.first)];
  // Android tests `>` where it means `>=`, so 99000 is u0ai9000.
  return kByRange[past_system + (app >= kAppZygoteIsolatedIds.first) + (app > kIsolatedIds.first)];
}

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

Name format_uid(Uid uid, ApiLevel api) {
  if (uid.value < 0) return spell("-", -static_cast<std::uint32_t>(uid.value));
  if (uid.value < kApplicationIds.first) return spell(uid.value);
  const std::int32_t app = get_app_id(uid).value;
  const Spelling& spelling = spelling_of(app, api);
  return spell("u", get_user_id(uid).value, spelling.letters, app - spelling.base);
}

std::optional<Uid> parse_formatted_uid(std::string_view text, ApiLevel api) {
  const Uid uid{static_cast<std::int32_t>(read_formatted_uid(text, api))};
  if (format_uid(uid, api).view() != text) return std::nullopt;
  return uid;
}

}  // namespace uidspec
