// Made-up inputs that resemble a device's. Each call gives the same ones.
#pragma once

#include <benchmark/benchmark.h>
#include <valgrind/callgrind.h>

#include <cstdint>
#include <string>
#include <vector>

#include "uidspec/formats/tree.h"

namespace uidspec::bench {

// Too many for the branch predictor to learn by heart.
inline constexpr std::size_t kManyInputs = 1 << 16;

// The uids of a busy phone's processes, over its real users: 70% apps, 20% system ids and 10%
// isolated processes, in no order.
std::vector<std::int32_t> phone_uids();

// As text, about this many megabytes. Each seed gives another file.
xml::Document packages_xml(int megabytes, int seed);
std::string packages_list(int megabytes, int seed);
std::string ps_output(int megabytes, int seed);
std::string package_dump(int megabytes, int seed);
std::string package_listing(int megabytes, int seed);

// Times `work` on every input in turn; one input is one iteration. Under callgrind, each call
// leaves a file with the instructions of just this loop.
template <typename Inputs, typename Work>
void time_each(benchmark::State& state, const Inputs& inputs, Work work) {
  CALLGRIND_START_INSTRUMENTATION;
  CALLGRIND_ZERO_STATS;
  while (state.KeepRunningBatch(static_cast<benchmark::IterationCount>(inputs.size()))) {
    for (const auto& input : inputs) {
      auto result = work(input);
      // By address: passing the value would add a copy of it to every measurement.
      benchmark::DoNotOptimize(&result);
      benchmark::ClobberMemory();
    }
  }
  CALLGRIND_DUMP_STATS;
  CALLGRIND_STOP_INSTRUMENTATION;
}

}  // namespace uidspec::bench
