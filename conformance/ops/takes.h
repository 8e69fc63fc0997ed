// Which commands a port runs, which files it opens or which steps it has: a greeting's `takes`.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <tl/expected.hpp>
#include <vector>

#include "protocol/levels.h"

namespace uidspec {

// What a port can take of one op.
struct TakeChoices {
  struct Choice {
    std::string name;  // Such as "ps -A", "packages.list" or "create_user".
    Levels levels;     // Those that have it.
  };
  std::vector<Choice> choices;  // Empty if the op can only be taken whole.

  // The choice's name for another spelling of it: "ps -A -Z" for "ps -Ze". Gives back a spelling
  // that it does not know. Null if each choice has one spelling.
  std::string (*respell)(std::string_view spelling) = nullptr;
};

// What a port takes of one op.
class Takes {
 public:
  // That of a port which does not say: it is asked everything, and has named nothing.
  Takes() = default;

  // From the port's own spellings. Fails, with the list of choices, if there is no spelling or an
  // unknown one.
  static tl::expected<Takes, std::string> parse(const std::vector<std::string>& spellings,
                                                const TakeChoices& choices);

  // Whether the port may be asked an input that needs all of `needs`.
  bool allows(const std::vector<std::string>& needs) const;
  bool allows(std::string_view need) const { return !names_ || names_->contains(need); }

  // Whether the port has asked by name for an input that needs all of `needs`, which are not none.
  bool names(const std::vector<std::string>& needs) const {
    return names_ && !needs.empty() && allows(needs);
  }

 private:
  std::optional<std::set<std::string, std::less<>>> names_;
};

}  // namespace uidspec
