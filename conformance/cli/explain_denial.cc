#include <fmt/core.h>

#include <charconv>

#include "cli/explain.h"
#include "protocol/printable.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/names/framework.h"

namespace uidspec {
namespace {

constexpr std::string_view kDenialRule = "The rule: docs/rules.md#handleincominguser\n";

// What follows `marker` in `text`, up to one of the characters in `stops`.
std::optional<std::string_view> text_after(std::string_view text, std::string_view marker,
                                           std::string_view stops) {
  const std::size_t at = text.find(marker);
  if (at == std::string_view::npos) return std::nullopt;
  text.remove_prefix(at + marker.size());
  return text.substr(0, text.find_first_of(stops));
}

std::optional<std::int32_t> number_after(std::string_view text, std::string_view marker) {
  const std::string_view rest = text_after(text, marker, "").value_or("");
  std::int32_t number = 0;
  if (std::from_chars(rest.data(), rest.data() + rest.size(), number).ec != std::errc{})
    return std::nullopt;
  return number;
}

std::string describe_target(UserId user) {
  if (user == kUserCurrent) {
    return "user -2, USER_CURRENT: the foreground user, and what `am` asks for without --user";
  }
  if (user == kUserAll) return "user -1, USER_ALL: every user";
  return fmt::format("user {}", user.value);
}

std::optional<std::string> explain_cross_user(std::string_view text) {
  const auto target = number_after(text, " asks to run as user ");
  auto own_user = number_after(text, " but is calling from user ");
  std::string caller =
      fmt::format("a process of user {} (worded as on API 17-28)", own_user.value_or(0));
  if (const auto name = text_after(text, " but is calling from uid ", "; ")) {
    const auto uid = parse_formatted_uid(*name, kLastApi);
    if (!uid) return std::nullopt;
    own_user = get_user_id(*uid).value;
    caller = fmt::format("{}: uid {}, app id {} in user {} (worded as from API 29)", *name,
                         uid->value, get_app_id(*uid).value, *own_user);
  }
  if (!target || !own_user) return std::nullopt;

  std::string out =
      "handleIncomingUser refused a call that names another user than the caller's.\n";
  out +=
      fmt::format("  caller     {}\n  asked for  {}\n", caller, describe_target(UserId{*target}));
  if (const auto needs = text_after(text, "; this requires ", "\r\n")) {
    out += fmt::format("  needs      {}\n", printable(*needs, 300));
  }
  if (*target == kUserCurrent.value) {
    out +=
        "-2 is compared with the caller's user before it is resolved, so it needs the permission\n"
        "even when that user is in the foreground.\n";
  }
  return out + fmt::format(
                   "Naming the caller's own user needs no permission: pass `--user {}`. The shell "
                   "holds the\npermission, so the same command works through `adb shell`.\n",
                   *own_user);
}

}  // namespace

std::optional<std::string> explain_denial(std::string_view text) {
  std::optional<std::string> out = explain_cross_user(text);
  if (const auto user = number_after(text, "Shell does not have permission to access user ")) {
    out = fmt::format(
        "User {} has the restriction no_debugging_features, as work profiles and secure folders "
        "often do.\nFrom API 21 it keeps out the shell (uid 2000), whatever its permissions. Name "
        "another user,\nas in `--user 0`.\n",
        *user);
  } else if (const auto special = number_after(text, "Call does not support special user #")) {
    out = fmt::format("The call acts on one real user, but was given {}.\n",
                      describe_target(UserId{*special}));
  }
  if (out) *out += kDenialRule;
  return out;
}

}  // namespace uidspec
