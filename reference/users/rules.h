// The limits, delays and file layout of Android 6.0, each with the constant that it comes from.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "uidspec/users/types.h"

namespace uidspec::users {

struct Rules {
  int max_managed_profiles;       // UserManagerService.MAX_MANAGED_PROFILES.
  std::size_t max_running_users;  // ActivityManagerService.MAX_RUNNING_USERS.
  Millis write_delay;             // UserManagerService.WRITE_USER_DELAY.
  Millis switch_timeout;          // ActivityManagerService.USER_SWITCH_TIMEOUT.
  Millis start_profiles_delay;    // ActivityManagerService.scheduleStartProfilesLocked.
  Millis last_unset_clock;        // UserManagerService.EPOCH_PLUS_30_YEARS.
  int list_version;               // UserManagerService.USER_VERSION.
  std::string_view system_controlled_restriction;        // One that the setters ignore.
  std::span<const std::string_view> saved_restrictions;  // In the order of the files.
};

// UserManagerService.writeRestrictionsLocked.
inline constexpr std::string_view kAndroid6Restrictions[] = {
    "no_config_wifi",
    "no_modify_accounts",
    "no_install_apps",
    "no_uninstall_apps",
    "no_share_location",
    "no_install_unknown_sources",
    "no_config_bluetooth",
    "no_usb_file_transfer",
    "no_config_credentials",
    "no_remove_user",
    "no_debugging_features",
    "no_config_vpn",
    "no_config_tethering",
    "no_network_reset",
    "no_factory_reset",
    "no_add_user",
    "ensure_verify_apps",
    "no_config_cell_broadcasts",
    "no_config_mobile_networks",
    "no_control_apps",
    "no_physical_media",
    "no_unmute_microphone",
    "no_adjust_volume",
    "no_outgoing_calls",
    "no_sms",
    "no_fun",
    "no_create_windows",
    "no_cross_profile_copy_paste",
    "no_outgoing_beam",
    "no_wallpaper",
    "no_safe_boot",
    "allow_parent_profile_app_linking",
};

inline constexpr Rules kAndroid6{
    .max_managed_profiles = 1,
    .max_running_users = 3,
    .write_delay = 2000,
    .switch_timeout = 2000,
    .start_profiles_delay = 1000,
    .last_unset_clock = 946080000000,
    .list_version = 5,
    .system_controlled_restriction = "no_record_audio",
    .saved_restrictions = kAndroid6Restrictions,
};

}  // namespace uidspec::users
