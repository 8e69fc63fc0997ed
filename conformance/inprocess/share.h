// The share of inputs whose answer was compared: what a night without a finding is worth.
#pragma once

namespace uidspec::inprocess {

// Has the share printed at exit. With `forks`, that counts the inputs of the child processes too,
// whose own output libFuzzer hides.
void start_counting(bool forks);

// Prints the share now and then, since libFuzzer runs no exit handlers after Ctrl-C.
void count_input(bool compared);

void print_share();

}  // namespace uidspec::inprocess
