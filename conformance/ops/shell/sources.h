// The commands and files that each op of shell text reads, with the answers that a device implies.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ops/files/file_op.h"

namespace uidspec {

std::vector<FileSource> package_dump_sources();
std::vector<FileSource> package_listing_sources();
std::vector<FileSource> packages_list_sources();
std::vector<FileSource> packages_for_uid_sources();
std::vector<FileSource> user_sources();
std::vector<FileSource> process_sources(bool with_names);

// The `uid` for packages_for_uid: most often that of the chosen package in the chosen user.
Json uid_to_look_up(const device::Device& device);

// The name in `takes` of a command as a port may spell it: "ps -A -Z" for "adb shell ps -Ze", and
// "pm list packages -U -f" for "cmd package list packages -f -3 -U". Gives back any other spelling.
std::string command_name(std::string_view spelling);

}  // namespace uidspec
