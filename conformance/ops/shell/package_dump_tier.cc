// The tier of a `dumpsys package`: whether the lines that matter stand where a device prints them.
#include <algorithm>
#include <set>
#include <string>

#include "ops/shell/printed_text.h"
#include "ops/shell/tier.h"

namespace uidspec {
namespace {

// Follows the two sections that are read. Each `take` says whether a device prints the line there.
class PrintedDump {
 public:
  bool take(std::string_view whole_line) {
    const std::size_t indent = whole_line.find_first_not_of(' ');
    if (indent == std::string_view::npos) return true;
    std::string_view line = whole_line.substr(indent);
    line = line.substr(0, line.find_last_not_of(' ') + 1);
    if (indent == 0 && line.ends_with(':') && !line.ends_with(" overlay paths:")) {
      opening_ = line == "Packages:" ? "Package [" : line == "Shared users:" ? "SharedUser [" : "";
      is_in_record_ = false;
      return !line.starts_with('\t');
    }
    if (opening_.empty()) return true;
    if (has_part(line, "\t")) return false;
    if (indent == 2) return take_header(line);
    if (line.starts_with("------")) return true;  // A bug report's.
    if (indent == 0) return !is_in_grants_ && !has_part(line, "=") && !has_part(line, "[");
    if (!is_in_record_ || indent % 2 != 0) return false;
    if (indent == 8 && is_in_grants_) return take_grant(line);
    is_in_grants_ = has_part(line, "runtime permissions");
    if (is_in_grants_) {
      return indent == 6 && line == "runtime permissions:" && !user_.empty() &&
             is_new(user_ + " grants");
    }
    return indent == 4 ? take_field(line) : take_detail(line, indent);
  }

 private:
  bool is_new(const std::string& entry) { return entries_.insert(entry).second; }

  bool take_header(std::string_view line) {
    is_in_record_ = true;
    is_in_grants_ = false;
    heading_ = "";
    user_.clear();
    entries_.clear();
    return line.starts_with(opening_) && records_.emplace(line.substr(0, line.rfind(']'))).second;
  }

  bool take_field(std::string_view line) {
    heading_ = line;
    const std::string_view word = line.substr(0, line.find(' '));
    if (word.starts_with("userId=") || word.starts_with("appId=")) {
      return is_printed_number(word.substr(word.find('=') + 1)) && is_new("id");
    }
    if (line.starts_with("compat name=")) {
      return is_new("name") &&
             records_.insert("Package [" + std::string(line.substr(line.find('=') + 1))).second;
    }
    if (line.starts_with("sharedUser=")) {
      return is_new("shared user") &&
             (line == "sharedUser=null" || has_part(line, "=SharedUserSetting{"));
    }
    if (word != "User") return !has_part(line, "granted=") && !has_part(line, " installed=");
    const std::size_t colon = line.find(':');
    if (colon == std::string_view::npos) return false;
    user_ = line.substr(0, colon);
    return is_printed_number(line.substr(5, colon - 5)) && is_new(user_);
  }

  // A line below a field. It must not look like one that matters.
  bool take_detail(std::string_view line, std::size_t indent) {
    if (has_part(line, "granted=")) return indent == 6 && heading_ == "install permissions:";
    if (has_part(line, "PackageSetting{")) {
      return indent == 6 && heading_ == "Packages" && line.starts_with("PackageSetting{");
    }
    return !line.starts_with("User ") && !line.starts_with("userId=") &&
           !line.starts_with("appId=") && !line.starts_with("Package [") &&
           !line.starts_with("sharedUser=");
  }

  bool take_grant(std::string_view line) {
    const std::size_t end = line.find(": granted=");
    return end != std::string_view::npos &&
           is_new(user_ + " " + std::string(line.substr(0, end))) &&
           (!has_part(line, ",") || line.ends_with(']') || has_part(line, ", flags=0x"));
  }

  std::string_view opening_;  // Of this section's records; empty in a section that is not read.
  std::string_view heading_;  // The latest field.
  bool is_in_record_ = false;
  bool is_in_grants_ = false;
  std::string user_;
  std::set<std::string> records_;
  std::set<std::string> entries_;  // Of this record.
};

Tier package_dump_content(std::string_view output, const Json& result) {
  if (!output.ends_with('\n')) return Tier::kUnspecified;  // A port may see the cut.
  PrintedDump dump;
  for (const std::string_view line : split_at(output, '\n')) {
    if (!dump.take(line)) return Tier::kUnspecified;
  }
  for (const Json& package : result["packages"]) {
    if (package["shared_user"].is_null()) continue;
    const auto shared = result["shared_users"].find(package["shared_user"].get<std::string>());
    if (shared != result["shared_users"].end() && (*shared)["app_id"] != package["app_id"]) {
      return Tier::kUnspecified;
    }
  }
  return has_part(output, "DUMP OF SERVICE ") ? Tier::kStrict : Tier::kRequired;
}

}  // namespace

Tier package_dump_tier(const FileInput& input, const Result<Json>& result) {
  if (result) return text_tier(input, *result, package_dump_content);
  return result.error().cause == Cause::kIllFormed ? Tier::kStrict
                                                   : refused_text_tier(result.error());
}

}  // namespace uidspec
