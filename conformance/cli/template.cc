#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "cli/commands.h"
#include "cli/common.h"
#include "runner/embedded.h"
#include "system/fatal.h"

namespace uidspec {

int template_command(const Options& options) {
  using Template = std::pair<std::string_view, std::string_view>;
  constexpr std::array<Template, 7> kTemplates{{{"python", "templates/template.py"},
                                                {"java", "templates/Adapter.java"},
                                                {"go", "templates/adapter.go"},
                                                {"js", "templates/adapter.js"},
                                                {"cpp", "templates/adapter.cc"},
                                                {"rust", "templates/adapter.rs"},
                                                {"android", "templates/AndroidAdapter.java"}}};
  std::vector<std::string_view> languages;
  for (const auto& [language, path] : kTemplates) {
    languages.push_back(language);
    for (const auto& [name, bytes] : embedded_files()) {
      if (language != options.value || name != path) continue;
      print(bytes);
      return kExitConforms;
    }
  }
  throw Fatal(fmt::format("there is no template for `{}`; the languages are {}", options.value,
                          fmt::join(languages, ", ")));
}

}  // namespace uidspec
