// The parts of the text that `adb bugreport` writes.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "uidspec/ids/types.h"

namespace uidspec {

struct BugReport {
  struct Section {
    // The command or the file in its heading: "ps -A -T", "/data/system/packages.xml: 2012-...".
    // For "DUMP OF SERVICE user:" it is "dumpsys user".
    std::string source;
    std::size_t line = 0;  // Of the heading, from 1.
    std::string text;      // The lines below it.
  };

  std::vector<Section> sections;
  std::optional<ApiLevel> api;  // The device's, if the report gives it and the model covers it.
};

// Empty unless `bytes` are text that starts with dumpstate's banner or has two or more of its
// headings. A section's text is not checked: logs hold stray bytes.
std::optional<BugReport> split_bug_report(std::string_view bytes);

}  // namespace uidspec
