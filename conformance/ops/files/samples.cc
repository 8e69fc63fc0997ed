// The files that the system server writes.
#include "ops/files/samples.h"

#include <map>
#include <set>
#include <utility>

#include "ops/ids/generator.h"

namespace uidspec::gen {
namespace {

using xml::Builder;
using xml::Type;

void add_truth(Builder& builder, std::string_view name, bool value) {
  builder.attribute(name, "", value ? Type::kTrue : Type::kFalse);
}

// Adds elements with this tag for some permissions, and gives those that are granted.
std::set<std::string> add_grants(Random& random, Builder& builder, std::string_view tag,
                                 bool has_granted) {
  std::set<std::string> granted;
  for (int number = random.pick({0, 1, 1, 2, 3}); number > 0; --number) {
    std::string name = numbered_permission(random, number);
    builder.open(tag).attribute("name", name, random.pick({Type::kString, Type::kInterned}));
    // Only from Android 11 does a missing `granted` mean no.
    const bool is_granted = has_granted ? !random.one_in(3) : tag == "item";
    if (has_granted) add_truth(builder, "granted", is_granted);
    if (has_granted || tag != "item")
      add_number(builder, "flags", random.pick({0, 0x30, 0xb00}), Type::kIntHex);
    builder.close();
    if (is_granted) granted.insert(std::move(name));
  }
  return granted;
}

void keep_grants(std::map<std::string, std::set<std::string>>& owners, const std::string& owner,
                 std::set<std::string> granted) {
  if (!granted.empty()) owners.emplace(owner, std::move(granted));
}

class PackagesWriter {
 public:
  PackagesWriter(Random& random, int perms_odds)
      : random_(random), perms_odds_(perms_odds), has_granted_(!random.one_in(4)) {}

  XmlSample<PackagesContent> run() {
    builder_.open("packages");
    if (random_.one_in(8)) add_preamble();
    for (int number = random_.pick({0, 0, 1, 1, 2}); number > 0; --number) {
      const bool is_system = number == 1 && random_.one_in(2);
      const char* const name = is_system     ? "android.uid.system"
                               : number == 1 ? "com.a"
                                             : "a.shared";
      content_.ids.shared_users[name].app_id = is_system ? AppId{1000} : unused_id();
    }
    const bool shared_users_come_first = random_.one_in(8);
    if (shared_users_come_first) add_shared_users();
    for (int number = random_.pick({1, 1, 2, 2, 3}); number > 0; --number) add_package(number);
    if (!shared_users_come_first) add_shared_users();
    return {builder_.close().finish(), std::move(content_)};
  }

 private:
  AppId unused_id() {
    std::int32_t id = random_.pick({10000, 10024, 10255, 19999, 0, 0});
    if (id == 0) id = random_.between(10000, 19999);
    if (random_.one_in(50)) id = random_.pick({32768, 65536 + 10024, 99999, 1010024});
    while (!used_ids_.insert(id).second) id += id < 15000 ? 1 : -1;
    return AppId{id};
  }

  // The permissions that packages define, in the same `item` elements as those that they hold.
  void add_preamble() {
    builder_.open("version");
    add_number(builder_, "sdkVersion", random_.between(23, 36));
    add_number(builder_, "databaseVersion", 3);
    builder_.close().open("permissions").open("item");
    builder_.attribute("name", "com.a.DEFINED").attribute("package", "com.a").close().close();
  }

  // Adds what is inside an entry and closes it. Gives its grants.
  std::set<std::string> finish_entry(bool may_have_grants) {
    if (random_.one_in(12)) {
      add_number(builder_.open("sigs"), "count", 1);
      add_number(builder_.open("cert"), "index", 0);
      builder_.attribute("key", "\x30\x82\x04\xa8", Type::kBytesHex).close().close();
    }
    std::set<std::string> granted;
    if (may_have_grants && random_.one_in(perms_odds_)) {
      granted = add_grants(random_, builder_.open("perms"), "item", has_granted_);
      builder_.close();
    }
    builder_.close();
    return granted;
  }

  void add_package(int number) {
    const std::string name = numbered_package(random_, number);
    auto& shared_users = content_.ids.shared_users;
    const bool is_member = !shared_users.empty() && random_.one_in(2);
    AppId id;
    if (is_member) {
      auto& user = (random_.one_in(2) ? *shared_users.begin() : *shared_users.rbegin()).second;
      user.members.insert(name);
      id = user.app_id;
    } else {
      id = unused_id();
    }
    content_.ids.packages.emplace(name, id);
    const char* const id_name = is_member ? "sharedUserId" : "userId";
    builder_.open("package").attribute("name", name).attribute("codePath", "/data/app/" + name);
    if (random_.one_in(6)) add_number(builder_, "ft", 0x17e5a3c2b10 + number, Type::kLongHex);
    add_number(builder_, id_name, id.value);
    if (random_.one_in(6)) add_number(builder_, "installerUid", 10099);
    keep_grants(content_.grants.packages, name, finish_entry(!is_member || random_.one_in(10)));
    if (!random_.one_in(8)) return;
    // The version of a system app that an update has replaced.
    builder_.open("updated-package").attribute("name", name + random_.pick({"", ".old"}));
    add_number(builder_.attribute("codePath", "/system/app/A"), id_name, id.value ^ 1);
    finish_entry(true);
  }

  void add_shared_users() {
    for (const auto& [name, user] : content_.ids.shared_users) {
      add_number(builder_.open("shared-user").attribute("name", name), "userId", user.app_id.value);
      keep_grants(content_.grants.shared_users, name, finish_entry(true));
    }
  }

  Random& random_;
  const int perms_odds_;
  const bool has_granted_;  // Before Android 6, a permission was listed only if it was held.
  Builder builder_;
  PackagesContent content_;
  std::set<std::int32_t> used_ids_;
};

RestrictionValues add_restrictions(Random& random, Builder& builder, Form form) {
  RestrictionValues values;
  builder.open("restrictions");
  for (const char* key : {"no_sms", "no_outgoing_calls", "no_fun", "ensure_verify_apps"}) {
    if (!random.one_in(3)) continue;
    // The releases that write ABX leave a false one out.
    const bool value = form != Form::kText || !random.one_in(3);
    add_truth(builder, key, value);
    values.emplace(key, value);
  }
  builder.close();
  return values;
}

// A serial number is never used again, so it can grow far beyond the ids.
std::int32_t serial_from(Random& random, std::int32_t least) {
  return least + random.pick({0, 0, 1, 7, 256, 65536, 2'000'000'000});
}

std::string stored_user_name(Random& random) {
  if (random.one_in(40)) return random.pick({"Kid\b", "a\x1b[0m", "a\xEF\xBF\xBF"});
  if (random.one_in(10)) return random.pick({"two\nlines", "a\tb", " ", "&amp;", "]]>"});
  return odd_user_name(random);
}

}  // namespace

XmlSample<PackagesContent> packages_sample(Random& random, int perms_odds) {
  return PackagesWriter(random, perms_odds).run();
}

XmlSample<GrantedPermissions> runtime_permissions_sample(Random& random) {
  const bool is_from_11 = random.one_in(2);
  const bool has_granted = !random.one_in(25);
  GrantedPermissions grants;
  Builder builder;
  builder.open("runtime-permissions");
  if (is_from_11) add_number(builder, "version", 8);
  builder.attribute("fingerprint", "acme/heron:11/1");
  for (int number = random.between(0, 3); number > 0; --number) {
    const bool is_shared = random.one_in(3);
    const std::string name = numbered_package(random, number);
    builder.open(is_shared    ? "shared-user"
                 : is_from_11 ? "package"
                              : "pkg")
        .attribute("name", name);
    keep_grants(is_shared ? grants.shared_users : grants.packages, name,
                add_grants(random, builder, is_from_11 ? "permission" : "item", has_granted));
    builder.close();
  }
  return {builder.close().finish(), std::move(grants)};
}

XmlSample<UserListFile> user_list_sample(Random& random, Form form) {
  std::set<std::int32_t> ids{0};
  for (int count = random.between(0, 3); count > 0; --count) ids.insert(real_user(random).value);
  UserListFile list;
  for (const std::int32_t id : ids) list.ids.emplace_back(id);
  if (random.one_in(25)) std::swap(list.ids.front(), list.ids.back());
  list.next_serial = serial_from(random, *ids.rbegin() + 10);
  list.version = random.between(1, 11);

  Builder builder;
  add_number(builder.open("users"), "nextSerialNumber", *list.next_serial);
  add_number(builder, "version", *list.version);
  if (random.one_in(2)) {
    list.guest_restrictions = add_restrictions(random, builder.open("guestRestrictions"), form);
    builder.close();
  }
  if (random.one_in(2)) {
    add_number(builder.open("deviceOwnerUserId"), "id", -10000);
    builder.close();
  }
  for (const UserId id : list.ids) {
    add_number(builder.open("user"), "id", id.value);
    builder.close();
  }
  return {builder.close().finish(), std::move(list)};
}

XmlSample<UserFile> user_sample(Random& random, Form form) {
  UserFile user;
  user.id = random.one_in(40) ? UserId{65536 + 10} : real_user(random);
  user.serial = serial_from(random, user.id.value);
  user.flags = random.pick({19, 16, 4, 0, 0x1030, 0x4c13, 0x10061030});
  if (random.one_in(40)) user.flags = static_cast<std::int32_t>(0x80000010);

  Builder builder;
  add_number(builder.open("user"), "id", user.id.value);
  add_number(builder, "serialNumber", user.serial);
  add_number(builder, "flags", user.flags);
  add_number(builder, "created", 1709036801476, Type::kLong);
  if (random.one_in(2)) {
    user.profile_group = real_user(random);
    add_number(builder, "profileGroupId", user.profile_group->value);
  }
  user.partial = random.one_in(4);
  if (user.partial || random.one_in(40)) add_truth(builder, "partial", user.partial);
  if (std::string name = stored_user_name(random); !name.empty()) {
    builder.open("name").text(name).close();
    user.name = std::move(name);
  }
  if (!random.one_in(4)) user.restrictions = add_restrictions(random, builder, form);
  if (random.one_in(6)) {
    add_truth(builder.open("device_policy_restrictions"), "no_sms", true);
    builder.close();
  }
  if (random.one_in(form == Form::kText ? 4 : 16)) {
    builder.open("device_policy_local_restrictions").open("restrictions_user");
    add_number(builder, "user_id", 0);
    add_restrictions(random, builder, form);
    builder.close().close();
  }
  return {builder.close().finish(), std::move(user)};
}

std::string odd_user_name(Random& random) {
  return random.pick({"Owner", "", "Work: EU", "a}b", "{x:10}", "UserInfo{0:x", "null", " padded ",
                      "机主", "Kid😀", "𠮷 Zoë", "<\"a\" & 'b'>", "10", "a:1} running"});
}

std::string numbered_package(Random& random, int number) {
  // Each name starts with the one before it, which catches a lookup by prefix.
  std::string name = random.pick({"com.a", "com.a", "org.Example_1"});
  for (int i = 1; i < number; ++i) name += ".b";
  return name;
}

std::string numbered_permission(Random& random, int number) {
  std::string name = random.pick({"android.permission.CAMERA", "android.permission.NFC",
                                  "com.a.C2D_MESSAGE", "com.a.read", "SYNC"});
  return name.append(static_cast<std::size_t>(number - 1), '_');
}

void add_number(Builder& builder, std::string_view name, std::int64_t bits, Type type) {
  builder.attribute(name, number_bytes(bits, type), type);
}

}  // namespace uidspec::gen
