#include "cli/inspect_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <vector>

#include "protocol/printable.h"
#include "uidspec/names/bionic.h"
#include "uidspec/names/framework.h"

namespace uidspec {
namespace {

using TableRow = std::vector<std::string>;

// Pads every column but the last, which is where text of any width belongs.
std::string laid_out(const std::vector<TableRow>& rows) {
  constexpr std::size_t kMaxWidth = 60;
  std::vector<std::size_t> widths(rows.front().size());
  for (const TableRow& row : rows) {
    for (std::size_t i = 0; i + 1 < row.size(); ++i) {
      widths[i] = std::max(widths[i], std::min(row[i].size(), kMaxWidth));
    }
  }
  std::string text;
  for (const TableRow& row : rows) {
    for (std::size_t i = 0; i + 1 < row.size(); ++i) {
      text += fmt::format("{:{}}  ", printable(row[i]), widths[i]);
    }
    text += printable(row.back()) + "\n";
  }
  return text;
}

std::string table_cell(const Json& value) {
  return value.is_string() ? value.get<std::string>() : value.is_null() ? "-" : dump_json(value);
}

// One row for each item, with `lead` in front of the first. An empty list still gets a row.
void add_list(std::vector<TableRow>& rows, TableRow lead, const Json& items) {
  for (const Json& item : items.empty() ? Json::array({nullptr}) : items) {
    rows.emplace_back(lead).push_back(table_cell(item));
    lead.assign(lead.size(), "");
  }
}

// The uid, as bionic spells it and as the framework does.
TableRow uid_cells(std::int64_t uid, ApiLevel api) {
  const std::optional<Name> name = getpwuid(NativeId{static_cast<std::uint32_t>(uid)}, api);
  return {std::to_string(uid), std::string(name ? name->view() : "-"),
          std::string(format_uid(Uid{static_cast<std::int32_t>(uid)}, api).view())};
}

std::string uid_table(const Json& packages, const Json& shared_users, ApiLevel api) {
  struct Owners {
    std::string shared_user;
    Json packages = Json::array();
  };
  std::map<std::int32_t, Owners> by_id;
  for (const auto& entry : packages.items())
    by_id[entry.value().get<int>()].packages.push_back(entry.key());
  for (const auto& entry : shared_users.items()) {
    std::string& names = by_id[entry.value()["app_id"].get<int>()].shared_user;
    names += (names.empty() ? "" : ", ") + entry.key();
  }
  std::vector<TableRow> rows{{"UID", "BIONIC", "FRAMEWORK", "SHARED USER", "PACKAGES"}};
  for (const auto& [id, owners] : by_id) {
    TableRow lead = uid_cells(id, api);
    lead.push_back(owners.shared_user.empty() ? "-" : owners.shared_user);
    add_list(rows, std::move(lead), owners.packages);
  }
  return laid_out(rows);
}

std::string grants_table(const Json& grants, const std::string& title) {
  std::vector<TableRow> rows{{"OWNER", title}};
  for (const auto& entry : grants["packages"].items()) add_list(rows, {entry.key()}, entry.value());
  for (const auto& entry : grants["shared_users"].items()) {
    add_list(rows, {entry.key() + " (shared user)"}, entry.value());
  }
  return rows.size() > 1 ? laid_out(rows) : "";
}

// UserInfo.FLAG_*, from the lowest bit. Vendors use the higher ones.
std::string user_flag_names(const Json& value) {
  constexpr std::array kNames = {"PRIMARY",     "ADMIN",
                                 "GUEST",       "RESTRICTED",
                                 "INITIALIZED", "MANAGED_PROFILE",
                                 "DISABLED",    "QUIET_MODE",
                                 "EPHEMERAL",   "DEMO",
                                 "FULL",        "SYSTEM",
                                 "PROFILE",     "EPHEMERAL_ON_CREATE",
                                 "MAIN",        "FOR_TESTING"};
  const auto flags = static_cast<std::uint32_t>(value.get<std::int64_t>());
  std::vector<std::string> names;
  for (std::size_t bit = 0; bit < 32; ++bit) {
    if ((flags >> bit & 1) == 0) continue;
    names.push_back(bit < kNames.size() ? kNames[bit] : fmt::format("{:#x}", 1U << bit));
  }
  return flags == 0 ? "0x0" : fmt::format("{:#x} {}", flags, fmt::join(names, "|"));
}

std::string users_table(const Json& users) {
  std::vector<TableRow> rows{{"USER", "FLAGS", "NAME"}};
  for (const Json& user : users) {
    rows.push_back(
        {table_cell(user["id"]), user_flag_names(user["flags"]), table_cell(user["name"])});
  }
  return laid_out(rows);
}

std::string process_table(const Json& processes, ApiLevel api) {
  std::vector<TableRow> rows{{"PID", "UID", "BIONIC", "FRAMEWORK", "AS PRINTED"}};
  for (const Json& process : processes) {
    const Json& uid = process["uid"];
    TableRow& row = rows.emplace_back(uid.is_null() ? TableRow(3, "-")
                                                    : uid_cells(uid.get<std::int64_t>(), api));
    row.insert(row.begin(), table_cell(process["pid"]));
    row.push_back(table_cell(process["user"]));
  }
  return laid_out(rows);
}

std::string record_table(const Json& record, std::initializer_list<const char*> keys) {
  std::vector<TableRow> rows;
  for (std::string key : keys) {
    const Json& value = record[key];
    Json items = value.is_array() ? value : Json::array();
    if (value.is_object()) {
      for (const auto& entry : value.items())
        items.push_back(entry.key() + "=" + table_cell(entry.value()));
    } else if (!value.is_array()) {
      items.push_back(key == "flags" ? user_flag_names(value) : table_cell(value));
    }
    std::ranges::replace(key, '_', ' ');
    add_list(rows, {key}, items);
  }
  return laid_out(rows);
}

void append_outline(std::string& text, const Json& elements, std::size_t depth) {
  for (const Json& element : elements) {
    std::string line = std::string(2 * depth, ' ') + table_cell(element["tag"]);
    for (const auto& entry : element["attrs"].items())
      line += " " + entry.key() + "=" + dump_json(entry.value());
    if (!table_cell(element["text"]).empty()) line += ": " + dump_json(element["text"]);
    text += printable(line) + "\n";
    append_outline(text, element["children"], depth + 1);
  }
}

}  // namespace

std::string inspect_table(std::string_view op, const Json& result, ApiLevel api) {
  if (op == "read_package_ids") return uid_table(result["packages"], result["shared_users"], api);
  if (op == "read_packages_list") return uid_table(result, Json::object(), api);
  if (op == "read_install_permissions") return grants_table(result, "INSTALL PERMISSIONS");
  if (op == "read_runtime_permissions") {
    const std::string table = grants_table(result, "RUNTIME PERMISSIONS");
    return table.empty() ? "No runtime permission is granted.\n" : table;
  }
  if (op == "read_user_dump") return users_table(result);
  if (op == "read_ps") return process_table(result, api);
  if (op == "read_manifest") return record_table(result, {"package", "shared_user", "permissions"});
  if (op == "read_user_list")
    return record_table(result, {"ids", "next_serial", "version", "guest_restrictions"});
  if (op == "read_user") {
    return record_table(
        result, {"id", "name", "serial", "flags", "profile_group", "partial", "restrictions"});
  }
  std::string outline;
  append_outline(outline, result, 0);
  return outline;
}

}  // namespace uidspec
