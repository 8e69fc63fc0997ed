// `dumpsys package`, with the fields that a reader needs and those that it may take for them.
#include <map>
#include <set>
#include <sstream>
#include <string_view>
#include <utility>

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

  std::string print() {
    if (random_.one_in(6)) {
      text_ << "Permissions:\n  Permission [com.a.SYNC] (1c0ffee):\n    uid=10001 gids=null\n\n";
    }
    text_ << "Packages:\n";
    for (const InstalledPackage& package : packages_) {
      states_.push_back(print_package(package));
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
    return text_.str();
  }

  // The op's result for what print() gave.
  Json says() const {
    Json says = {{"packages", Json::object()}, {"shared_users", Json::object()}};
    for (std::size_t i = 0; i < packages_.size(); ++i) {
      says["packages"][packages_[i].name] = package_says(packages_[i], states_[i]);
    }
    for (const auto& [name, shared] : shared_users_) {
      Json& entry = says["shared_users"][name] = {
          {"app_id", shared.app_id}, {"members", shared.members}, {"permissions", Json::object()}};
      for (const auto& [user, granted] : shared.grants) {
        if (!granted.empty()) entry["permissions"][std::to_string(user)] = granted;
      }
    }
    return says;
  }

  std::string layout() const { return "API " + std::to_string(api_); }

 private:
  using Names = std::set<std::string_view>;

  struct UserState {
    std::int32_t user;
    bool is_installed;
    Names granted;  // Empty for a member of a shared user.
  };

  struct SharedUser {
    std::int32_t app_id = 0;
    Names members;
    std::map<std::int32_t, Names> grants;  // For every user.
  };

  Json package_says(const InstalledPackage& package, const std::vector<UserState>& states) const {
    const bool is_member = !package.shared_user.empty();
    const auto shared = shared_users_.find(package.shared_user);
    Json says = {{"app_id", package.app_id},
                 {"shared_user", is_member ? Json(package.shared_user) : Json()}};
    for (const auto& [user, is_installed, granted] : states) {
      Json permissions = is_member ? Json() : Json(granted);
      if (shared != shared_users_.end()) permissions = shared->second.grants.at(user);
      says["users"][std::to_string(user)] = {{"installed", is_installed},
                                             {"permissions", permissions}};
    }
    return says;
  }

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
  Names print_runtime_permissions() {
    constexpr std::string_view kMicrophone = "android.permission.RECORD_AUDIO";
    constexpr std::string_view kCamera = "android.permission.CAMERA";
    Names granted;
    if (api_ < 23 || random_.one_in(4)) return granted;
    text_ << "      runtime permissions:\n";
    for (const std::string_view name : {kMicrophone, kCamera}) {
      if (name != kCamera && !random_.one_in(2)) continue;
      const bool is_granted = !random_.one_in(2);
      text_ << "        " << name << ": granted=" << std::boolalpha << is_granted;
      if (random_.one_in(2))
        text_ << ", flags=[ USER_SET" << (api_ >= 29 ? "|" : " ") << "USER_FIXED]";
      text_ << "\n";
      if (is_granted) granted.insert(name);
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

  std::vector<UserState> print_package(const InstalledPackage& package) {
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
    std::vector<UserState> states;
    for (const std::int32_t user : users_) {
      const bool is_installed = print_package_user(user);
      states.push_back({user, is_installed, is_member ? Names() : print_runtime_permissions()});
    }
    return states;
  }

  void print_shared_users() {
    for (const InstalledPackage& package : packages_) {
      if (package.shared_user.empty()) continue;
      SharedUser& shared = shared_users_[package.shared_user];
      shared.app_id = package.app_id;
      shared.members.insert(package.name);
    }
    if (!shared_users_.empty()) text_ << "\nShared users:\n";
    for (auto& [name, shared] : shared_users_) {
      text_ << "  SharedUser [" << name << "] (6c43892):\n";
      print_id(shared.app_id);
      if (api_ >= 29) {
        text_ << "    Packages\n";
        for (const std::string_view member : shared.members) {
          text_ << "      PackageSetting{7d57836 " << member << "/" << shared.app_id << "}\n";
        }
      }
      print_install_permissions();
      for (const std::int32_t user : users_) {
        if (api_ >= 23) text_ << "    User " << user << ": \n";
        shared.grants[user] = print_runtime_permissions();
      }
    }
  }

  Random& random_;
  int api_;
  std::vector<std::int32_t> users_;
  std::vector<InstalledPackage> packages_;
  std::vector<std::vector<UserState>> states_;      // For each of packages_.
  std::map<std::string, SharedUser> shared_users_;  // Those that were printed.
  std::ostringstream text_;
};

}  // namespace

Sample package_dump_sample(Random& random, ApiLevel /*api*/) {
  PackageDumpPrinter printer(random);
  std::string text = printer.print();
  return {std::move(text), printer.says(), printer.layout()};
}

std::string package_dump_text(Random& random) { return PackageDumpPrinter(random).print(); }

}  // namespace uidspec::gen
