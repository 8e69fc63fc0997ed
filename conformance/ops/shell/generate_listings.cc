// packages.list, `pm list packages`, package-restrictions.xml and the lists of users.
#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <sstream>

#include "ops/files/encode.h"
#include "ops/files/generator.h"
#include "ops/ids/generator.h"
#include "ops/shell/generator.h"
#include "uidspec/formats/package_listings.h"
#include "uidspec/ids/ranges.h"

namespace uidspec::gen {
namespace {

Sample print_packages_list(Random& random, const std::vector<InstalledPackage>& packages) {
  const std::string tail = random.pick({"", " default", " platform:privapp 3003,1028",
                                        " default:targetSdkVersion=34 none 0 12 1 @system"});
  Sample sample{"", Json::object(), "packages.list"};
  for (const InstalledPackage& package : packages) {
    sample.bytes += package.name + " " + std::to_string(package.app_id);
    sample.bytes += random.pick({" 0", " 1"}) + (" /data/user/0/" + package.name) + tail + "\n";
    sample.says[package.name] = package.app_id;
  }
  return sample;
}

Sample print_packages_xml(Random& random, const std::vector<InstalledPackage>& packages) {
  Sample sample{"", Json::object(), "packages.xml"};
  std::map<std::string, std::int32_t> shared_users;
  xml::Builder file;
  file.open("packages");
  for (const InstalledPackage& package : packages) {
    file.open("package").attribute("name", package.name);
    file.attribute("codePath", "/data/app/" + package.name);
    file.attribute(package.shared_user.empty() ? "userId" : "sharedUserId", package.app_id).close();
    if (!package.shared_user.empty()) shared_users[package.shared_user] = package.app_id;
    sample.says[package.name] = package.app_id;
  }
  for (const auto& [name, id] : shared_users) {
    file.open("shared-user").attribute("name", name).attribute("userId", id).close();
  }
  sample.bytes = encode(file.close().finish(), random.pick({Form::kText, Form::kAbx}));
  return sample;
}

struct PrintedFlags {
  std::uint32_t bits;
  const char* hex;
  const char* names;
};

constexpr std::array<PrintedFlags, 7> kPrintedFlags = {{
    {0x13, "13", "ADMIN|INITIALIZED|PRIMARY"},
    {0x10, "10", "INITIALIZED"},
    {0, "0", "0"},
    {0x404, "404", "FULL|GUEST"},
    {0x4c13, "4c13", "ADMIN|FULL|INITIALIZED|MAIN|PRIMARY|SYSTEM"},
    {0x10b0, "10b0", "INITIALIZED|MANAGED_PROFILE|PROFILE|QUIET_MODE"},
    {0x10061030, "10061030", "INITIALIZED|MANAGED_PROFILE|PROFILE|10060000"},
}};

}  // namespace

Sample packages_list_sample(Random& random, ApiLevel /*api*/) {
  const std::vector<InstalledPackage> packages = installed_packages(random);
  return print_packages_list(random, packages);
}

Sample app_ids_sample(Random& random, ApiLevel /*api*/) {
  std::vector<InstalledPackage> packages = installed_packages(random);
  if (random.one_in(4)) {
    packages.push_back(
        {random.pick({"com.android.sdksandbox", "com.google.android.sdksandbox"}), 10099, ""});
  }
  return random.one_in(2) ? print_packages_xml(random, packages)
                          : print_packages_list(random, packages);
}

std::int32_t uid_to_look_up(Random& random, std::string_view bytes) {
  const auto packages = read_app_ids(bytes);
  if (!packages || packages->empty() || random.one_in(8)) return any_uid(random).value;
  const std::int32_t app_id = random.pick(*packages).second.value % kPerUserRange;
  // Now and then its neighbour, or the ids of its sandbox and its shared group.
  const std::int32_t offset = random.one_in(4) ? random.pick({10000, 10000, 1, 40000}) : 0;
  return real_user(random).value % 1000 * kPerUserRange + app_id + offset;
}

Sample package_uids_sample(Random& random, ApiLevel /*api*/) {
  const std::vector<std::int32_t> users = device_users(random);
  const bool has_paths = random.one_in(3);
  const bool has_versions = random.one_in(4);
  const bool has_states = random.one_in(10);
  const bool has_installers = random.one_in(4);
  const bool has_uids = !random.one_in(10);
  Sample sample{"", Json::object(), has_uids ? "one uid" : "no uids"};
  for (const InstalledPackage& package : installed_packages(random)) {
    std::string start = "package:";
    if (has_paths) {
      start += random.pick({"/system/app/A/A.apk=", "/data/app/~~b7Lw==/a-Qk9v==/base.apk=",
                            "/product/app/My Notes/My Notes.apk="});
    }
    start += package.name + (has_versions ? " versionCode:8589944716" : "");
    Json& uids = sample.says[package.name] = Json::array();
    std::map<std::string, std::string> lists;  // By state: users that differ split the line.
    for (const std::int32_t user : users) {
      if (user != users.back() && random.one_in(4)) continue;
      std::string& list = lists[has_states ? random.pick({" stopped=false", " stopped=true"}) : ""];
      if (!has_uids) continue;
      uids.push_back(user * kPerUserRange + package.app_id);
      if (!list.empty()) sample.layout = "list of uids";
      list += (list.empty() ? " uid:" : ",") + uids.back().dump();
    }
    for (const auto& [state, list] : lists) {
      sample.bytes.append(start).append(state);
      if (has_installers)
        sample.bytes += random.pick({"  installer=null", "  installer=org.store"});
      sample.bytes += list + "\n";
    }
  }
  return sample;
}

Sample package_restrictions_sample(Random& random, ApiLevel /*api*/) {
  std::map<std::string, std::set<std::string>> lists{
      {"not_installed", {}}, {"hidden", {}}, {"stopped", {}}, {"disabled", {}}};
  const bool is_abx = random.one_in(3);
  const char* const hidden = !is_abx && random.one_in(6) ? "blocked" : "hidden";
  xml::Builder file;
  file.open("package-restrictions");
  for (const InstalledPackage& package : installed_packages(random)) {
    file.open("pkg").attribute("name", package.name);
    const auto sometimes = [&](const char* attribute, xml::Type value, const char* list) {
      if (!random.one_in(3)) return;
      file.attribute(attribute, "", value);
      if (list != nullptr) lists[list].insert(package.name);
    };
    sometimes("inst", xml::Type::kFalse, "not_installed");
    sometimes("stopped", xml::Type::kTrue, "stopped");
    sometimes("nl", xml::Type::kTrue, nullptr);
    sometimes(hidden, xml::Type::kTrue, "hidden");
    sometimes("suspended", xml::Type::kTrue, nullptr);
    const int enabled = random.between(0, 4);
    if (enabled != 0) file.attribute("enabled", enabled);
    if (enabled > 1) lists["disabled"].insert(package.name);
    if (random.one_in(4)) {
      file.open("disabled-components").open("item").attribute("name", package.name + ".Boot");
      file.close().close();
    }
    file.close();
  }
  if (random.one_in(2)) file.open("preferred-activities").close();
  return {encode(file.close().finish(), is_abx ? Form::kAbx : Form::kText), lists,
          is_abx ? "abx" : "text"};
}

Sample user_dump_sample(Random& random, ApiLevel /*api*/) {
  const std::vector<std::int32_t> users = device_users(random);
  const bool is_verbose = random.one_in(8);
  const bool is_dumpsys = random.one_in(3);
  const char* const type = random.pick({", type=full.SECONDARY", ""});
  std::ostringstream text;
  text << (is_verbose ? std::to_string(users.size()) + " users:\n\n" : "Users:\n");
  Json says = Json::array();
  for (const std::int32_t id : users) {
    const std::string name = random.one_in(24) ? "Work\nphone" : odd_user_name(random);
    const PrintedFlags flags = random.pick(kPrintedFlags);
    if (is_verbose) {
      text << says.size() << ": id=" << id << ", name=" << name << type << ", flags=" << flags.names
           << random.pick({"\n", " (running) (current)\n"});
    } else if (is_dumpsys) {
      text << "  UserInfo{" << id << ":" << name << ":" << flags.hex << "} serialNo=" << id + 1
           << random.pick({"", " isPrimary=false", " <removing>  <partial>"})
           << "\n    State: -1\n    Created: <unknown>\n";
    } else {
      text << "\tUserInfo{" << id << ":" << name << ":" << flags.hex << "}"
           << random.pick({"\n", " running\n"});
    }
    says.push_back({{"id", id}, {"name", name}, {"flags", flags.bits}});
  }
  return {text.str(), says,
          is_verbose   ? "cmd user list -v"
          : is_dumpsys ? "dumpsys user"
                       : "pm list users"};
}

}  // namespace uidspec::gen
