// Not instrumented, so that the switch itself guides no fuzzer.
#include "bugs.h"

#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <set>

namespace planted {

bool strikes(const char* bug, bool is_mishandled) {
  static const char* const variable = std::getenv("BUG");
  static const std::string_view chosen = variable != nullptr ? variable : "";
  static std::set<const char*> printed;
  if (!is_mishandled) return false;
  // Letter by letter, since libFuzzer would learn the names from memcmp.
  const auto is_chosen = [](const char* name) {
    std::size_t at = 0;
    while (at < chosen.size() && name[at] == chosen[at]) ++at;
    return at == chosen.size() && name[at] == '\0';
  };
  if (is_chosen("watch") && printed.insert(bug).second)
    std::printf("%s %f\n", bug, static_cast<double>(std::clock()) / CLOCKS_PER_SEC);
  if (is_chosen("watch")) std::fflush(stdout);
  return is_chosen(bug);
}

}  // namespace planted
