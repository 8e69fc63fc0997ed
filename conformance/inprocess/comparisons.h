// The numbers and strings that the port compares, as material for the mutator.
//
// libFuzzer keeps such operands too, but only the last few, and it puts them into a file as raw
// bytes, where an id is decimal. So the linker's --wrap (see CMakeLists.txt) leads the port's
// comparisons through comparisons.cc on their way to libFuzzer.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "ops/random.h"

namespace uidspec::inprocess {

// Records this thread's comparisons while the port reads `file`, until stop_recording(). Recording
// never allocates, since libFuzzer would take that for a leak.
void start_recording(std::string_view file);
void stop_recording();

// A number that, in place of `old`, may turn one of the recorded comparisons.
std::int64_t compared_number(gen::Random& random, std::int64_t old);

// A recorded string that was not part of its file. Empty if there is none.
std::string compared_string(gen::Random& random);

}  // namespace uidspec::inprocess
