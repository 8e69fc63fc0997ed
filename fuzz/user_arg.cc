// The value of `--user`, against strtoll. The input is the value.
#include "uidspec/access/user_arg.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>

#include "support/target.h"
#include "uidspec/ids/ranges.h"

namespace uidspec::fuzz {
namespace {

std::optional<UserId> plain_reading(const std::string& ascii) {
  if (ascii == "all") return kUserAll;
  if (ascii == "current" || ascii == "cur") return kUserCurrent;
  if (ascii.empty() || ascii.front() <= ' ') return std::nullopt;
  char* end = nullptr;
  const long long number = std::strtoll(ascii.c_str(), &end, 10);
  if (end != ascii.c_str() + ascii.size() || number < INT32_MIN || number > INT32_MAX) {
    return std::nullopt;
  }
  return UserId{static_cast<std::int32_t>(number)};
}

}  // namespace

void fuzz_user_arg(std::string_view bytes) {
  std::optional<UserId> user;
  for (ApiLevel api = kFirstApi; api <= kLastApi; ++api.value) {
    const Result<UserId> result = parse_user_arg(bytes, api);
    require(!user || result == *user, "what one level reads, later ones read alike");
    require(result || result.error().code == ErrorCode::kIllegalArgument,
            "a refusal is an IllegalArgumentException");
    if (result) user = *result;
  }
  if (std::none_of(bytes.begin(), bytes.end(), [](char c) { return (c & 0x80) != 0; })) {
    require(user == plain_reading(std::string(bytes)), "ASCII reads as it does with strtoll");
  }
}

}  // namespace uidspec::fuzz
