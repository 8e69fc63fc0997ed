// What an XML file says, laid out for a terminal: InspectedFile::show for each kind.
#pragma once

#include "inspect/inspected.h"

namespace uidspec {

Shown package_restrictions_table(const FileInput& input, const Json& result);
Shown package_ids_table(const FileInput& input, const Json& result);
Shown install_permissions_table(const FileInput& input, const Json& result);
Shown runtime_permissions_table(const FileInput& input, const Json& result);
Shown manifest_table(const FileInput& input, const Json& result);
Shown user_list_table(const FileInput& input, const Json& result);
Shown user_table(const FileInput& input, const Json& result);
Shown outline_table(const FileInput& input, const Json& result);

}  // namespace uidspec
