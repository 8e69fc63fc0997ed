#include "inprocess/share.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <bit>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>

namespace uidspec::inprocess {
namespace {

struct InputCounts {
  std::atomic<std::uint64_t> all;
  std::atomic<std::uint64_t> compared;
};

// Names an inherited descriptor, whose file holds the InputCounts of a run with -fork.
constexpr const char* kCountsVariable = "UIDSPEC_FUZZ_COUNTS";

InputCounts own_counts;
InputCounts* counts = &own_counts;

}  // namespace

void start_counting(bool forks) {
  std::atexit(print_share);
  int file = -1;
  if (forks) {
    file = memfd_create("uidspec-counts", MFD_ALLOW_SEALING);
    if (ftruncate(file, sizeof(InputCounts)) != 0) return;
    fcntl(file, F_ADD_SEALS, F_SEAL_SHRINK);
    setenv(kCountsVariable, std::to_string(file).c_str(), 1);
  } else if (const char* inherited = std::getenv(kCountsVariable)) {
    file = std::atoi(inherited);
  }
  if (fcntl(file, F_GET_SEALS) != F_SEAL_SHRINK) return;  // It is not that file.
  void* shared = mmap(nullptr, sizeof(InputCounts), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  if (shared != MAP_FAILED) counts = static_cast<InputCounts*>(shared);
}

void count_input(bool compared) {
  const std::uint64_t all = ++counts->all;
  if (compared) ++counts->compared;
  if (all >= 4096 && (std::has_single_bit(all) || all % (1 << 20) == 0)) print_share();
}

void print_share() {
  const unsigned long long compared = counts->compared;
  const unsigned long long all = counts->all;
  if (all == 0) return;
  std::fprintf(stderr, "uidspec: compared the answers to %llu of %llu inputs (%llu%%)\n", compared,
               all, 100 * compared / all);
}

}  // namespace uidspec::inprocess
