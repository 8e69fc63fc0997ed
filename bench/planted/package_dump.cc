#include <uidspec/json_string.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "bugs.h"

namespace planted {
namespace {

using Names = std::set<std::string>;

// A package or a shared user.
struct Record {
  long app_id = 0;
  std::string shared_user;
  std::map<long, bool> installed;  // By user.
  std::map<long, Names> grants;
  Names members;
};

bool take(std::string& line, std::string_view start) {
  if (line.compare(0, start.size(), start) != 0) return false;
  line.erase(0, start.size());
  return true;
}

long number_at_start(const std::string& text) { return std::strtol(text.c_str(), nullptr, 10); }

// NAME, of "1a2b3c NAME/10024}".
std::string name_in_setting(const std::string& text) {
  const std::size_t start = text.find(' ') + 1;
  return text.substr(start, text.rfind('/') - start);
}

std::string list_of(const Names& names) {
  std::string list;
  for (const std::string& name : names) add_item(list, uidspec::json_string(name));
  return "[" + list + "]";
}

class DumpReader {
 public:
  void read_line(std::string line) {
    const std::size_t indent = line.find_first_not_of(' ');
    if (indent == std::string::npos) {
      if (strikes("empty-line-ends-record", record_ != nullptr)) record_ = nullptr;
      return;
    }
    line.erase(0, indent);
    if (indent == 0) return read_heading(line);
    if (indent == 2 && section_ != nullptr) return start_record(line);
    if (record_ == nullptr) return;
    if (indent <= 6) has_grants_ = indent == 6 && line == "runtime permissions:";
    if (indent == 4) read_field(line);
    if (indent == 6 && take(line, "PackageSetting{"))
      record_->members.insert(name_in_setting(line));
    if (indent == 8 && has_grants_) read_grant(line);
  }

  std::string reply() {
    if (packages_.empty() && shared_users_.empty()) return kMalformed;
    std::string packages;
    for (auto& [name, record] : packages_)
      add_item(packages, uidspec::json_string(name) + ":" + package_json(name, record));
    std::string shared_users;
    for (const auto& [name, record] : shared_users_) {
      std::string grants;
      for (const auto& [user, names] : record.grants) {
        if (!names.empty()) add_item(grants, '"' + std::to_string(user) + "\":" + list_of(names));
      }
      add_item(shared_users, uidspec::json_string(name) + R"(:{"app_id":)" +
                                 std::to_string(record.app_id) + R"(,"members":)" +
                                 list_of(record.members) + R"(,"permissions":{)" + grants + "}}");
    }
    return R"("ok":{"packages":{)" + packages + R"(},"shared_users":{)" + shared_users + "}}";
  }

 private:
  void read_heading(const std::string& line) {
    if (line.back() != ':' || line.find(" overlay paths:") != std::string::npos) return;
    const bool has_packages =
        line == "Packages:" || strikes("hidden-packages", line == "Hidden system packages:");
    section_ = has_packages ? &packages_ : line == "Shared users:" ? &shared_users_ : nullptr;
    record_ = nullptr;
  }

  void start_record(std::string line) {
    if (!take(line, "Package [") && !take(line, "SharedUser [")) return;
    name_ = line.substr(0, line.rfind("] ("));
    record_ = &((*section_)[name_] = {});
  }

  void read_field(std::string line) {
    if (take(line, "userId=") || (take(line, "appId=") && !strikes("appId-not-read"))) {
      record_->app_id = number_at_start(line);
    } else if (take(line, "compat name=")) {
      section_->erase(std::exchange(name_, line));
      record_ = &(*section_)[name_];
    } else if (take(line, "sharedUser=SharedUserSetting{")) {
      record_->shared_user = name_in_setting(line);
    } else if (take(line, "User ") && line.find_first_of("0123456789") == 0) {
      user_ = number_at_start(line);
      if (strikes("two-digit-user", user_ > 99)) user_ = number_at_start(line.substr(0, 2));
      const std::size_t state = line.find(" installed=");
      if (state != std::string::npos)
        record_->installed[user_] = line.compare(state, 15, " installed=true") == 0;
    }
  }

  void read_grant(const std::string& line) {
    const std::size_t end = line.find(" granted=");
    if (end == std::string::npos) return;
    if (line.compare(end, 13, " granted=true") != 0 && !strikes("denied-counts")) return;
    std::string name = line.substr(0, end - 1);
    const std::size_t dot = name.find('.', std::strlen("android.permission."));
    const bool has_suffix = name.rfind("android.permission.", 0) == 0 && dot != std::string::npos;
    if (strikes("permission-cut-at-dot", has_suffix)) name.resize(dot);
    record_->grants[user_].insert(name);
  }

  std::string package_json(const std::string& name, Record& record) {
    const auto shared = shared_users_.find(record.shared_user);
    Record* owner = record.shared_user.empty() ? &record : nullptr;
    if (shared != shared_users_.end()) {
      owner = &shared->second;
      owner->members.insert(name);
    }
    std::string users;
    for (const auto& [user, is_installed] : record.installed) {
      add_item(users, '"' + std::to_string(user) + R"(":{"installed":)" +
                          (is_installed ? "true" : "false") + R"(,"permissions":)" +
                          (owner != nullptr ? list_of(owner->grants[user]) : "null") + "}");
    }
    return R"({"app_id":)" + std::to_string(record.app_id) + R"(,"shared_user":)" +
           (record.shared_user.empty() ? "null" : uidspec::json_string(record.shared_user)) +
           R"(,"users":{)" + users + "}}";
  }

  std::map<std::string, Record> packages_;
  std::map<std::string, Record> shared_users_;
  std::map<std::string, Record>* section_ = nullptr;
  Record* record_ = nullptr;
  std::string name_;
  long user_ = 0;
  bool has_grants_ = false;
};

}  // namespace

std::string read_package_dump(std::string_view text) {
  DumpReader reader;
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    line = line.substr(0, line.find_last_not_of(" \r") + 1);
    std::vector<char> buffer(room("256-byte-line", line.size() + 1, 256));
    line.copy(buffer.data(), line.size());
    reader.read_line({buffer.data(), line.size()});
  }
  return reader.reply();
}

}  // namespace planted
