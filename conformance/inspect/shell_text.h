// How `inspect` recognises and shows shell text: the members of InspectedText for each kind.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "inspect/inspected.h"

namespace uidspec {

bool is_package_dump(std::string_view output);
bool is_package_listing(std::string_view output);
bool is_user_dump(std::string_view output);
bool is_packages_list(std::string_view output);
bool is_process_listing(std::string_view output);

std::optional<AssumedLevel> level_of_processes(std::string_view bytes);

using Readings = Result<std::vector<Reading>>;

Readings show_package_dump(std::string_view bytes, const AssumedLevel& level, TextNotes& notes);
Readings show_package_uids(std::string_view bytes, const AssumedLevel& level, TextNotes& notes);
Readings show_user_dump(std::string_view bytes, const AssumedLevel& level, TextNotes& notes);
Readings show_packages_list(std::string_view bytes, const AssumedLevel& level, TextNotes& notes);
Readings show_processes(std::string_view bytes, const AssumedLevel& level, TextNotes& notes);

}  // namespace uidspec
