// userlist.xml and N.xml: UserManagerService.writeUserListLP and writeUserLP.
#include <string>
#include <vector>

#include "device/names.h"
#include "device/xml/files.h"
#include "device/xml/serializer.h"
#include "uidspec/ids/ranges.h"

namespace uidspec::device {
namespace {

// UserManagerService.USER_VERSION.
std::int32_t user_version(ApiLevel api) {
  struct Row {
    int first_api;
    std::int32_t version;
  };
  for (const Row row : {Row{34, 11}, {30, 9}, {26, 7}, {24, 6}, {21, 5}, {19, 4}, {18, 2}}) {
    if (api.value >= row.first_api) return row.version;
  }
  return 1;
}

// From Android 15 a feature flag moves the guests' restrictions into the file of user 0.
bool has_moved_guest_restrictions(const Device& device) {
  return device.api >= ApiLevel{35} && choices(device.details, 'm').one_in(2);
}

void write_restrictions(Serializer& out, const std::vector<Restriction>& restrictions) {
  out.open("restrictions");
  for (const Restriction& each : restrictions) out.boolean(each.key, each.value);
  out.close();
}

void write_guest_restrictions(Serializer& out, const Device& device) {
  write_restrictions(out.open("guestRestrictions"), device.guest_restrictions);
  out.close();
}

// Those that a device policy sets are not the user's own.
void write_policy(Serializer& out, ApiLevel api) {
  constexpr std::string_view kKey = "no_camera";
  if (api < ApiLevel{30} || api == ApiLevel{34}) {
    out.open("device_policy_restrictions").boolean(kKey, true).close();
    return;
  }
  out.open("device_policy_local_restrictions");
  if (out.writes("restrictions_user")) {
    write_restrictions(out.open("restrictions_user").number("user_id", 0), {{kKey}});
    out.close();
  } else {
    out.boolean(kKey, true);
  }
  out.close();
}

RestrictionValues values_of(const std::vector<Restriction>& restrictions) {
  RestrictionValues values;
  for (const Restriction& each : restrictions) values.emplace(each.key, each.value);
  return values;
}

}  // namespace

xml::Document user_list_xml(const Device& device) {
  Serializer out(device.api, "users");
  out.number("nextSerialNumber", device.next_serial).number("version", user_version(device.api));
  out.number("userTypeConfigVersion", 0);
  if (!has_moved_guest_restrictions(device)) write_guest_restrictions(out, device);
  for (const char* tag : {"globalRestrictionOwnerUserId", "deviceOwnerUserId"})
    out.open(tag).number("id", -10000).close();
  for (const User& user : device.users) out.open("user").number("id", user.id.value).close();
  out.maybe_add_vendor_element(device.details);
  return out.finish();
}

UserListFile user_list(const Device& device) {
  UserListFile list{{}, device.next_serial, user_version(device.api)};
  for (const User& user : device.users) list.ids.push_back(user.id);
  if (!has_moved_guest_restrictions(device))
    list.guest_restrictions = values_of(device.guest_restrictions);
  return list;
}

xml::Document user_xml(const Device& device) {
  const User& user = device.chosen_user();
  gen::Random random = choices(user.details, 'x');
  const std::int64_t time = any_time(random);
  Serializer out(device.api, "user");
  out.number("id", user.id.value).number("serialNumber", user.serial).number("flags", user.flags);
  out.string("type", out.keep("android.os.usertype." + std::string(kind_of(user.type).name)));
  out.number("created", user.id == kUserSystem ? 0 : time, xml::Type::kLong);
  out.number("lastLoggedIn", time, xml::Type::kLong)
      .string("lastLoggedInFingerprint", kFingerprint);
  out.number("lastEnteredForeground", time, xml::Type::kLong);
  if (user.is_partial) out.boolean("partial", true);
  if (user.profile_group) out.number("profileGroupId", user.profile_group->value);
  out.number("profileBadge", 0);
  if (user.name) out.open("name").text(*user.name).close();
  // From Android 7 a user for whom none was ever set has no such element.
  if (!user.restrictions.empty() || device.api < ApiLevel{24} || !random.one_in(3))
    write_restrictions(out, user.restrictions);
  if (user.id == kUserSystem && has_moved_guest_restrictions(device))
    write_guest_restrictions(out, device);
  if (random.one_in(3)) write_policy(out, device.api);
  out.open("userProperties").close();
  if (device.api >= ApiLevel{33}) out.open("ignorePrepareStorageErrors").text("false").close();
  out.maybe_add_vendor_element(user.details);
  return out.finish();
}

UserFile user_file(const Device& device) {
  const User& user = device.chosen_user();
  return {user.id,
          user.serial,
          user.flags,
          user.name,
          user.profile_group,
          user.is_partial,
          values_of(user.restrictions)};
}

}  // namespace uidspec::device
