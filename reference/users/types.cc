// Each table is in the order of its enum.
#include "uidspec/users/types.h"

namespace uidspec::users {

std::string_view name_of(UserState state) {
  static constexpr std::string_view kNames[] = {"BOOTING", "RUNNING", "STOPPING", "SHUTDOWN"};
  return kNames[static_cast<int>(state)];
}

std::string_view name_of(Action action) {
  static constexpr std::string_view kNames[] = {
      "USER_ADDED",      "USER_REMOVED",    "MANAGED_PROFILE_REMOVED", "USER_STARTED",
      "USER_STARTING",   "USER_INITIALIZE", "BOOT_COMPLETED",          "USER_BACKGROUND",
      "USER_FOREGROUND", "USER_SWITCHED",   "USER_STOPPING",           "SHUTDOWN",
      "USER_STOPPED"};
  return kNames[static_cast<int>(action)];
}

std::string_view name_of(Callback::Kind kind) {
  static constexpr std::string_view kNames[] = {"switching", "switch_complete", "stopped",
                                                "stop_aborted"};
  return kNames[static_cast<int>(kind)];
}

std::string_view name_of(Work work) {
  static constexpr std::string_view kNames[] = {
      "show_dialog",        "dialog_shown",       "services_start",
      "services_switch",    "report_switch",      "switch_timeout",
      "continue_switch",    "report_complete",    "done:USER_INITIALIZE",
      "done:USER_STARTING", "done:USER_STOPPING", "done:SHUTDOWN",
      "done:USER_REMOVED",  "stop_callback",      "delete_user",
      "write_user",         "start_profiles",     "idle"};
  return kNames[static_cast<int>(work)];
}

}  // namespace uidspec::users
