// What a device file says, laid out for a terminal.
#pragma once

#include <string>

#include "protocol/json.h"
#include "uidspec/ids/types.h"

namespace uidspec {

// The lines that show `result`, a file op's answer, with the names of level `api`.
// Empty if there is nothing worth showing. All text from the file is made printable.
std::string package_ids_table(const Json& result, ApiLevel api);
std::string packages_list_table(const Json& result, ApiLevel api);
std::string install_permissions_table(const Json& result, ApiLevel api);
std::string runtime_permissions_table(const Json& result, ApiLevel api);
std::string manifest_table(const Json& result, ApiLevel api);
std::string user_list_table(const Json& result, ApiLevel api);
std::string user_table(const Json& result, ApiLevel api);
std::string outline_table(const Json& result, ApiLevel api);
std::string user_dump_table(const Json& users, ApiLevel api);
std::string process_table(const Json& processes, ApiLevel api);

}  // namespace uidspec
