// How `inspect` recognises and shows shell text: the members of Inspected for each kind.
#pragma once

#include <optional>
#include <string_view>

#include "inspect/inspected.h"
#include "ops/files/file_op.h"

namespace uidspec {

bool is_package_dump(std::string_view output);
bool is_package_listing(std::string_view output);
bool is_package_restrictions(const xml::Document& document);
bool is_user_dump(std::string_view output);
bool is_packages_list(std::string_view output);
bool is_process_listing(std::string_view output);

std::optional<AssumedLevel> level_of_processes(std::string_view bytes);

Shown show_package_dump(const FileInput& input, const Json& result);
Shown show_package_uids(const FileInput& input, const Json& result);
Shown show_package_restrictions(const FileInput& input, const Json& result);
Shown show_user_dump(const FileInput& input, const Json& result);
Shown show_packages_list(const FileInput& input, const Json& result);
Shown show_processes(const FileInput& input, const Json& result);

}  // namespace uidspec
