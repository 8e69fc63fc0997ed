// What a shell's text says, laid out for a terminal.
#include <fmt/format.h>

#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "inspect/shell_text.h"
#include "inspect/table.h"
#include "ops/shell/results.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/package_dump.h"
#include "uidspec/formats/package_listings.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/names/bionic.h"

namespace uidspec {
namespace {

std::vector<Reading> one_reading(Reading reading) {
  std::vector<Reading> readings;
  readings.push_back(std::move(reading));
  return readings;
}

std::string dumped_uids_table(const PackageDump& dump, ApiLevel api) {
  Json app_ids = Json::object();
  Json shared_users = Json::object();
  for (const auto& [name, package] : dump.packages) {
    app_ids[name] = package.app_id.value;
    if (package.shared_user) shared_users[*package.shared_user]["app_id"] = package.app_id.value;
  }
  for (const auto& [name, shared] : dump.shared_users) {
    shared_users[name]["app_id"] = shared.app_id.value;
    for (const std::string& member : shared.members) app_ids.emplace(member, shared.app_id.value);
  }
  return uid_table(app_ids, shared_users, api);
}

// A shared user's grants stand once, and not again under each member.
Json shown_grants(const PackageDump& dump, const PackageDump::Package& package, UserId user) {
  const PackageDump::Grants* const grants = dump.grants_of(package);
  if (grants == nullptr) return Json::array({"unknown: the dump lacks its shared user"});
  const auto held = grants->find(user);
  if (held == grants->end()) return Json::array();
  if (!package.shared_user) return held->second;
  return Json::array({"those of " + *package.shared_user + ", below"});
}

std::string dumped_states_table(const PackageDump& dump) {
  Table table{{"PACKAGE", "USER", "INSTALLED", "RUNTIME PERMISSIONS"}};
  for (const auto& [name, package] : dump.packages) {
    std::string lead = name;
    for (const auto& [user, is_installed] : package.installed) {
      add_list(table,
               {std::exchange(lead, ""), std::to_string(user.value), is_installed ? "yes" : "no"},
               shown_grants(dump, package, user));
    }
  }
  for (const auto& [name, shared] : dump.shared_users) {
    std::string lead = name + " (shared user)";
    for (const auto& [user, held] : shared.grants) {
      add_list(table, {std::exchange(lead, ""), std::to_string(user.value), "-"}, held);
    }
  }
  return table.size() > 1 ? "\n" + laid_out(table) : "";
}

// A package at a time, since the result repeats a shared user's grants for each of its members.
void print_package_dump(const PackageDump& dump) {
  const char* separator = "";
  fmt::print("{{\"packages\":{{");
  for (const auto& [name, package] : dump.packages) {
    fmt::print("{}{}:{}", std::exchange(separator, ","), dump_json(name),
               dump_json(dumped_package_json(dump, package)));
  }
  fmt::print("}},\"shared_users\":{}}}", dump_json(dumped_shared_users_json(dump)));
}

std::string joined(const std::vector<std::string>& words, std::string_view separator) {
  return fmt::format("{}", fmt::join(words, separator));
}

// "99042 up to API 28" for `u0_i42` on a later level. Empty if no earlier level disagrees.
std::string earlier_uid_note(const ProcessRow& row, ApiLevel api) {
  for (int level = api.value - 1; row.uid && level >= kFirstApi.value; --level) {
    const std::optional<NativeId> uid = getpwnam(row.user, ApiLevel{level});
    if (uid && uid != row.uid) return fmt::format("{} up to API {}", uid->value, level);
  }
  return "";
}

// Why a row's uid is not simply what its user says. Empty if it is.
std::string process_note(const ScannedProcess& scanned, const AssumedLevel& level) {
  const ProcessRow& row = scanned.process.row;
  if (scanned.user_may_be_cut) {
    return row.user.ends_with('+') ? "the name is cut"
                                   : "the name may be cut to 8 characters, and the uid wrong";
  }
  if (app_id_of_old_name(row.user)) return "before Android 4.1, app_N is 10000 + N";
  if (!row.uid) return "no user has this name on this level";
  return level.is_guess ? earlier_uid_note(row, level.api) : "";
}

}  // namespace

Readings show_package_dump(std::string_view bytes, const AssumedLevel& level, TextNotes& notes) {
  return scan_package_dump(bytes, notes).map([&](PackageDump scanned) {
    const auto dump = std::make_shared<const PackageDump>(std::move(scanned));
    return one_reading({"read_package_dump",
                        {},
                        {dumped_uids_table(*dump, level.api) + dumped_states_table(*dump)},
                        [dump] { print_package_dump(*dump); }});
  });
}

Readings show_package_uids(std::string_view bytes, const AssumedLevel& level, TextNotes& notes) {
  const auto packages = scan_package_uids(bytes, notes);
  if (!packages) return tl::unexpected<Error>(packages.error());
  std::map<Uid, Json> by_uid;
  Json without_uid = Json::array();
  for (const auto& [name, uids] : *packages) {
    if (uids.empty()) without_uid.push_back(name);
    for (const Uid uid : uids) by_uid[uid].push_back(name);
  }
  Table table{{"UID", "BIONIC", "FRAMEWORK", "USER", "PACKAGES"}};
  for (const auto& [uid, names] : by_uid) {
    TableRow lead = uid_cells(uid.value, level.api);
    lead.push_back(std::to_string(get_user_id(uid).value));
    add_list(table, std::move(lead), names);
  }
  if (!without_uid.empty()) add_list(table, TableRow(4, "-"), without_uid);
  const char* const advice =
      by_uid.empty() ? "\nFrom Android 8, `pm list packages -U` adds the uids.\n" : "";
  return one_reading(
      {"read_package_uids", package_uids_json(*packages), {laid_out(table) + advice}});
}

Readings show_user_dump(std::string_view bytes, const AssumedLevel& /*level*/, TextNotes& notes) {
  const auto users = scan_users(bytes, notes);
  if (!users) return tl::unexpected<Error>(users.error());
  Table table{{"USER", "FLAGS", "TYPE", "PARENT", "STATE", "NAME"}};
  Json result = Json::array();
  Json details = Json::array();
  for (const auto& [listed, unknown_flags] : *users) {
    result.push_back(dumped_user_json(listed.user));
    Json& detail =
        details.emplace_back(Json{{"id", listed.user.id.value},
                                  {"type", listed.type ? Json(*listed.type) : Json()},
                                  {"parent", listed.parent ? Json(listed.parent->value) : Json()},
                                  {"states", listed.states}});
    std::string flags = user_flag_names(listed.user.flags);
    if (!unknown_flags.empty()) {
      detail["unknown_flags"] = unknown_flags;
      flags += " and the unknown " + joined(unknown_flags, "|");
    }
    table.push_back({table_cell(detail["id"]), flags, table_cell(detail["type"]),
                     table_cell(detail["parent"]),
                     listed.states.empty() ? "-" : joined(listed.states, " "),
                     listed.user.name == "null" ? "(no name)" : listed.user.name});
  }
  return one_reading({"read_user_dump", std::move(result), {laid_out(table), std::move(details)}});
}

Readings show_packages_list(std::string_view bytes, const AssumedLevel& level, TextNotes& notes) {
  return scan_packages_list(bytes, notes).map([&](const auto& packages) {
    Json result = listed_app_ids_json(packages);
    Shown shown{uid_table(result, Json::object(), level.api)};
    return one_reading({"read_packages_list", std::move(result), std::move(shown)});
  });
}

Readings show_processes(std::string_view bytes, const AssumedLevel& level, TextNotes& notes) {
  const auto processes = scan_processes(bytes, level.api, notes);
  if (!processes) return tl::unexpected<Error>(processes.error());
  Table table{{"PID", "UID", "BIONIC", "FRAMEWORK", "AS PRINTED", "NAME"}};
  Json rows = Json::array();
  Json named = Json::array();
  Json details;
  for (const ScannedProcess& scanned : *processes) {
    const ProcessRow& process = scanned.process.row;
    rows.push_back(process_row_json(process));
    named.push_back(named_process_json(scanned.process));
    std::optional<std::int64_t> uid;
    if (process.uid) uid = process.uid->value;
    if (const auto old_id = app_id_of_old_name(process.user)) uid = old_id->value;
    const std::string note = process_note(scanned, level);
    TableRow& row = table.emplace_back(uid ? uid_cells(*uid, level.api) : TableRow(3, "-"));
    row.insert(row.begin(), std::to_string(process.pid));
    row.push_back(process.user + (note.empty() ? "" : " (" + note + ")"));
    row.push_back(scanned.process.name.value_or("-"));
    if (!note.empty()) {
      details.push_back({{"pid", process.pid}, {"uid", uid ? Json(*uid) : Json()}, {"note", note}});
    }
  }
  std::vector<Reading> readings =
      one_reading({"read_ps", std::move(rows), {laid_out(table), std::move(details)}});
  readings.push_back({"read_processes", std::move(named), {}});
  return readings;
}

}  // namespace uidspec
