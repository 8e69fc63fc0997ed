// Formatting and decoding, beside the methods that bionic uses.
#include <array>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "inputs.h"
#include "ops/random.h"
#include "uidspec/ids/ranges.h"
#include "uidspec/names/bionic.h"
#include "uidspec/names/fixed_ids.h"
#include "uidspec/names/framework.h"

namespace uidspec::bench {
namespace {

using NameBuffer = std::array<char, 32>;

void format_framework(benchmark::State& state) {
  time_each(state, phone_uids(), [](std::int32_t uid) { return format_uid(Uid{uid}, kLastApi); });
}
BENCHMARK(format_framework);

void format_bionic(benchmark::State& state) {
  time_each(state, phone_uids(),
            [](std::uint32_t uid) { return getpwuid(NativeId{uid}, kLastApi); });
}
BENCHMARK(format_bionic);

// Just the one call, without bionic's choice of format or its search of the table.
void format_snprintf(benchmark::State& state) {
  time_each(state, phone_uids(), [](std::uint32_t uid) {
    NameBuffer text;
    std::snprintf(text.data(), text.size(), "u%u_a%u", uid / kPerUserRange, uid % 10000);
    return text;
  });
}
BENCHMARK(format_snprintf);

std::vector<std::string> app_names() {
  std::vector<std::string> names;
  for (const std::uint32_t uid : phone_uids()) {
    if (uid % kPerUserRange < kApplicationIds.first) continue;
    names.emplace_back(getpwuid(NativeId{uid}, kLastApi).value().view());
  }
  return names;
}

std::vector<std::string> fixed_names() {
  gen::Random random(5);
  std::vector<std::string> names(kManyInputs);
  for (std::string& name : names) name = random.pick(fixed_ids()).name;
  return names;
}

void decode_model(benchmark::State& state, std::vector<std::string> (*names)()) {
  time_each(state, names(), [](const std::string& name) { return getpwnam(name, kLastApi); });
}
BENCHMARK_CAPTURE(decode_model, app, app_names);
BENCHMARK_CAPTURE(decode_model, fixed, fixed_names);

// A scan of the table, then strtoul. bionic also tries sscanf and formats the name again.
void decode_scan(benchmark::State& state, std::vector<std::string> (*names)()) {
  time_each(state, names(), [table = fixed_ids()](const std::string& name) -> std::uint64_t {
    for (const FixedId& row : table) {
      if (std::strcmp(row.name.data(), name.c_str()) == 0) return row.id.value;
    }
    char* end = nullptr;
    const std::uint64_t user = std::strtoul(name.c_str() + 1, &end, 10);
    const std::uint64_t base = end[1] == 'a' ? kApplicationIds.first : kAppZygoteIsolatedIds.first;
    return user * kPerUserRange + base + std::strtoul(end + 2, nullptr, 10);
  });
}
BENCHMARK_CAPTURE(decode_scan, app, app_names);
BENCHMARK_CAPTURE(decode_scan, fixed, fixed_names);

}  // namespace
}  // namespace uidspec::bench
