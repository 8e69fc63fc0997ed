// Lets RapidCheck use the generators that `uidspec diff` uses.
//
// RC_ASSERT evaluates both sides of an outermost || or &&, so such a condition needs parentheses.
#pragma once

#include <rapidcheck.h>

#include <cstdint>

#include "ops/random.h"
#include "uidspec/ids/types.h"

namespace uidspec {

// A RapidCheck generator of `generate(random)`. It shrinks by letting fewer and fewer of the
// choices be random; the rest take their simplest value.
template <typename Generate>
auto drawn(Generate generate) {
  const auto seeds = rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
  const auto budgets = rc::gen::shrink(rc::gen::just(std::uint32_t{1} << 16), [](std::uint32_t n) {
    return rc::shrink::towards(n, std::uint32_t{0});
  });
  return rc::gen::apply(
      [generate](std::uint64_t seed, std::uint32_t budget) {
        gen::Random random(seed, budget);
        return generate(random);
      },
      seeds, budgets);
}

// Picks a level inside a property.
inline ApiLevel drawn_level(int first = kFirstApi.value, int last = kLastApi.value) {
  return ApiLevel{*rc::gen::resize(100, rc::gen::inRange(first, last + 1)).as("api")};
}

}  // namespace uidspec
