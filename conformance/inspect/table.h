// The parts of which `inspect` builds its tables.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <vector>

#include "protocol/json.h"
#include "uidspec/ids/types.h"

namespace uidspec {

using TableRow = std::vector<std::string>;
using Table = std::vector<TableRow>;  // Not empty, and with rows of one length.

// The lines of `table`, with every cell made printable. Pads every column but the last, which is
// where text of any width belongs. After a cell of more than 256 columns, the row goes on in a new
// line.
std::string laid_out(const Table& table);

// A string as it is, null as a dash, and any other value as JSON.
std::string table_cell(const Json& value);

// One row for each item, with `lead` in front of the first. An empty list still gets a row.
void add_list(Table& table, TableRow lead, const Json& items);

// A row, or several, for each of these members of `record`.
Table record_table(const Json& record, std::initializer_list<const char*> keys);

// The uid as a number, as bionic spells it and as the framework does.
TableRow uid_cells(std::int64_t uid, ApiLevel api);

// The packages of each app id, from {name: app_id} and {name: {"app_id"}}.
std::string uid_table(const Json& packages, const Json& shared_users, ApiLevel api);

// "0x30 INITIALIZED|MANAGED_PROFILE".
std::string user_flag_names(std::uint32_t flags);

}  // namespace uidspec
