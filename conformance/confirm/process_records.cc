// ProcessRecord.dump, under ActivityManagerService's heading for it:
//
//   *APP* UID 10039 ProcessRecord{6d4467 3091:com.a:remote/u0a39}
//     user #0 uid=10039 gids={50039, 20039, 9997, 3003}
//   *APP* UID 99005 ProcessRecord{5be636e 2930:com.a:sandbox/u0a39i5}
//     user #0 uid=10039 ISOLATED uid=99005 gids={}
#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "confirm/report_text.h"
#include "confirm/sections.h"
#include "protocol/json.h"
#include "uidspec/formats/words.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/ids/uses.h"
#include "uidspec/names/framework.h"

namespace uidspec {
namespace {

constexpr bool grants_user_gid(ApiLevel api) { return api >= ApiLevel{21}; }
constexpr bool lists_permission_gids_last(ApiLevel api) { return api <= ApiLevel{29}; }
// On these a group that the app id lacks is replaced by the user's. Later it is left out.
constexpr bool fills_in_missing_gids(ApiLevel api) {
  return api == ApiLevel{28} || api == ApiLevel{29};
}

// A group that ProcessList.computeGidsForProcess gives every process, and the op behind it.
struct DerivedGid {
  std::string_view op;
  Json args;
  Gid answer;
};

std::vector<DerivedGid> derived_gids(Uid uid, ApiLevel api) {
  const Uid app{get_app_id(uid).value};
  const UserId user = get_user_id(uid);
  std::vector<DerivedGid> gids;
  gids.push_back({"get_shared_app_gid", {{"uid", app.value}}, get_shared_app_gid(app, api)});
  if (api >= kFirstApiWithStorageGroups) {
    gids.push_back({"get_cache_app_gid", {{"uid", app.value}}, get_cache_app_gid(app, api)});
  }
  if (grants_user_gid(api)) {
    gids.push_back({"get_user_gid", {{"user_id", user.value}}, get_user_gid(user)});
  }
  return gids;
}

// Empty if the list is cut.
std::vector<std::int32_t> read_gids(std::string_view list) {
  std::vector<std::int32_t> gids;
  while (const auto gid = take_id(list)) {
    gids.push_back(*gid);
    take_prefix(list, ", ");
  }
  if (!list.starts_with('}')) gids.clear();
  return gids;
}

struct RecordHeading {
  Uid uid;
  std::int32_t pid;
  std::string_view process;
  std::string_view uid_name;
  std::size_t line;
};

std::optional<RecordHeading> read_heading(std::string_view text, std::size_t line) {
  if (!take_prefix(text, "*APP* UID ") && !take_prefix(text, "*PERS* UID ")) return std::nullopt;
  const auto uid = take_id(text);
  if (!uid || !take_prefix(text, " ProcessRecord{") || !take_through(text, " "))
    return std::nullopt;
  const auto pid = take_id(text);
  const std::size_t end = text.find('}');
  const std::size_t slash = text.rfind('/', end);
  if (!pid || !text.starts_with(':') || std::max(end, slash) == std::string_view::npos) {
    return std::nullopt;
  }
  std::string_view last = text.substr(slash + 1);
  const std::string_view uid_name = take_uid_name(last);
  if (uid_name.empty()) return std::nullopt;
  return RecordHeading{Uid{*uid}, *pid, text.substr(1, slash - 1), uid_name, line};
}

// ProcessRecord.toShortString, for a process of the app with the uid `app`.
void confirm_uid_name(const RecordHeading& record, Uid app, Facts& facts) {
  if (record.uid == app) {
    facts.add_answer("format_uid", {{"uid", app.value}}, record.uid_name, record.line);
    return;
  }
  const std::string expected = app.value < kApplicationIds.first
                                   ? std::to_string(record.uid.value)
                                   : fmt::format("{}i{}", format_uid(app, facts.api()).view(),
                                                 get_app_id(record.uid).value - kIsolatedIds.first);
  facts.add_pair("names of isolated processes", "the uid's name", record.uid_name, expected,
                 record.line);
}

void confirm_user_line(const RecordHeading& record, std::string_view text, Facts& facts) {
  const std::size_t line = record.line + 1;
  const auto user = take_prefix(text, "user #") ? take_id(text) : std::nullopt;
  const auto app = user && take_prefix(text, " uid=") ? take_id(text) : std::nullopt;
  if (!user || !app) {
    // Without that line, only the name tells whose process an isolated one is.
    if (const auto uids = parse_process_uids(record.uid_name, facts.api())) {
      confirm_uid_name(record, uids->app, facts);
    } else if (is_app(record.uid) || is_core(record.uid)) {
      confirm_uid_name(record, record.uid, facts);
    }
    return;
  }
  const auto isolated = take_prefix(text, " ISOLATED uid=") ? take_id(text) : std::nullopt;
  const Uid uid{isolated.value_or(*app)};
  facts.add_pair("uids of process records", "the process's uid", std::to_string(uid.value),
                 std::to_string(record.uid.value), line);
  confirm_uid_name(record, isolated ? Uid{*app} : record.uid, facts);
  facts.add_answer("get_user_id", {{"uid", uid.value}}, *user, line);
  if (take_through(text, " gids={")) confirm_gids(uid, text, line, facts);
}

// A main thread is named after the end of its process's name, or after its start.
bool is_same_process(const RecordHeading& record, const ListedProcesses::Process& listed) {
  constexpr std::size_t kLongestThreadName = 15;
  if (record.process == "system") return listed.name == "system_server";
  if (listed.name.size() != kLongestThreadName) return listed.name == record.process;
  return record.process.ends_with(listed.name) || record.process.starts_with(listed.name);
}

}  // namespace

void confirm_gids(Uid uid, std::string_view list, std::size_t line, Facts& facts) {
  std::vector<std::int32_t> gids = read_gids(list);
  if (gids.empty()) return;  // So it is for system_server and for an isolated process.
  const Gid user_gid = get_user_gid(get_user_id(uid));
  // A permission may add the shared group again, as 1002 for Bluetooth, and so hide a wrong one.
  const auto last = std::find(gids.rbegin(), gids.rend(), user_gid.value);
  if (lists_permission_gids_last(facts.api()) && last != gids.rend())
    gids.erase(last.base(), gids.end());
  const auto take_gid = [&](auto is_wanted) -> std::optional<std::int32_t> {
    const auto found = std::ranges::find_if(gids, is_wanted);
    if (found == gids.end()) return std::nullopt;
    const std::int32_t gid = *found;
    gids.erase(found);
    return gid;
  };
  std::vector<DerivedGid> missing;
  for (DerivedGid& derived : derived_gids(uid, facts.api())) {
    const bool has_none = derived.answer.value == -1;
    if (has_none && !fills_in_missing_gids(facts.api())) continue;
    const Gid listed = has_none ? user_gid : derived.answer;
    if (take_gid([&](std::int32_t gid) { return gid == listed.value; })) {
      facts.add_answer(derived.op, derived.args, derived.answer.value, line);
    } else {
      missing.push_back(std::move(derived));
    }
  }
  for (const DerivedGid& derived : missing) {
    // No permission's group is as high as these, so one that is left stands in the missing one's
    // place.
    const auto other = take_gid([](std::int32_t gid) { return gid % kPerUserRange >= 9900; });
    if (other) {
      facts.add_answer(derived.op, derived.args, *other, line);
    } else {
      facts.add_pair(derived.op, "the group for " + dump_json(derived.args), "missing",
                     std::to_string(derived.answer.value), line);
    }
  }
}

void confirm_process_records(const BugReport& report, const ListedProcesses& listed, Facts& facts) {
  for (const BugReport::Section& section : report.sections) {
    if (!is_output_of(section, "dumpsys") || !contains_text(section.source, " activity")) continue;
    std::optional<RecordHeading> record;
    for (SectionLines lines(section); lines.next();) {
      if (record) confirm_user_line(*record, lines.line(), facts);
      record = read_heading(lines.line(), lines.number());
      const ListedProcesses::Process* process = record ? listed.find(record->pid) : nullptr;
      if (process && is_same_process(*record, *process)) {
        confirm_user(*process, record->uid, record->line, facts);
      }
    }
    if (record) confirm_user_line(*record, "", facts);
  }
}

}  // namespace uidspec
