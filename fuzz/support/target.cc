#include "support/target.h"

#include <sys/stat.h>

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <vector>

namespace uidspec::fuzz {
namespace {

bool fuzzing = false;

// Whether these arguments make libFuzzer only run the inputs that it is given.
bool asks_for_replay(const std::vector<char*>& words) {
  for (std::size_t i = 1; words[i] != nullptr; ++i) {
    struct stat file {};
    if (std::string_view(words[i]) == "-runs=0") return true;
    if (*words[i] != '-' && stat(words[i], &file) == 0 && S_ISREG(file.st_mode)) return true;
  }
  return false;
}

// The text may come from the input, so nothing but printable ASCII reaches the terminal.
void print_line(const char* label, std::string_view text) {
  std::fputs(label, stderr);
  for (const unsigned char byte : text) {
    std::fprintf(stderr, byte >= ' ' && byte <= '~' ? "%c" : "\\x%02x", byte);
  }
  std::fputc('\n', stderr);
}

}  // namespace

bool is_fuzzing() { return fuzzing; }

bool picks(std::string_view bytes, std::size_t choice, std::size_t choices) {
  return !fuzzing || std::hash<std::string_view>()(bytes) % choices == choice;
}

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
  uidspec::fuzz::fuzzing = !uidspec::fuzz::asks_for_replay(words);
  words.insert(words.begin() + 1, flag);
  ++*argc;
  *argv = words.data();
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size <= uidspec::fuzz::kMaxInputBytes || !uidspec::fuzz::is_fuzzing()) {
    uidspec::fuzz::fuzz_one({reinterpret_cast<const char*>(data), size});
  }
  return 0;
}
