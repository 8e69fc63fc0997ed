// Ids where ports go wrong: at the edges of ranges, in users other than 0, and beyond 8, 16 or
// 32 bits.
#pragma once

#include <cstdint>
#include <string>

#include "ops/random.h"
#include "uidspec/ids/types.h"

namespace uidspec::gen {

// A user that a real phone may have: 0, 10, 11, 95, 150, 999 and the like.
UserId real_user(Random& random);

// Any user id, the special and the overflowing ones included.
UserId any_user(Random& random);

// An app id from 0 to 99999, most often at the edge of a range.
AppId app_id_in_range(Random& random);

// Any app id, negative and oversized ones included.
AppId any_app_id(Random& random);

// Any uid.
Uid any_uid(Random& random);

// A number that equals `value` in its low 8 or 16 bits, or is next to it, or differs by a user.
std::int32_t confusable(Random& random, std::int32_t value);

// `value` spelled almost as a decimal: with a sign, zeros, white space, junk, another script's
// digits or another base, or plus a multiple of 2^32 or 2^64. Always valid UTF-8.
std::string near_miss_number(Random& random, std::int64_t value);

}  // namespace uidspec::gen
