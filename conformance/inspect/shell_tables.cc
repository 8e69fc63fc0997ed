// What a shell's text says, laid out for a terminal.
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "inspect/shell_text.h"
#include "inspect/table.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/ids/user_handle.h"

namespace uidspec {
namespace {

// The entries of an object whose keys are user ids, in the order of the numbers.
std::map<int, const Json*> by_user_id(const Json& users) {
  std::map<int, const Json*> sorted;
  for (const auto& entry : users.items()) sorted[std::stoi(entry.key())] = &entry.value();
  return sorted;
}

// Why a row's uid is not simply what its user says. Empty if it is.
std::string process_note(const ProcessRow& row, bool may_be_cut) {
  if (may_be_cut) {
    return row.user.ends_with('+') ? "the name is cut"
                                   : "the name may be cut to 8 characters, and the uid wrong";
  }
  if (app_id_of_old_name(row.user)) return "before Android 4.1, app_N is 10000 + N";
  return row.uid ? "" : "no user has this name on this level";
}

}  // namespace

Shown show_package_dump(const FileInput& input, const Json& result) {
  Json app_ids = Json::object();
  Table states{{"PACKAGE", "USER", "INSTALLED", "RUNTIME PERMISSIONS"}};
  for (const auto& package : result["packages"].items()) {
    app_ids[package.key()] = package.value()["app_id"];
    std::string name = package.key();
    for (const auto& [user, state] : by_user_id(package.value()["users"])) {
      const Json& permissions = (*state)["permissions"];
      add_list(
          states,
          {std::exchange(name, ""), std::to_string(user), (*state)["installed"] ? "yes" : "no"},
          permissions.is_null() ? Json::array({"unknown: the dump lacks its shared user"})
                                : permissions);
    }
  }
  for (const auto& shared : result["shared_users"].items()) {
    for (const Json& member : shared.value()["members"]) {
      app_ids.emplace(member.get<std::string>(), shared.value()["app_id"]);
    }
    std::string name = shared.key() + " (shared user)";
    for (const auto& [user, permissions] : by_user_id(shared.value()["permissions"])) {
      add_list(states, {std::exchange(name, ""), std::to_string(user), "-"}, *permissions);
    }
  }
  return {uid_table(app_ids, result["shared_users"], input.api()) +
          (states.size() > 1 ? "\n" + laid_out(states) : "")};
}

Shown show_package_uids(const FileInput& input, const Json& result) {
  std::map<std::int32_t, Json> by_uid;
  Json without_uid = Json::array();
  for (const auto& package : result.items()) {
    if (package.value().empty()) without_uid.push_back(package.key());
    for (const Json& uid : package.value())
      by_uid[uid.get<std::int32_t>()].push_back(package.key());
  }
  Table table{{"UID", "BIONIC", "FRAMEWORK", "USER", "PACKAGES"}};
  for (const auto& [uid, packages] : by_uid) {
    TableRow lead = uid_cells(uid, input.api());
    lead.push_back(std::to_string(get_user_id(Uid{uid}).value));
    add_list(table, std::move(lead), packages);
  }
  if (!without_uid.empty()) add_list(table, TableRow(4, "-"), without_uid);
  return {laid_out(table) +
          (by_uid.empty() ? "\nFrom Android 8, `pm list packages -U` adds the uids.\n" : "")};
}

Shown show_package_restrictions(const FileInput& /*input*/, const Json& result) {
  return {laid_out(record_table(result, {"not_installed", "hidden", "stopped", "disabled"}))};
}

Shown show_user_dump(const FileInput& input, const Json& /*result*/) {
  Table table{{"USER", "FLAGS", "TYPE", "PARENT", "STATE", "NAME"}};
  Json details = Json::array();
  for (const ListedUser& listed :
       read_user_listing(input.bytes()).value_or(std::vector<ListedUser>{})) {
    const Json& detail =
        details.emplace_back(Json{{"id", listed.user.id.value},
                                  {"type", listed.type ? Json(*listed.type) : Json()},
                                  {"parent", listed.parent ? Json(listed.parent->value) : Json()},
                                  {"states", listed.states}});
    std::string states;
    for (const std::string& state : listed.states) states += (states.empty() ? "" : " ") + state;
    table.push_back({table_cell(detail["id"]), user_flag_names(listed.user.flags),
                     table_cell(detail["type"]), table_cell(detail["parent"]),
                     states.empty() ? "-" : states,
                     listed.user.name == "null" ? "(no name)" : listed.user.name});
  }
  return {laid_out(table), std::move(details)};
}

Shown show_packages_list(const FileInput& input, const Json& result) {
  return {uid_table(result, Json::object(), input.api())};
}

Shown show_processes(const FileInput& input, const Json& /*result*/) {
  const auto listing = read_process_listing(input.bytes(), input.api()).value_or(ProcessListing{});
  Table table{{"PID", "UID", "BIONIC", "FRAMEWORK", "AS PRINTED"}};
  Json details = Json::array();
  for (std::size_t index = 0; index < listing.rows.size(); ++index) {
    const ProcessRow& process = listing.rows[index];
    std::optional<std::int64_t> uid;
    if (process.uid) uid = process.uid->value;
    if (const auto old_id = app_id_of_old_name(process.user)) uid = old_id->value;
    const std::string note = process_note(process, listing.user_may_be_cut[index]);
    TableRow& row = table.emplace_back(uid ? uid_cells(*uid, input.api()) : TableRow(3, "-"));
    row.insert(row.begin(), std::to_string(process.pid));
    row.push_back(process.user + (note.empty() ? "" : " (" + note + ")"));
    if (!note.empty()) {
      details.push_back({{"pid", process.pid}, {"uid", uid ? Json(*uid) : Json()}, {"note", note}});
    }
  }
  return {laid_out(table), details.empty() ? Json() : std::move(details)};
}

}  // namespace uidspec
