// `dumpsys package`, with the fields that a reader needs and those that it may take for them.
#include <map>
#include <set>
#include <sstream>

#include "ops/shell/generator.h"

namespace uidspec::gen {
namespace {

class PackageDumpPrinter {
 public:
  explicit PackageDumpPrinter(Random& random)
      : random_(random),
        api_(random.pick({34, 23, 28, 30, 33, 35, 19, 36})),
        users_(device_users(random)),
        packages_(installed_packages(random)) {}

  Sample print() {
    if (random_.one_in(6)) {
      text_ << "Permissions:\n  Permission [com.a.SYNC] (1c0ffee):\n    uid=10001 gids=null\n\n";
    }
    text_ << "Packages:\n";
    for (const InstalledPackage& package : packages_) {
      says_["packages"][package.name] = print_package(package);
    }
    if (random_.one_in(5)) {
      text_ << "\nHidden system packages:\n";
      print_package(packages_[0]);
    }
    if (api_ >= 30 && random_.one_in(6)) {
      text_ << "\nQueries:\n  queryable via interaction:\n    User 0:\n    User 12:\n";
    }
    // `dumpsys package packages` leaves them out.
    if (!random_.one_in(8)) print_shared_users();
    return {text_.str(), says_, "API " + std::to_string(api_)};
  }

 private:
  void print_id(std::int32_t app_id) {
    text_ << (api_ >= 34 ? "    appId=" : "    userId=") << app_id
          << (api_ <= 22 ? " gids=[3003, 1015]\n" : "\n");
  }

  void print_install_permissions() {
    if (api_ < 23 || !random_.one_in(3)) return;
    text_ << "    install permissions:\n      android.permission.INTERNET: granted=true\n";
    if (api_ >= 31) text_ << "      android.permission.NFC: granted=false, userId=10\n";
  }

  // Returns the granted ones.
  std::set<std::string> print_runtime_permissions() {
    std::set<std::string> granted;
    if (api_ < 23 || random_.one_in(4)) return granted;
    text_ << "      runtime permissions:\n";
    for (const std::string name : {"RECORD_AUDIO", "CAMERA"}) {
      if (name != "CAMERA" && !random_.one_in(2)) continue;
      const bool is_granted = !random_.one_in(2);
      text_ << "        android.permission." << name << ": granted=" << std::boolalpha
            << is_granted;
      if (random_.one_in(2))
        text_ << ", flags=[ USER_SET" << (api_ >= 29 ? "|" : " ") << "USER_FIXED]";
      text_ << "\n";
      if (is_granted) granted.insert("android.permission." + name);
    }
    return granted;
  }

  // The user's line, and what may stand between it and the grants. Returns whether it is installed.
  bool print_package_user(std::int32_t user) {
    const bool is_installed = !random_.one_in(4);
    const bool is_suspended = api_ >= 28 && random_.one_in(8);
    text_ << "    User " << user << ": " << (api_ >= 24 ? "ceDataInode=4000" : "")
          << " installed=" << std::boolalpha << is_installed << " hidden=false";
    if (is_suspended) text_ << " suspended=true";
    if (is_suspended && api_ == 28) text_ << " dialogMessage=Not installed=" << !is_installed;
    text_ << " stopped=false enabled=0\n";
    if (is_suspended && api_ >= 30) {
      text_ << "    Suspend params:\n      suspendingPackage=org.timer\n"
            << (api_ >= 35 ? "\n" : "");
    }
    if (api_ >= 31 && api_ <= 34 && random_.one_in(10)) {
      text_ << "      \norg.lib overlay paths:\n        /product/overlay/Tint.apk\n";
    }
    return is_installed;
  }

  Json print_package(const InstalledPackage& package) {
    const bool is_member = !package.shared_user.empty();
    const bool is_renamed = random_.one_in(24);
    text_ << "  Package [" << package.name << (is_renamed ? "2" : "") << "] (e10e774):\n";
    if (is_renamed) text_ << "    compat name=" << package.name << "\n";
    print_id(package.app_id);
    if (is_member) {
      text_ << "    sharedUser=SharedUserSetting{6c43892 " << package.shared_user << "/"
            << package.app_id << "}\n";
    }
    text_ << "    codePath=/data/app/" << package.name << "\n";
    if (random_.one_in(10)) text_ << "    versionName=2.0 userId=5\n";
    print_install_permissions();
    Json says = {{"app_id", package.app_id},
                 {"shared_user", is_member ? Json(package.shared_user) : Json()}};
    for (const std::int32_t user : users_) {
      Json& state = says["users"][std::to_string(user)];
      state["installed"] = print_package_user(user);
      state["permissions"] = is_member ? Json() : Json(print_runtime_permissions());
    }
    return says;
  }

  void print_shared_users() {
    std::map<std::string, std::map<std::string, std::int32_t>> shared_users;
    for (const InstalledPackage& package : packages_) {
      if (!package.shared_user.empty())
        shared_users[package.shared_user][package.name] = package.app_id;
    }
    if (!shared_users.empty()) text_ << "\nShared users:\n";
    for (const auto& [name, members] : shared_users) {
      const std::int32_t app_id = members.begin()->second;
      Json& says =
          says_["shared_users"][name] = {{"app_id", app_id}, {"permissions", Json::object()}};
      text_ << "  SharedUser [" << name << "] (6c43892):\n";
      print_id(app_id);
      if (api_ >= 29) text_ << "    Packages\n";
      for (const auto& [member, id] : members) {
        if (api_ >= 29) text_ << "      PackageSetting{7d57836 " << member << "/" << id << "}\n";
        says["members"].push_back(member);
      }
      print_install_permissions();
      for (const std::int32_t user : users_) {
        if (api_ >= 23) text_ << "    User " << user << ": \n";
        const std::set<std::string> granted = print_runtime_permissions();
        const std::string key = std::to_string(user);
        if (!granted.empty()) says["permissions"][key] = granted;
        for (const auto& [member, id] : members) {
          says_["packages"][member]["users"][key]["permissions"] = granted;
        }
      }
    }
  }

  Random& random_;
  int api_;
  std::vector<std::int32_t> users_;
  std::vector<InstalledPackage> packages_;
  std::ostringstream text_;
  Json says_ = {{"packages", Json::object()}, {"shared_users", Json::object()}};
};

}  // namespace

Sample package_dump_sample(Random& random, ApiLevel /*api*/) {
  return PackageDumpPrinter(random).print();
}

}  // namespace uidspec::gen
