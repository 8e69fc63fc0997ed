// What every fuzz target is made of. A target file defines fuzz_one(); the entry point that
// libFuzzer and the replay program call is in target.cc.
#pragma once

#include <cstddef>
#include <string_view>

namespace uidspec::fuzz {

// Longer inputs are passed over: a binary file can stand for a tree as large as its size squared.
inline constexpr std::size_t kMaxInputBytes = 16384;

// Checks one input. `bytes` end where their allocation does, so that ASan sees an over-read.
void fuzz_one(std::string_view bytes);

// Prints the law and the detail, and aborts. scripts/fuzz groups findings by the law's text.
[[noreturn]] void broken(std::string_view law, std::string_view detail = {});

inline void require(bool holds, std::string_view law, std::string_view detail = {}) {
  if (!holds) broken(law, detail);
}

}  // namespace uidspec::fuzz
