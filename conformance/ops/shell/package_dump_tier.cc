// The tier of a `dumpsys package`: whether the lines that matter stand where a device prints them,
// and no other line looks like one of them.
#include <algorithm>
#include <initializer_list>
#include <set>
#include <string>

#include "ops/files/tier.h"
#include "ops/shell/printed_text.h"
#include "ops/shell/tier.h"

namespace uidspec {
namespace {

bool looks_like_a_field_that_matters(std::string_view line) {
  for (const std::string_view part : {"userId=", "appId=", "sharedUser=", "User ", "Package [",
                                      "granted=", " installed=", "runtime perm", "Setting{"}) {
    if (contains_text(line, part)) return true;
  }
  return false;
}

// Follows the sections of a dump. Each `take` says whether a device prints the line there.
class PrintedDump {
 public:
  bool take(std::string_view whole_line) {
    const std::size_t indent = whole_line.find_first_not_of(' ');
    if (indent == std::string_view::npos || whole_line.starts_with("------")) return true;
    std::string_view line = whole_line.substr(indent);
    line = line.substr(0, line.find_last_not_of(' ') + 1);
    if (contains_text(line, "\t")) return false;
    if (indent == 0) return take_unindented(line);
    if (opening_.empty()) {
      return may_have_records_ ||
             !(contains_text(line, "Package [") || contains_text(line, "SharedUser ["));
    }
    if (indent == 2) return take_header(line);
    if (!is_in_record_ || indent % 2 != 0) return false;
    if (indent == 8 && is_in_grants_) return take_grant(line);
    is_in_grants_ = indent == 6 && line == "runtime permissions:";
    if (is_in_grants_) return !user_.empty() && is_new(user_ + " grants");
    return indent == 4 ? take_field(line) : take_detail(line, indent);
  }

 private:
  bool is_new(const std::string& entry) { return entries_.insert(entry).second; }

  // Whether `line` ends in a package's name and this record's id, as a setting prints them.
  bool names_this_id(std::string_view line) const {
    const std::string_view name = line.substr(line.rfind(' ') + 1);
    return line.ends_with("/" + id_ + "}") && is_package_name(name.substr(0, name.rfind('/')));
  }

  bool take_unindented(std::string_view line) {
    if (line.ends_with(" overlay paths:")) {
      return opening_.empty() || (!is_in_grants_ && !user_.empty());
    }
    if (!line.ends_with(':')) {
      return (opening_.empty() || field_.starts_with("versionName=")) &&
             !looks_like_a_field_that_matters(line);
    }
    opening_ = line == "Packages:" ? "Package [" : line == "Shared users:" ? "SharedUser [" : "";
    may_have_records_ = line == "Hidden system packages:" || line.starts_with("DUMP OF SERVICE ");
    is_in_record_ = false;
    field_ = "";
    user_.clear();
    if (opening_.empty())
      return !contains_text(line, "Packages:") && !contains_text(line, "Shared users:");
    return records_.emplace(line).second;
  }

  bool take_header(std::string_view line) {
    is_in_record_ = true;
    is_in_grants_ = false;
    field_ = "";
    user_.clear();
    id_.clear();
    entries_.clear();
    const std::string_view start = line.substr(0, line.rfind(']'));
    return start.starts_with(opening_) && is_package_name(start.substr(opening_.size())) &&
           records_.emplace(start).second;
  }

  bool take_field(std::string_view line) {
    field_ = line;
    const bool is_package = opening_ == "Package [";
    const std::string_view word = line.substr(0, line.find(' '));
    const std::string_view value = line.substr(line.find('=') + 1);
    if (word.starts_with("userId=") || word.starts_with("appId=")) {
      id_ = value.substr(0, value.find(' '));
      const std::string_view rest = line.substr(word.size());
      return is_printed_number(id_) && is_new("id") && (rest.empty() || rest.starts_with(" gids="));
    }
    if (line.starts_with("compat name=")) {
      return is_package && is_new("name") && id_.empty() && is_package_name(value) &&
             records_.insert("Package [" + std::string(value)).second;
    }
    if (id_.empty()) return false;  // The id comes first.
    if (line.starts_with("sharedUser=")) {
      return is_package && is_new("shared user") && user_.empty() &&
             (value == "null" || (value.starts_with("SharedUserSetting{") && names_this_id(value)));
    }
    if (word != "User")
      return line.starts_with("versionName=") || !looks_like_a_field_that_matters(line);
    user_ = line.substr(0, line.find(':'));
    const std::string_view rest = line.substr(user_.size());
    return user_.size() > word.size() &&
           is_printed_number(std::string_view(user_).substr(word.size() + 1)) && is_new(user_) &&
           (is_package ? rest.starts_with(": ") : rest == ":");
  }

  // A line below a field.
  bool take_detail(std::string_view line, std::size_t indent) const {
    if (indent == 6 && field_ == "install permissions:") return contains_text(line, ": granted=");
    if (indent == 6 && field_ == "Packages") {
      return line.starts_with("PackageSetting{") && names_this_id(line);
    }
    return !field_.empty() && !looks_like_a_field_that_matters(line);
  }

  bool take_grant(std::string_view line) {
    const std::string_view name = line.substr(0, line.find(": granted="));
    const std::string_view flags = line.substr(std::min(line.find(','), line.size()));
    return is_package_name(name) && is_new(user_ + " " + std::string(name)) &&
           !looks_like_a_field_that_matters(flags) &&
           (flags.empty() || flags.starts_with(", flags=0x") ||
            (flags.starts_with(", flags=[") && flags.ends_with(']')));
  }

  std::string_view opening_;       // Of this section's records; empty in one that is not read.
  bool may_have_records_ = false;  // Though this section is not read.
  std::set<std::string> records_;  // And the sections that are read.

  bool is_in_record_ = false;
  bool is_in_grants_ = false;
  std::string id_;
  std::string_view field_;  // The latest.
  std::string user_;        // The latest.
  std::set<std::string> entries_;
};

Tier package_dump_content(std::string_view output, const Json& result) {
  if (!output.ends_with('\n')) return Tier::kUnspecified;  // A port may see the cut.
  PrintedDump dump;
  for (const std::string_view line : split_on(output, '\n')) {
    if (!dump.take(line)) return Tier::kUnspecified;
  }
  for (const Json& package : result["packages"]) {
    if (package["shared_user"].is_null()) continue;
    const auto shared = result["shared_users"].find(package["shared_user"].get<std::string>());
    if (shared != result["shared_users"].end() && (*shared)["app_id"] != package["app_id"]) {
      return Tier::kUnspecified;
    }
  }
  return contains_text(output, "DUMP OF SERVICE ") ? Tier::kStrict : Tier::kRequired;
}

}  // namespace

Tier package_dump_tier(const FileInput& input, const Result<Json>& result) {
  if (result) return text_tier(input, *result, package_dump_content);
  return result.error().cause == Cause::kIllFormed ? Tier::kStrict
                                                   : refused_text_tier(input, result.error());
}

}  // namespace uidspec
