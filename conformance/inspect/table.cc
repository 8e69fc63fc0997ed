#include "inspect/table.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <sstream>
#include <utility>

#include "protocol/printable.h"
#include "uidspec/names/bionic.h"
#include "uidspec/names/framework.h"
#include "uidspec/users/flags.h"

namespace uidspec {

namespace {

// How many columns of a terminal `text` takes: a Chinese character takes two.
std::size_t terminal_width(const std::string& text) {
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; })) return text.size();
  // fmt pads by that width, and no character takes more columns than bytes.
  return 2 * text.size() - fmt::formatted_size("{:<{}}", text, text.size());
}

}  // namespace

std::string laid_out(const Table& table) {
  constexpr std::size_t kMaxWidth = 256;
  constexpr std::size_t kGap = 2;
  std::vector<std::size_t> widths(table.front().size());
  for (const TableRow& row : table) {
    for (std::size_t i = 0; i + 1 < row.size(); ++i) {
      const std::size_t width = terminal_width(printable(row[i]));
      if (width <= kMaxWidth) widths[i] = std::max(widths[i], width);
    }
  }
  std::string text;
  for (const TableRow& row : table) {
    std::size_t next_column = 0;
    for (std::size_t i = 0; i + 1 < row.size(); ++i) {
      const std::string cell = printable(row[i]);
      const std::size_t width = terminal_width(cell);
      next_column += widths[i] + kGap;
      text += cell;
      if (width > kMaxWidth) text += '\n';
      text.append(width > kMaxWidth ? next_column : widths[i] + kGap - width, ' ');
    }
    text += printable(row.back()) + "\n";
  }
  return text;
}

std::string table_cell(const Json& value) {
  return value.is_string() ? value.get<std::string>() : value.is_null() ? "-" : dump_json(value);
}

void add_list(Table& table, TableRow lead, const Json& items) {
  if (items.empty()) table.emplace_back(lead).push_back("-");
  for (const Json& item : items) {
    table.emplace_back(lead).push_back(table_cell(item));
    lead.assign(lead.size(), "");
  }
}

Table record_table(const Json& record, std::initializer_list<const char*> keys) {
  Table table;
  for (std::string key : keys) {
    const Json& value = record[key];
    Json items = value.is_array() ? value : Json::array();
    if (value.is_object()) {
      for (const auto& entry : value.items())
        items.push_back(entry.key() + "=" + table_cell(entry.value()));
    } else if (!value.is_array()) {
      items.push_back(value);
    }
    std::replace(key.begin(), key.end(), '_', ' ');
    add_list(table, {key}, items);
  }
  return table;
}

TableRow uid_cells(std::int64_t uid, ApiLevel api) {
  const std::optional<Name> name = getpwuid(NativeId{static_cast<std::uint32_t>(uid)}, api);
  return {std::to_string(uid), std::string(name ? name->view() : "-"),
          api == kFirstApi
              ? "-"  // The framework has no such names yet.
              : std::string(format_uid(Uid{static_cast<std::int32_t>(uid)}, api).view())};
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
  Table table{{"UID", "BIONIC", "FRAMEWORK", "SHARED USER", "PACKAGES"}};
  for (const auto& [id, owners] : by_id) {
    TableRow lead = uid_cells(id, api);
    lead.push_back(owners.shared_user.empty() ? "-" : owners.shared_user);
    add_list(table, std::move(lead), owners.packages);
  }
  return laid_out(table);
}

std::string user_flag_names(std::uint32_t flags) {
  std::ostringstream text;
  text << std::hex << "0x" << flags;
  const char* separator = " ";
  for (unsigned bit = 0; bit < 32; ++bit) {
    if ((flags >> bit & 1) == 0) continue;
    text << std::exchange(separator, "|");
    if (const auto name = users::flag_name(static_cast<std::int32_t>(1U << bit)); !name.empty()) {
      text << name;
    } else {
      text << "0x" << (1U << bit);
    }
  }
  return text.str();
}

}  // namespace uidspec
