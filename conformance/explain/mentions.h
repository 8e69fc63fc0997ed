// Finds the ids that a pasted text speaks of.
#pragma once

#include <string>
#include <vector>

#include "explain/pasted_text.h"

namespace uidspec {

struct Mention {
  std::string word;  // A number or a name.
  bool was_wrapped = false;
  bool may_be_cut = false;
};

// Every name in either spelling, and every number that the text itself calls a uid or a gid, in
// order and with repeats. A bare number may be a pid or a date, and `system` or `log` an English
// word, so those count only in a text that is nothing but a list of ids.
std::vector<Mention> find_mentions(const PastedText& text);

}  // namespace uidspec
