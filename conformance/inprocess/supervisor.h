// libFuzzer ends a process without notice: after Ctrl-C, a time-out or a memory error. So a run
// that owes a summary starts the program again as the fuzzer, and stays behind to watch it.
#pragma once

#include <string>
#include <vector>

#include "inprocess/flags.h"
#include "inprocess/trial.h"

namespace uidspec::inprocess {

// Learns the known findings, and runs this program with `words`. Shrinks each input that ends a
// process, like any other failure. Prints the summary, and exits with the run's status.
[[noreturn]] void supervise(const Trial& trial, const Flags& flags, std::vector<std::string> words);

}  // namespace uidspec::inprocess
