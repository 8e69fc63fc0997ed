#include "support/scenario_case.h"

#include <zlib.h>

#include <algorithm>

#include "support/target.h"

namespace uidspec::fuzz {

std::string scenario_case(std::string_view op, ApiLevel api, const std::string& args) {
  const std::string level = std::to_string(api.value);
  return R"({"api":[)" + level + "," + level + R"(],"args":)" + args + R"(,"op":")" +
         std::string(op) + R"("})";
}

ApiLevel level_of(std::string_view choices, int first, int last) {
  const int byte = choices.empty() ? 0 : static_cast<unsigned char>(choices.back());
  return ApiLevel{first + byte % (last - first + 1)};
}

CheckedSteps::CheckedSteps(std::string_view choices)
    : runs_(is_fuzzing() ? std::min<std::size_t>(1 + choices.size() / kBytesPerRun, kMostRuns)
                         : 1) {
  run_ = crc32_z(0, reinterpret_cast<const Bytef*>(choices.data()), choices.size()) % runs_;
}

}  // namespace uidspec::fuzz
