// The tiers of the texts that list packages and users.
#include "ops/shell/tier.h"

#include <algorithm>
#include <cstdint>
#include <set>
#include <sstream>
#include <string>

#include "ops/files/tier.h"
#include "ops/shell/printed_text.h"
#include "ops/shell/results.h"
#include "uidspec/formats/package_listings.h"
#include "uidspec/formats/xml.h"
#include "uidspec/ids/ranges.h"

namespace uidspec {
namespace {

bool is_printable_ascii(std::string_view line) {
  return std::all_of(line.begin(), line.end(), [](char c) { return c >= ' ' && c <= '~'; });
}

Tier packages_list_content(std::string_view output, const Json& result) {
  Tier tier = Tier::kRequired;
  std::multiset<std::size_t> widths;
  for (const std::string_view line : split_on(output, '\n')) {
    const std::vector<std::string_view> words = split_words(line);
    if (words.empty() || words != split_on(line, ' ') || !is_printable_ascii(line))
      tier = Tier::kStrict;
    if (words.empty()) continue;
    if (words.size() < 2 || !is_package_name(words[0]) || !is_printed_number(words[1])) {
      return Tier::kUnspecified;
    }
    if (result.value(std::string(words[0]), 0) > kApplicationIds.last) tier = Tier::kStrict;
    widths.insert(words.size());
  }
  if (widths.size() != result.size()) return Tier::kUnspecified;  // A name is repeated.
  return widths.count(*widths.begin()) == widths.size() ? tier : Tier::kStrict;
}

// libpackagelistparser wants six fields, of which the second and the third are numbers.
bool android_reads_packages_list(std::string_view bytes) {
  const std::vector<std::string_view> lines = split_on(bytes, '\n');
  return !lines.empty() && std::all_of(lines.begin(), lines.end(), [](std::string_view line) {
    const std::vector<std::string_view> words = split_words(line);
    return words.size() >= 6 && is_printed_number(words[1]) && is_printed_number(words[2]) &&
           (words[1].size() < 10 || (words[1].size() == 10 && words[1] <= "4294967295"));
  });
}

// Prints each user anew, and looks at what stands around it.
Tier user_dump_content(std::string_view output, const Json& users) {
  if (contains_text(output, ": id=")) {
    return contains_text(output, "UserInfo{") && !contains_text(output, ", flags=")
               ? Tier::kUnspecified
               : Tier::kStrict;
  }
  const bool is_dumpsys = contains_text(output, "} serialNo=");
  bool is_as_printed = is_dumpsys ? contains_text(output, "Users:\n  UserInfo{") : true;
  std::string_view title = "Users:\n";
  for (const Json& user : users) {
    if (user["id"] < 0 || user["flags"] > kLargestJavaInt) return Tier::kUnspecified;
    std::ostringstream record;
    record << "UserInfo{" << user["id"].get<int>() << ':' << user["name"].get<std::string>() << ':'
           << std::hex << user["flags"].get<int>() << '}';
    const std::size_t start = output.find("UserInfo{");
    if (start == std::string_view::npos || !output.substr(start).starts_with(record.str())) {
      return Tier::kUnspecified;
    }
    const std::string_view before = output.substr(0, start);
    output.remove_prefix(start + record.str().size());
    const std::string_view rest = output.substr(0, output.find('\n'));
    output.remove_prefix(std::min(rest.size() + 1, output.size()));
    if (rest.find_first_of(":{}") != std::string_view::npos) return Tier::kUnspecified;
    is_as_printed =
        is_as_printed &&
        (is_dumpsys ? (before == "  " || before.ends_with("\n  ")) && rest.starts_with(" serialNo=")
                    : before == std::string(title) + "\t" && (rest.empty() || rest == " running"));
    title = "";
  }
  if (contains_text(output, "UserInfo{")) return Tier::kUnspecified;
  return is_as_printed && (is_dumpsys || output.empty()) ? Tier::kRequired : Tier::kStrict;
}

// Whether "PATH=NAME ..." starts with the path of an APK or an APEX, in which nothing looks like a
// later field, and has no other slash or equals sign than those fields have.
bool has_plain_path(std::string_view fields) {
  const std::string_view path = fields.substr(0, fields.find('=', fields.rfind('/')));
  const std::string_view rest = fields.substr(path.size());
  const int equals_signs =
      1 + contains_text(rest, " stopped=") + contains_text(rest, "  installer=");
  return (path.ends_with(".apk") || path.ends_with(".apex")) && !contains_text(path, ":") &&
         !contains_text(path, " stopped=") && !contains_text(path, " installer=") &&
         std::count(rest.begin(), rest.end(), '=') == equals_signs;
}

// Android prints a package's uid in each of its users, from the lowest user up.
bool is_one_app_by_user(const std::vector<std::string_view>& uids) {
  const auto is_out_of_line = [](std::string_view earlier, std::string_view later) {
    const std::int32_t step =
        xml::parse_int32(later).value_or(0) - xml::parse_int32(earlier).value_or(0);
    return step <= 0 || step % kPerUserRange != 0;
  };
  return std::adjacent_find(uids.begin(), uids.end(), is_out_of_line) == uids.end();
}

Tier package_uids_content(std::string_view output, const Json& result) {
  constexpr std::string_view kOpening = "package:";
  Tier tier = Tier::kRequired;
  const std::vector<std::string_view> lines = split_on(output, '\n');
  std::size_t uid_count = 0;
  for (const std::string_view line : lines) {
    if (!line.starts_with(kOpening)) {
      if (contains_text(line, kOpening)) return Tier::kUnspecified;
      tier = Tier::kStrict;
      continue;
    }
    if (line.ends_with(' ') || !is_printable_ascii(line)) tier = Tier::kStrict;
    if (contains_text(line, "/") && !has_plain_path(line.substr(kOpening.size())))
      tier = Tier::kStrict;
    const std::string_view last = line.substr(line.rfind(' ') + 1);
    if (!last.starts_with("uid:")) continue;
    const std::vector<std::string_view> uids = split_on(last.substr(4), ',');
    if (!std::all_of(uids.begin(), uids.end(), is_printed_number)) return Tier::kUnspecified;
    if (!is_one_app_by_user(uids)) tier = Tier::kStrict;
    uid_count += uids.size();
  }
  for (const auto& entry : result.items()) {
    if (!is_package_name(entry.key())) tier = Tier::kStrict;
    uid_count -= entry.value().size();
  }
  // --show-stopped is a late option that few tools ask for, and the only one that repeats a name.
  const bool repeats = uid_count != 0 || lines.size() > result.size();
  return repeats || contains_text(output, " stopped=") ? Tier::kStrict : tier;
}

}  // namespace

Tier packages_list_tier(const FileInput& input, const Result<Json>& result) {
  if (result) return text_tier(input, *result, packages_list_content);
  return android_reads_packages_list(input.bytes()) ? Tier::kUnspecified
                                                    : refused_text_tier(input, result.error());
}

Tier user_dump_tier(const FileInput& input, const Result<Json>& result) {
  return result ? text_tier(input, *result, user_dump_content)
                : refused_text_tier(input, result.error());
}

Tier package_uids_tier(const FileInput& input, const Result<Json>& result) {
  if (result) return text_tier(input, *result, package_uids_content);
  return result.error().cause == Cause::kIllFormed ? Tier::kStrict
                                                   : refused_text_tier(input, result.error());
}

Tier packages_for_uid_tier(const FileInput& input, const Result<Json>& /*result*/) {
  const auto packages = read_app_ids(input.bytes());
  if (packages && packages->contains("com.android.sdksandbox") &&
      packages->contains("com.google.android.sdksandbox")) {
    return Tier::kUnspecified;
  }
  return xml::looks_like_xml(input.bytes())
             ? packages_xml_tier(input)
             : packages_list_tier(input, packages_list_result(input));
}

}  // namespace uidspec
