// Laws that hold for every file, whatever it says.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/target.h"
#include "uidspec/result.h"

namespace uidspec::fuzz {

// A refusal is kTooLarge, or kMalformed with a line or byte, and its message is UTF-8.
void check_refusal(const Error& error);

// If `bytes` are a clean text, the forms in which terminals and editors leave it. Else none.
std::vector<std::string> resaved_forms(std::string_view bytes);

// Whether both are refusals, or the same value.
template <typename T>
bool same_reading(const Result<T>& a, const Result<T>& b) {
  return a && b ? *a == *b : !a && !b;
}

// Whether `text` is `number` in decimal, but for a plus and leading zeros. Compares digits, so
// cannot wrap.
bool spells(std::string_view text, long long number);

}  // namespace uidspec::fuzz
