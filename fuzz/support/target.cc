#include "support/target.h"

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

namespace uidspec::fuzz {
namespace {

// The text may come from the input, so nothing but printable ASCII reaches the terminal.
void print_line(const char* label, std::string_view text) {
  std::fputs(label, stderr);
  for (const unsigned char byte : text) {
    std::fprintf(stderr, byte >= ' ' && byte <= '~' ? "%c" : "\\x%02x", byte);
  }
  std::fputc('\n', stderr);
}

}  // namespace

void broken(std::string_view law, std::string_view detail) {
  print_line("BROKEN LAW: ", law);
  if (!detail.empty()) print_line("  ", detail);
  std::abort();
}

}  // namespace uidspec::fuzz

// ASan keeps 256 MB of freed memory out of use, which makes every allocation a cache miss. One
// input frees far less than this, and no target keeps memory from one input to the next.
// NOLINTNEXTLINE(bugprone-reserved-identifier): the name is ASan's.
extern "C" const char* __asan_default_options() { return "quarantine_size_mb=16"; }

// Makes -entropic=0 the default; a later flag overrides it. That schedule searches its list of rare
// features once for every feature of every input, which takes most of a large target's time.
extern "C" [[gnu::weak]] int LLVMFuzzerInitialize(int* argc, char*** argv) {
  static char flag[] = "-entropic=0";
  static std::vector<char*> words(*argv, *argv + *argc + 1);  // With the final null.
  words.insert(words.begin() + 1, flag);
  ++*argc;
  *argv = words.data();
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size <= uidspec::fuzz::kMaxInputBytes) {
    uidspec::fuzz::fuzz_one({reinterpret_cast<const char*>(data), size});
  }
  return 0;
}
