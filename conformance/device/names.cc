#include "device/names.h"

#include <algorithm>

#include "uidspec/users/flags.h"

namespace uidspec::device {
namespace {

// clang-format off
constexpr DatedName kInstallPermissions[] = {
    {17, "android.permission.INTERNET"}, {17, "android.permission.NFC"},
    {17, "android.permission.BLUETOOTH"}, {17, "android.permission.BLUETOOTH_ADMIN"},
    {17, "com.a.permission.C2D_MESSAGE"}, {17, "com.a.sync-data"},
    {17, "android.permission.ACCESS_NETWORK_STATE"}, {17, "android.permission.ACCESS_WIFI_STATE"},
    {17, "android.permission.CHANGE_WIFI_STATE"}, {17, "android.permission.CHANGE_NETWORK_STATE"},
    {17, "android.permission.WAKE_LOCK"}, {17, "android.permission.VIBRATE"},
    {17, "android.permission.RECEIVE_BOOT_COMPLETED"},
    {17, "android.permission.MODIFY_AUDIO_SETTINGS"}, {17, "android.permission.READ_SYNC_SETTINGS"},
    {17, "android.permission.WRITE_SYNC_SETTINGS"},
    {17, "android.permission.CHANGE_WIFI_MULTICAST_STATE"},
    {17, "android.permission.KILL_BACKGROUND_PROCESSES"},
    {17, "android.permission.ACCESS_LOCATION_EXTRA_COMMANDS"},
    {17, "android.permission.BROADCAST_STICKY"}, {17, "android.permission.DISABLE_KEYGUARD"},
    {17, "android.permission.EXPAND_STATUS_BAR"}, {17, "android.permission.SET_WALLPAPER"},
    {17, "android.permission.REORDER_TASKS"}, {17, "android.permission.INTERACT_ACROSS_USERS"},
    {17, "android.permission.INTERACT_ACROSS_USERS_FULL"}, {17, "android.permission.MANAGE_USERS"},
    {17, "android.permission.WRITE_SECURE_SETTINGS"}, {17, "com.android.vending.BILLING"},
    {17, "com.android.alarm.permission.SET_ALARM"},
    {17, "com.android.launcher.permission.INSTALL_SHORTCUT"},
    {17, "com.google.android.c2dm.permission.RECEIVE"},
    {17, "com.google.android.providers.gsf.permission.READ_GSERVICES"},
    {17, "com.google.android.finsky.permission.BIND_GET_INSTALL_REFERRER_SERVICE"},
    {17, "com.sec.android.provider.badge.permission.READ"},
    {17, "org.fernhill.maps.permission.MAPS_RECEIVE"},
    {17, "de.ashgrove.push-service.permission.receive"},
    {17, "com.quillon.mail.DYNAMIC_RECEIVER_NOT_EXPORTED_PERMISSION"},
    {23, "android.permission.USE_FINGERPRINT"},
    {23, "android.permission.REQUEST_IGNORE_BATTERY_OPTIMIZATIONS"},
    {28, "android.permission.FOREGROUND_SERVICE"}, {28, "android.permission.USE_BIOMETRIC"},
    {30, "android.permission.QUERY_ALL_PACKAGES"},
    {34, "android.permission.FOREGROUND_SERVICE_DATA_SYNC"},
};

constexpr DatedName kRuntimePermissions[] = {
    {23, "android.permission.CAMERA"}, {23, "android.permission.RECORD_AUDIO"},
    {23, "com.a.permission.read-notes"}, {23, "com.google.android.gms.permission.CAR_SPEED"},
    {23, "com.android.voicemail.permission.ADD_VOICEMAIL"},
    {23, "android.permission.ACCESS_FINE_LOCATION"},
    {23, "android.permission.ACCESS_COARSE_LOCATION"}, {23, "android.permission.READ_CONTACTS"},
    {23, "android.permission.READ_PHONE_STATE"}, {23, "android.permission.READ_EXTERNAL_STORAGE"},
    {23, "android.permission.WRITE_EXTERNAL_STORAGE"}, {23, "android.permission.BODY_SENSORS"},
    {26, "android.permission.READ_PHONE_NUMBERS"},
    {29, "android.permission.ACCESS_BACKGROUND_LOCATION"},
    {31, "android.permission.BLUETOOTH_CONNECT"},
    {33, "android.permission.POST_NOTIFICATIONS"},
    {33, "android.permission.BODY_SENSORS_BACKGROUND"},
    {34, "android.permission.health.READ_STEPS"}, {34, "android.permission.health.READ_HEART_RATE"},
    {34, "android.permission.health.WRITE_VO2_MAX"},
};

// UserRestrictionsUtils.USER_RESTRICTIONS, and to API 23 UserManagerService.writeRestrictionsLocked.
constexpr DatedName kRestrictionKeys[] = {
    {18, "no_config_wifi"}, {18, "no_modify_accounts"}, {18, "no_install_apps"},
    {18, "no_uninstall_apps"}, {18, "no_share_location"}, {18, "no_install_unknown_sources"},
    {18, "no_config_bluetooth"}, {18, "no_usb_file_transfer"}, {18, "no_config_credentials"},
    {18, "no_remove_user"},
    {21, "no_sms"}, {21, "no_outgoing_calls"}, {21, "no_debugging_features"}, {21, "no_config_vpn"},
    {21, "no_config_tethering"}, {21, "no_factory_reset"}, {21, "no_add_user"},
    {21, "ensure_verify_apps"}, {21, "no_config_cell_broadcasts"},
    {21, "no_config_mobile_networks"}, {21, "no_control_apps"}, {21, "no_physical_media"},
    {21, "no_unmute_microphone"}, {21, "no_adjust_volume"}, {21, "no_create_windows"},
    {21, "no_cross_profile_copy_paste"},
    {21, "no_outgoing_beam"},
    {23, "no_network_reset"}, {23, "no_fun"}, {23, "no_wallpaper"}, {23, "no_safe_boot"},
    {23, "allow_parent_profile_app_linking"},
    {24, "no_camera"}, {24, "no_run_in_background"}, {24, "no_data_roaming"},
    {24, "no_set_user_icon"}, {24, "no_set_wallpaper"},
    {25, "no_oem_unlock"}, {25, "disallow_unmute_device"},
    {26, "no_bluetooth"}, {26, "no_bluetooth_sharing"},
    {26, "no_add_managed_profile"}, {26, "no_remove_managed_profile"}, {26, "no_autofill"},
    {28, "no_airplane_mode"}, {28, "no_ambient_display"}, {28, "no_config_brightness"},
    {28, "no_config_date_time"}, {28, "no_config_locale"}, {28, "no_config_location"},
    {28, "no_config_screen_timeout"}, {28, "no_printing"}, {28, "no_sharing_into_profile"},
    {28, "no_system_error_dialogs"}, {28, "no_unified_password"}, {28, "no_user_switch"},
    {29, "disallow_config_private_dns"}, {29, "no_content_capture"}, {29, "no_content_suggestions"},
    {29, "no_install_unknown_sources_globally"},
    {31, "disallow_camera_toggle"}, {31, "disallow_microphone_toggle"},
    {33, "no_add_clone_profile"}, {33, "no_add_wifi_config"}, {33, "no_change_wifi_state"},
    {33, "no_sharing_admin_configured_wifi"}, {33, "no_wifi_direct"}, {33, "no_wifi_tethering"},
    {34, "no_cellular_2g"}, {34, "no_grant_admin"}, {34, "no_ultra_wideband_radio"},
    {34, "disallow_config_default_apps"},
    {35, "no_add_private_profile"}, {35, "no_assist_content"},
    {35, "no_near_field_communication_radio"}, {35, "no_sim_globally"}, {35, "no_thread_network"},
    {35, "no_change_near_field_communication_radio"},
};
// clang-format on

constexpr PlatformSharedUser kPlatformSharedUsers[] = {
    {17, "android.uid.system", 1000},    {17, "android.uid.phone", 1001},
    {17, "android.uid.bluetooth", 1002}, {17, "android.uid.log", 1007},
    {17, "android.uid.nfc", 1027},       {18, "android.uid.shell", 2000},
    {28, "android.uid.se", 1068},        {29, "android.uid.networkstack", 1073},
};

// In the order of UserType.
constexpr UserKind kUserKinds[] = {
    {17, UserType::kSystem, "full.SYSTEM", users::kFlagPrimary | users::kFlagAdmin, false},
    {17, UserType::kSecondary, "full.SECONDARY", 0, false},
    {17, UserType::kGuest, "full.GUEST", users::kFlagGuest, false},
    {18, UserType::kRestricted, "full.RESTRICTED", users::kFlagRestricted, false},
    {21, UserType::kManaged, "profile.MANAGED", users::kFlagManagedProfile, true},
    {25, UserType::kDemo, "full.DEMO", users::kFlagDemo, false},
    {31, UserType::kClone, "profile.CLONE", 0, true},
    {35, UserType::kPrivate, "profile.PRIVATE", 0, true},
};

template <typename Row, std::size_t kSize>
std::span<const Row> rows_until(const Row (&rows)[kSize], ApiLevel api) {
  std::size_t count = kSize;
  while (count > 0 && rows[count - 1].first_api > api.value) --count;
  return {rows, count};
}

}  // namespace

std::span<const DatedName> install_permissions(ApiLevel api) {
  return rows_until(kInstallPermissions, api);
}
std::span<const DatedName> runtime_permissions(ApiLevel api) {
  return rows_until(kRuntimePermissions, api);
}
std::span<const DatedName> restriction_keys(ApiLevel api) {
  return rows_until(kRestrictionKeys, api);
}
std::span<const PlatformSharedUser> platform_shared_users(ApiLevel api) {
  return rows_until(kPlatformSharedUsers, api);
}
std::span<const UserKind> user_kinds(ApiLevel api) { return rows_until(kUserKinds, api); }

const UserKind& kind_of(UserType type) { return kUserKinds[static_cast<int>(type)]; }

std::int32_t usual_flags(UserType type, ApiLevel api) {
  std::int32_t flags = kind_of(type).flags | users::kFlagInitialized;
  if (api < ApiLevel{30}) return flags;
  flags |= kind_of(type).is_profile ? users::kFlagProfile : users::kFlagFull;
  if (type != UserType::kSystem) return flags;
  return flags | users::kFlagSystem | (api >= ApiLevel{34} ? users::kFlagMain : 0);
}

std::string any_package_name(gen::Random& random) {
  std::string name =
      random.pick({"com.a", "com.a", "com.android", "com.google.android", "com.quillon",
                   "org.fernhill", "de.ashgrove", "io.BlueWren", "net.tin_roof", "jp.co.k2"});
  if (name.size() > 5 || random.one_in(2)) {
    name += random.pick({".b", ".mail", ".maps", ".camera2", ".Launcher", ".fit_track", ".notes",
                         ".providers.media", ".apps.photos", ".uid", ".package", ".user0"});
  }
  if (random.one_in(4))
    name += random.pick({".c", ".lite", ".beta", ".overlay.common.auto_generated_rro_product__"});
  return name;
}

std::string_view any_user_name(gen::Random& random) {
  return random.pick({"Owner", "Guest", "Work profile", "Work: EU", "a}b", "{x:10}", "null",
                      " padded ", "机主", "Kid😀", "𠮷 Zoë", "<\"a\" & 'b'>", "10", "Lee, Sam",
                      "&amp;", "]]>"});
}

}  // namespace uidspec::device
