// The start tags of a file in text XML or ABX.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace planted {

struct Tag {
  int depth = 0;  // 0 for the root.
  std::string name;
  std::map<std::string, std::string> attributes;  // Of ABX, only strings and decimal numbers.
};

// Nothing if the file is damaged.
std::optional<std::vector<Tag>> tags_of_text(std::string_view text);
std::optional<std::vector<Tag>> tags_of_abx(std::string_view bytes);

}  // namespace planted
