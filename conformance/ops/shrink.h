// Simpler variants of an op's arguments, for reducing a difference to its cause.
#pragma once

#include <functional>

#include "protocol/json.h"

namespace uidspec {

// Tries one candidate; true means that it was taken and that no more are wanted.
using Offer = std::function<bool(Json candidate)>;

// Offers candidates, boldest first, until one is taken; returns whether one was. Each must be
// strictly simpler than `args`, so that shrinking again and again comes to an end.
using Shrinker = std::function<bool(const Json& args, const Offer& offer)>;

// The Shrinker for any JSON: drops members, runs of items and characters, and moves numbers,
// those inside strings too, towards zero.
bool shrink_json(const Json& value, const Offer& offer);

}  // namespace uidspec
