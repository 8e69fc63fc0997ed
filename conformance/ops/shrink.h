// Simpler variants of an op's arguments, for reducing a difference to its cause.
#pragma once

#include <cstddef>
#include <functional>
#include <utility>

#include "protocol/json_fwd.h"

namespace uidspec {

// Tries one candidate; true means that it was taken and that no more are wanted.
using Offer = std::function<bool(Json candidate)>;

// Offers candidates, boldest first, until one is taken; returns whether one was. Each must be
// strictly simpler than `args`, so that shrinking again and again comes to an end.
using Shrinker = std::function<bool(const Json& args, const Offer& offer)>;

// Calls `without(start, count)` for ever shorter runs of `size` things, from all of them down to
// runs of `shortest`, until it returns true. Returns whether it did.
bool drop_runs(std::size_t size,
               const std::function<bool(std::size_t start, std::size_t count)>& without,
               std::size_t shortest = 1);

// Offers copies of `items` (a vector, a string or a JSON array), each without one of those runs.
template <typename Items, typename OfferItems>
bool offer_without_runs(const Items& items, const OfferItems& offer, std::size_t shortest = 1) {
  const auto without = [&](std::size_t start, std::size_t count) {
    Items rest = items;
    const auto first = rest.begin() + static_cast<std::ptrdiff_t>(start);
    rest.erase(first, first + static_cast<std::ptrdiff_t>(count));
    return offer(std::move(rest));
  };
  return drop_runs(items.size(), without, shortest);
}

// The Shrinker for any JSON: drops members, runs of items and characters, and moves numbers,
// those inside strings too, towards zero.
bool shrink_json(const Json& value, const Offer& offer);

}  // namespace uidspec
