// The framework's spelling, on every level. The input is a formatted uid; its last four bytes are
// also taken as a uid to format.
#include <cstdint>
#include <string>

#include "support/target.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/names/framework.h"

namespace uidspec::fuzz {
namespace {

void check_spelling(Uid uid, std::string_view text, ApiLevel api) {
  require(parse_formatted_uid(text, api) == uid, "a formatted uid is read back", text);
  if (uid.value < kApplicationIds.first) {
    require(text == std::to_string(uid.value), "a uid below the first app's is a number", text);
  } else {
    require(text.substr(0, text.find_first_of("sai")) == "u" + std::to_string(uid.value / 100000),
            "any other uid starts with its user", text);
  }
}

}  // namespace

void fuzz_formatted_uid(std::string_view bytes) {
  std::uint32_t bits = 0;
  for (const unsigned char byte : bytes) bits = bits << 8 | byte;
  const Uid drawn{static_cast<std::int32_t>(bits)};
  for (ApiLevel api{18}; api <= kLastApi; ++api.value) {
    if (const auto parsed = parse_formatted_uid(bytes, api)) check_spelling(*parsed, bytes, api);
    check_spelling(drawn, format_uid(drawn, api).view(), api);
  }
}

}  // namespace uidspec::fuzz
