// An input without its details: what two inputs that show one bug share once they are shrunk.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>

#include "judge/judge.h"

namespace uidspec {

// A set of what may make a reader stumble over a name or a number: a capital, an underscore, a
// system id and so on.
using Traits = std::uint32_t;

// Those of the keys in `path` and of all that is in `value`.
Traits traits_at(const Path& path, const Json& value);

// For a file, its encoding and what its answer holds: {"is abx", "packages", "a capital"}. The
// answer is the same in every level's layout, as the bytes are not. For a scenario, the names of
// its steps. Otherwise the arguments, of which a number keeps its sign, its ten-thousands, and
// whether it has a user: 19999 and 10024 are alike, and 99999 and 1010024 are not.
using Outline = std::set<std::string>;
Outline outline_of(const Judge& judge, const Case& item);

// What the failure of a shrunk input needs. The outline alone would say too much, since a shrinker
// cannot drop all that does not matter: the package "android" keeps its system id.
struct Trigger {
  Outline outline;
  std::set<Outline> passing;  // Of the simpler inputs that the port got right.
};

// Whether nothing shows that one of them needs what the other lacks. Take {"packages"} and
// {"packages", "an underscore"}: they differ if the second passed without its underscore.
bool are_alike(const Trigger& a, const Trigger& b);

// Offers the file of `item` with a name made of small letters, in place of its capitals, digits or
// other odd characters of one sort. A shrinker only drops characters, and what it leaves is chance.
bool offer_with_simpler_names(const Case& item, const InputOffer& offer);

// The file of `item` as text if it is ABX, and as ABX if it is text XML. Otherwise nothing.
std::optional<Input> in_other_encoding(const Case& item);

// `trigger` for a failure that both of those encodings show.
Trigger without_encoding(const Trigger& trigger);

// 0 for an input of ordinary size. 1 for a file above 8 KiB or with more than a dozen entries in
// one list. From 2 on, one more than the op's own `size_class`.
int order_of_size(const Case& item);

// Whether `item` is a file in which the model finds something, as it does not in a file of another
// kind.
bool is_sound_file(const Case& item);

// Such as "70312 bytes, with 257 entries in one list". Requires a file.
std::string describe_size(const Case& item);

}  // namespace uidspec
