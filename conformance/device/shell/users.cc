// `pm list users`, `cmd user list -v` and `dumpsys user`.
#include <algorithm>
#include <vector>

#include "device/names.h"
#include "device/shell/layout.h"
#include "device/shell/printers.h"
#include "uidspec/ids/ranges.h"
#include "uidspec/users/flags.h"

namespace uidspec::device {
namespace {

// clang-format off
constexpr LayoutRow kListedUser[] = {
    {17, kNow, "\tUserInfo{$id:$name:$hex}"},
    {21, kNow, "$is_running running"},
    {17, kNow, "\n"},
};

// UserManagerServiceShellCommand.runList.
constexpr LayoutRow kVerboseUser[] = {
    {30, kNow, "$index: id=$id, name=$name"},
    {33, kNow, ", type=$type"},
    {30, kNow, ", flags=$flag_names"},
    {31, kNow, " (parentId=$parent)"},
    {30, kNow, "$is_running (running)"},
    {31, kNow, "$is_managed (profile-owner)"},
    {30, kNow, "$is_current (current)"},
    {34, kNow, "$is_visible (visible)"},
    {30, kNow, "\n"},
};

// UserManagerService.dump.
constexpr LayoutRow kUserDumpStart[] = {
    {30, kNow, "Current user: 0\n"},
    {31, kNow, "\n"},
    {17, kNow, "Users:\n"},
};

constexpr LayoutRow kDumpedUser[] = {
    {17, kNow, "  UserInfo{$id:$name:$hex} serialNo=$serial"},
    {30, kNow, " isPrimary=$primary"},
    {31, kNow, " parentId=$parent"},
    {17, kNow, "$is_removing <removing> "},
    {17, kNow, "$is_partial <partial>"},
    {17, kNow, "\n"},
    {30, kNow, "    Type: android.os.usertype.$type\n    Flags: $flags ($flag_names)\n"},
    {26, kNow, "    State: $state\n"},
    {17, kNow, "    Created: $time\n    Last logged in: $time\n"},
    {24, kNow, "    Last logged in fingerprint: demo/demo/demo:1/AB1C/1:user/release-keys\n"},
    {28, kNow, "    Start time: $time\n    Unlock time: $time\n"},
    {34, kNow, "    Last entered foreground: $time\n"},
    {24, kNow, "    Has profile owner: $managed\n    Restrictions:\n$restrictions"},
    {26, 33,   "    Device policy global restrictions:\n      null\n"},
    {24, 29,   "    Device policy local restrictions:\n      null\n"},
    {30, 33,   "    Device policy local restrictions:\n      none\n"},
    {34, kNow, "    Device policy restrictions:\n      null\n"},
    {24, kNow, "    Effective restrictions:\n$restrictions"},
    {36, kNow, "    Can have profile: $primary\n"},
    {34, kNow, "    UserProperties:\n        mPropertiesPresent=0\n        mShowInLauncher=0\n"
               "        mStartWithParent=false\n"},
    {33, kNow, "    Ignore errors preparing storage: false\n"},
};

// Like the user's properties, the blocks on visibility and on types have only their first lines.
constexpr LayoutRow kUserDumpEnd[] = {
    {24, kNow, "\n"},
    {31, kNow, "Device properties:\n"},
    {24, 25,   "  Device policy global restrictions:\n    null\n\n  Global restrictions owner id:-10000\n\n"},
    {26, 33,   "  Device owner id:-10000\n\n"},
    {34, kNow, "  Device policy global restrictions:\n    null\n"},
    {24, kNow, "  Guest restrictions:\n$restrictions\n  Device managed: false\n"},
    {24, 30,   "  Started users state: {$states}\n"},
    {31, kNow, "  Started users state: [$states]\n  Cached user IDs: [$ids]\n"
               "  Cached user IDs (including pre-created): [$ids]\n"},
    {34, kNow, "\nUserVisibilityMediator\n  DBG: false\n  Current user id: 0\n  Visible users: [0]\n"
               "  Number of started visible user / profile group mappings: 1\n    u:0 -> pg:0\n\n"},
    {24, 29,   "\n  Max users: 32\n"},
    {30, kNow, "\n  Max users: 32 (limit reached: false)\n"},
    {24, kNow, "  Supports switchable users: true\n  All guests ephemeral: false\n"},
    {30, kNow, "  Force ephemeral users: false\n"},
    {30, 33,   "  Is split-system user: false\n"},
    {30, kNow, "  Is headless-system mode: false\n"},
    {30, 33,   "  User version: 9\n"},
    {34, kNow, "  User version: 11\n"},
    {31, kNow, "  Owner name: Owner\n"},
    {34, kNow, "  Boot user: -10000\n"},
    {35, kNow, "Can add private profile: true\n"},
    {30, 30,   "\n  User types (1 types):\n"},
    {31, kNow, "\nNumber of listeners for\n  restrictions: 4\n  user lifecycle events: 3\n\n"
               "User types version: 0\nUser types (1 types):\n"},
    {30, kNow, "    android.os.usertype.full.SYSTEM: \n        mName: android.os.usertype.full.SYSTEM\n"
               "        mBaseType: FULL|SYSTEM\n"},
};
// clang-format on

// DebugUtils.flagsToString: the names in alphabetical order, then any other bits in hex.
std::string user_flag_names(std::int32_t flags) {
  std::vector<std::string_view> names;
  for (std::int32_t bit = 1; bit <= users::kFlagForTesting; bit <<= 1) {
    if ((flags & bit) == 0) continue;
    names.push_back(users::flag_name(bit));
    flags &= ~bit;
  }
  std::sort(names.begin(), names.end());
  const std::string others = hex_digits(flags);
  if (flags != 0 || names.empty()) names.push_back(others);
  std::string text;
  for (const std::string_view name : names) text.append(text.empty() ? "" : "|").append(name);
  return text;
}

std::string restriction_lines(const std::vector<Restriction>& restrictions,
                              std::string_view indent) {
  std::string lines;
  for (const Restriction& one : restrictions) lines.append(indent).append(one.key) += '\n';
  return lines.empty() ? std::string(indent) + "none\n" : lines;
}

void print_user(std::string& out, std::span<const LayoutRow> rows, const User& user, ApiLevel api,
                std::size_t index = 0) {
  gen::Random random = choices(user.details);
  const bool is_owner = user.id == kUserSystem;
  const bool is_profile = kind_of(user.type).is_profile;
  print_rows(out, rows, api,
             {{"id", std::to_string(user.id.value)},
              {"name", user.name.value_or("null")},
              {"hex", hex_digits(user.flags)},
              {"time", random.pick({"<unknown>", "+8d6h43m0s831ms ago", "+40s624ms ago"})},
              {"is_running", only_if(user.is_running)},
              {"index", std::to_string(index)},
              {"type", kind_of(user.type).name},
              {"flags", std::to_string(user.flags)},
              {"flag_names", user_flag_names(user.flags)},
              {"parent", only_if(is_profile, "0")},
              {"is_managed", only_if(user.type == UserType::kManaged)},
              {"is_current", only_if(is_owner)},
              {"is_visible", only_if(is_owner || (is_profile && user.is_running))},
              {"serial", std::to_string(user.serial)},
              {"primary", java_bool(is_owner)},
              {"is_removing", only_if(user.is_partial && random.one_in(2))},
              {"is_partial", only_if(user.is_partial)},
              {"state", user.is_running ? "RUNNING_UNLOCKED" : "-1"},
              {"managed", java_bool(user.type == UserType::kManaged)},
              {"restrictions", restriction_lines(user.restrictions, "      ")}});
}

}  // namespace

std::string print_user_list(const Device& device) {
  std::string out = "Users:\n";
  for (const User& user : device.users) {
    if (!user.is_partial) print_user(out, kListedUser, user, device.api);
  }
  return out;
}

std::string print_verbose_user_list(const Device& device) {
  std::string lines;
  std::size_t count = 0;
  for (const User& user : device.users) {
    if (!user.is_partial) print_user(lines, kVerboseUser, user, device.api, count++);
  }
  return std::to_string(count) + " users:\n\n" + lines;
}

std::string print_user_dump(const Device& device) {
  std::string out;
  print_rows(out, kUserDumpStart, device.api, {});
  std::string ids;
  std::string states;
  for (const User& user : device.users) {
    print_user(out, kDumpedUser, user, device.api);
    const std::string item = (user.id == kUserSystem ? "" : ", ") + std::to_string(user.id.value);
    if (!user.is_partial) ids += item;
    if (user.is_running) states += item + (device.api >= ApiLevel{31} ? "=RUNNING_UNLOCKED" : "=3");
  }
  print_rows(out, kUserDumpEnd, device.api,
             {{"restrictions", restriction_lines(device.guest_restrictions, "    ")},
              {"states", states},
              {"ids", ids}});
  return out;
}

}  // namespace uidspec::device
