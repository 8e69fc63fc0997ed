// The system calls of a fuzz target, which cannot link the runner's system/ and its fmt.
#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace uidspec::inprocess {

// Each of these fails with errno set.
bool write_fully(int file, std::string_view bytes);
std::optional<std::string> read_from_start(int file);
std::optional<std::string> read_whole_file(const std::string& path);
bool write_whole_file(const std::string& path, std::string_view bytes);

// Starts this program again with these words, and these "NAME=value" in place of its own. Each pair
// is a descriptor of this process and the number that it is to have there. -1 on failure.
pid_t start_self(std::vector<std::string> words, std::vector<std::string> variables,
                 const std::vector<std::pair<int, int>>& descriptors = {});

}  // namespace uidspec::inprocess
