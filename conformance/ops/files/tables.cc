#include "ops/files/tables.h"

#include <algorithm>
#include <array>
#include <cstdio>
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
      const std::string cell = printable(row[i]);
      text += cell + std::string(widths[i] - std::min(widths[i], cell.size()) + 2, ' ');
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

std::string flag_bits(std::uint32_t bits) {
  std::array<char, 11> text{};
  std::snprintf(text.data(), text.size(), "0x%x", bits);
  return text.data();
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
  std::string names;
  for (std::size_t bit = 0; bit < 32; ++bit) {
    if ((flags >> bit & 1) == 0) continue;
    names += names.empty() ? " " : "|";
    names += bit < kNames.size() ? kNames[bit] : flag_bits(1U << bit);
  }
  return flag_bits(flags) + names;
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
    std::replace(key.begin(), key.end(), '_', ' ');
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

std::string user_dump_table(const Json& users, ApiLevel /*api*/) {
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

std::string package_ids_table(const Json& result, ApiLevel api) {
  return uid_table(result["packages"], result["shared_users"], api);
}

std::string packages_list_table(const Json& result, ApiLevel api) {
  return uid_table(result, Json::object(), api);
}

std::string install_permissions_table(const Json& result, ApiLevel /*api*/) {
  return grants_table(result, "INSTALL PERMISSIONS");
}

std::string runtime_permissions_table(const Json& result, ApiLevel /*api*/) {
  const std::string table = grants_table(result, "RUNTIME PERMISSIONS");
  return table.empty() ? "No runtime permission is granted.\n" : table;
}

std::string manifest_table(const Json& result, ApiLevel /*api*/) {
  return record_table(result, {"package", "shared_user", "permissions"});
}

std::string user_list_table(const Json& result, ApiLevel /*api*/) {
  return record_table(result, {"ids", "next_serial", "version", "guest_restrictions"});
}

std::string user_table(const Json& result, ApiLevel /*api*/) {
  return record_table(
      result, {"id", "name", "serial", "flags", "profile_group", "partial", "restrictions"});
}

std::string outline_table(const Json& result, ApiLevel /*api*/) {
  std::string outline;
  append_outline(outline, result, 0);
  return outline;
}

}  // namespace uidspec
