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
std::vector<std::string> brought_forms(std::string_view bytes);

// Whether both are refusals, or the same value.
template <typename T>
bool same_reading(const Result<T>& a, const Result<T>& b) {
  return a && b ? *a == *b : !a && !b;
}

// read(bytes), for a reader of lines, once it has been held to the laws above.
template <typename Read>
auto read_lines_lawfully(std::string_view bytes, Read read) {
  auto result = read(bytes);
  if (!result) check_refusal(result.error());
  require(!result || !result->empty(), "no success is empty");
  for (const std::string& form : brought_forms(bytes)) {
    require(same_reading(result, read(form)), "a text as people bring it reads as the clean one",
            form);
  }
  return result;
}

// Whether `text` is `number` in decimal, but for a plus and leading zeros. Compares digits, so
// cannot wrap.
bool spells(std::string_view text, long long number);

}  // namespace uidspec::fuzz
