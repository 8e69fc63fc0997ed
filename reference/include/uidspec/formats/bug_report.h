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

// Empty unless `bytes` are text, of any size, that has dumpstate's banner or two or more of its
// headings. A section's text is not checked: logs hold stray bytes. The package dump runs to its
// last record, even over headings, since an app's text can hold those.
std::optional<BugReport> split_bug_report(std::string_view bytes);

// The API level that plain `text` states: as a bug report does, or in the `sdkVersion=` of a
// package dump. It may be one that the model does not cover.
std::optional<int> stated_api(std::string_view text);

}  // namespace uidspec
