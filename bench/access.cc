// handleIncomingUser, with its allocations counted.
#include "ops/access/generator.h"

#include "inputs.h"
#include "testing/count_allocations.h"

namespace uidspec::bench {
namespace {

void incoming_user(benchmark::State& state, bool allowed) {
  constexpr ApiLevel kApi{34};
  const auto handle = [kApi](const gen::IncomingCall& call) {
    return handle_incoming_user(call.caller, call.request, call.device, kApi).has_value();
  };
  gen::Random random(6);
  std::vector<gen::IncomingCall> calls;
  while (calls.size() < 4096) {
    if (auto call = gen::incoming_call(random, kApi); handle(call) == allowed)
      calls.push_back(std::move(call));
  }
  const std::size_t before = allocations_so_far;
  time_each(state, calls, handle);
  const auto allocations = static_cast<double>(allocations_so_far - before);
  state.counters["allocations"] = {allocations, benchmark::Counter::kAvgIterations};
}
BENCHMARK_CAPTURE(incoming_user, allowed, true);
BENCHMARK_CAPTURE(incoming_user, denied, false);

}  // namespace
}  // namespace uidspec::bench
