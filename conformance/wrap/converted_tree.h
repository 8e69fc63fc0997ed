// A converter's output as the result of `decode_abx`, without its indentation.
#pragma once

#include "protocol/json.h"
#include "uidspec/formats/tree.h"

namespace uidspec {

// Where white space may be added to the text of an element that has no children.
enum class Spacing {
  kOwnLine,   // Around it, to put it on a line of its own.
  kAnywhere,  // Also inside: ABX has tokens of white space that a reader skips and a copier prints.
};

// The elements of `output`. A text that differs from its counterpart in `source` only by
// indentation is given as it is there. `source` may be empty.
Json converted_tree(xml::Siblings output, xml::Siblings source, Spacing spacing);

}  // namespace uidspec
