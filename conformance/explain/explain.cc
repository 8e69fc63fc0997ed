#include "explain/explain.h"

#include <algorithm>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "explain/denials.h"
#include "explain/events.h"
#include "explain/explain_id.h"
#include "explain/mentions.h"
#include "explain/refusals.h"
#include "uidspec/access/component_permission.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/names/framework.h"

namespace uidspec {
namespace {

using Check = Denial::Check;

constexpr const char* kMayBeCut = " (the text breaks off here, so digits may be missing)";

std::string user_text(UserId user) {
  std::string text = "user " + std::to_string(user.value);
  if (user == kUserAll) text += ", USER_ALL: every user";
  if (user == kUserCurrent) {
    text += ", USER_CURRENT: the foreground user, and what `am` asks for without --user";
  }
  if (user == kUserCurrentOrSelf) text += ", USER_CURRENT_OR_SELF";
  if (user == kUserNull) text += ", USER_NULL: no user";
  return text;
}

bool accepts(const Denial& denial, std::string_view permission) {
  return std::find(denial.permissions.begin(), denial.permissions.end(), permission) !=
         denial.permissions.end();
}

bool is_about_users(const Denial& denial) {
  return denial.check != Check::kContext || denial.needs_cross_user_permission;
}

std::string denial_heading(const Denial& denial) {
  if (denial.check == Check::kIncomingUser) {
    return "handleIncomingUser refused a call that names another user than the caller's.\n";
  }
  if (denial.check == Check::kPackageManager) {
    return "The package manager's cross-user check, enforceCrossUserPermission, refused a call.\n";
  }
  if (denial.check == Check::kOtherService) {
    return "A service refused a call that needs a cross-user permission.\n";
  }
  if (!is_about_users(denial)) {
    return "A permission check refused a call. The number in its message is a uid, not a user.\n";
  }
  return "A cross-user check refused a call. Before Android 11 the package manager's is worded "
         "so.\n"
         "The number in its message is the caller's uid, not a user.\n";
}

std::string denial_facts(const Denial& denial) {
  std::string caller;
  if (denial.caller) {
    caller = std::string(format_uid(*denial.caller, kLastApi).view()) + ": uid " +
             std::to_string(denial.caller->value) + ", app id " +
             std::to_string(get_app_id(*denial.caller).value) + " in ";
  } else if (denial.calling_user) {
    caller = "a process of ";
  }
  std::string out;
  if (denial.calling_user) {
    out += "  caller     " + caller + "user " + std::to_string(denial.calling_user->value) +
           (denial.caller_may_be_cut ? kMayBeCut : "") + "\n";
  }
  if (denial.target) {
    out += "  asked for  " + user_text(*denial.target) +
           (denial.target_may_be_cut ? kMayBeCut : "") + "\n";
  }
  const char* lead = "  needs      ";
  for (const std::string& permission : denial.permissions) {
    out.append(lead).append("android.permission.").append(permission).append("\n");
    lead = "         or  ";
  }
  return out;
}

// How to do without the permission.
std::string advice_on_the_user(const Denial& denial) {
  // A number that may be cut says nothing of the user, but the `u10` of a name does.
  const bool is_cut =
      denial.caller_may_be_cut && (denial.check != Check::kIncomingUser || !denial.caller ||
                                   denial.caller->value < kApplicationIds.first);
  const std::optional<UserId>& own = denial.calling_user;
  const bool knows_own = own && !is_cut;
  if (knows_own && own == denial.target && !denial.target_may_be_cut) {
    return "This call needs the permission even for the caller's own user.\n";
  }
  std::string out;
  if (denial.target == kUserCurrent && denial.check == Check::kIncomingUser) {
    out =
        "-2 is compared with the caller's user before it is resolved, so it needs the "
        "permission\neven when that user is in the foreground.\n";
  }
  const bool names_a_user =
      denial.check == Check::kIncomingUser || denial.check == Check::kPackageManager;
  out += names_a_user ? "Naming the caller's own user needs no permission"
                      : "If the call takes a user, the caller's own mostly needs no permission";
  if (knows_own && *own >= kUserSystem) out += ": pass `--user " + std::to_string(own->value) + "`";
  return out + ".\n";
}

// How to come by the permission.
std::string advice_on_the_caller(const Denial& denial) {
  const std::optional<Uid> caller = denial.caller_may_be_cut ? std::nullopt : denial.caller;
  if (caller && get_app_id(*caller) == kShellAppId) {
    return "The caller is the shell, which has the permission only through its package, "
           "com.android.shell.\nThis device withholds it; root passes the check without it.\n";
  }
  if (caller && !check_component_permission(*caller, /*granted=*/true, kLastApi)) {
    return "The caller is an isolated process, to which no permission applies. Make the call from "
           "the\napp's own process.\n";
  }
  if (!caller || !is_app(*caller)) return "";
  std::string out;
  if (accepts(denial, "INTERACT_ACROSS_USERS")) {
    out = "An app that requests INTERACT_ACROSS_USERS can be given it with `pm grant`.\n";
  } else if (accepts(denial, "INTERACT_ACROSS_USERS_FULL")) {
    out = "An ordinary app cannot be given INTERACT_ACROSS_USERS_FULL.\n";
  }
  return out +
         "The shell holds the permission, so a command for this works through `adb shell`, "
         "unless the\nuser forbids debugging.\n";
}

std::string shell_restriction_text(const Denial& denial) {
  if (denial.target && *denial.target < kUserSystem) {
    return "The shell was refused the special user " + std::to_string(denial.target->value) +
           ". Name one real user with `--user N`;\n`pm list users` shows them.\n";
  }
  const std::string user =
      denial.target ? "User " + std::to_string(denial.target->value) : "The user asked for";
  std::string out = user + (denial.target_may_be_cut ? kMayBeCut : "") +
                    " has the restriction no_debugging_features.\nIt keeps out the shell (uid "
                    "2000), whatever its permissions, until whoever set it lifts it.\n";
  if (denial.target == kUserSystem) {
    return out +
           "On this user it comes from the device's owner or administrator. `pm list users` "
           "shows\nwhether there is another user to work in.\n";
  }
  out +=
      "Work profiles and secure folders often have it. If the command was not meant for that "
      "user,\nname another";
  return out + (denial.target ? ", as in `--user 0`.\n" : " with --user.\n");
}

std::string denial_paragraph(const Denial& denial) {
  constexpr const char* kRule = "The rule: docs/rules.md#handleincominguser\n";
  if (denial.check == Check::kShellRestriction) return shell_restriction_text(denial) + kRule;
  if (denial.check == Check::kSpecialUser) {
    return "The call acts on one real user, but was given " +
           (denial.target ? user_text(*denial.target) : "a special one") +
           ".\nName one of the users that `pm list users` shows.\n" + kRule;
  }
  std::string out = denial_heading(denial) + denial_facts(denial);
  if (!is_about_users(denial)) return out;
  return out + advice_on_the_user(denial) + advice_on_the_caller(denial) +
         (denial.check == Check::kIncomingUser ? kRule : "The rule: docs/explain.md#denials\n");
}

}  // namespace

std::optional<std::string> explain_text(const std::string& text, Levels levels) {
  std::set<NativeId> described;
  // One value alone may be anything that bionic reads, or a negative user.
  if (auto alone = explain_id(text, levels, described)) return alone;

  std::string out;
  std::set<std::string> said;
  const auto add = [&](const std::string& paragraph) {
    out.append(out.empty() ? "" : "\n").append(paragraph);
  };
  PastedText pasted(text);
  std::vector<Mention> mentions;
  for (const Denial& denial : take_denials(pasted)) {
    const std::string paragraph = denial_paragraph(denial);
    if (said.insert(paragraph).second) add(paragraph);
    if (denial.caller && !denial.caller_may_be_cut) {
      mentions.push_back({std::to_string(denial.caller->value)});
    }
  }
  for (const std::string& paragraph : explain_refusals(pasted)) {
    if (said.insert(paragraph).second) add(paragraph);
  }
  for (Mention& mention : find_event_uids(pasted)) mentions.push_back(std::move(mention));
  for (Mention& mention : find_mentions(pasted)) mentions.push_back(std::move(mention));
  for (const auto& [word, was_wrapped, may_be_cut] : mentions) {
    if (!said.insert(word).second) continue;
    auto paragraph = explain_id(word, levels, described);
    if (!paragraph || paragraph->empty()) continue;
    if (was_wrapped) *paragraph += word + " was read across the end of a line.\n";
    if (may_be_cut) *paragraph += word + " may be cut, and then stands for another id.\n";
    add(*paragraph);
  }
  if (out.empty()) return std::nullopt;
  return out;
}

}  // namespace uidspec
