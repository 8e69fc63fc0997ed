// What every fuzz target is made of. The file NAME.cc defines fuzz_NAME(), which the build makes
// the fuzz_one() of the program NAME. libFuzzer and the replay program enter through target.cc.
#pragma once

#include <cstddef>
#include <string_view>

namespace uidspec::fuzz {

// While fuzzing, longer inputs are passed over: a binary file can stand for a tree as large as its
// size squared.
inline constexpr std::size_t kMaxInputBytes = 16384;

// Checks one input. `bytes` end where their allocation does, so that ASan sees an over-read.
void fuzz_one(std::string_view bytes);

// False when files are replayed, as by ctest, `scripts/fuzz --replay` or `TARGET FILE...`. Only
// while fuzzing may a target save time by leaving out a law.
bool is_fuzzing();

// Whether to check the law that is `choice` of `choices` costly ones. A replay checks them all.
// While fuzzing, a hash of `bytes` picks one, so an input is always checked alike, and no byte of
// it lets the fuzzer favour the slow way.
bool picks(std::string_view bytes, std::size_t choice, std::size_t choices);

// Prints the law and the detail, and aborts. scripts/fuzz groups findings by the law's text.
[[noreturn]] void broken(std::string_view law, std::string_view detail = {});

inline void require(bool holds, std::string_view law, std::string_view detail = {}) {
  if (!holds) broken(law, detail);
}

}  // namespace uidspec::fuzz
