// Included by a target's own file, this makes -entropic=0 its default under libFuzzer.
//
// The entropic schedule searches its list of rare features once for every feature of every input.
// A scenario touches thousands, and that search took four fifths of the time of user_scenario.
#pragma once

#include <vector>

// libFuzzer calls this before it reads its flags, of which a later one overrides an earlier one.
// NOLINTNEXTLINE(misc-definitions-in-headers): one file of a program includes it.
extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  static char flag[] = "-entropic=0";
  static std::vector<char*> words(*argv, *argv + *argc + 1);  // With the final null.
  words.insert(words.begin() + 1, flag);
  ++*argc;
  *argv = words.data();
  return 0;
}
