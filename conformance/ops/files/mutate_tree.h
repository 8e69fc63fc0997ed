// Changed copies of the element tree of a file.
#pragma once

#include "ops/files/mutator.h"
#include "uidspec/formats/tree.h"

namespace uidspec::gen {

// With a change that Android might have made: another value, or one element more or less.
xml::Document mutate_tree(Random& random, const xml::Document& document,
                          const MutationHints& hints);

// With a change that Android would not make: another name or type, or a misplaced element.
xml::Document damage_tree(Random& random, const xml::Document& document,
                          const MutationHints& hints);

}  // namespace uidspec::gen
