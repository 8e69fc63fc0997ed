// The functions that libFuzzer and the port see. They are all C, so the port may be built with
// another compiler, C++ library or sanitizer than uidspec was.
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "inprocess/comparisons.h"
#include "inprocess/inputs.h"
#include "inprocess/libfuzzer.h"
#include "inprocess/share.h"
#include "protocol/printable.h"

// The port's: the reply as JSON, valid until the next call.
extern "C" const char* uidspec_port_answer(const std::uint8_t* file, std::size_t size);
// Written by uidspec_add_fuzz_target, for Trial::from_settings.
extern "C" const char* const uidspec_fuzz_settings[];

namespace uidspec::inprocess {
namespace {

struct Fuzzing {
  Trial trial;
  std::string artifact_prefix;
  Inputs inputs{trial};
  const Case* asked = nullptr;  // While the port runs.
  std::uint64_t calls = 0;
};

Fuzzing* fuzzing = nullptr;

// libFuzzer gives up if its first input covers nothing, as when the port skips text. It reads this
// section as further coverage, in words.
[[gnu::section("__libfuzzer_extra_counters"), gnu::used]] std::uint64_t an_input_ran = 0;

[[noreturn]] void refuse_to_fuzz(const std::string& why) {
  std::fprintf(stderr, "uidspec_add_fuzz_target: %s\n", printable(why).c_str());
  std::_Exit(2);
}

// The value of libFuzzer's option that starts with `prefix`; of several, the last.
std::string_view option_value(std::span<char* const> words, std::string_view prefix) {
  std::string_view value;
  for (const std::string_view word : words) {
    if (word.starts_with(prefix)) value = word.substr(prefix.size());
  }
  return value;
}

// Prints the failure, saves its case beside libFuzzer's copy of the input, and aborts.
[[noreturn]] void report_difference(const Failure& failure) {
  Case item = *failure.item;
  item.note = "found by a fuzz target: " + failure.kind();
  std::string name = "case-" + item.id + ".jsonl";
  std::replace(name.begin(), name.end(), '/', '-');
  const std::string path = fuzzing->artifact_prefix + name;
  const bool is_saved = (std::ofstream(path) << case_line(item) << '\n').flush().good();

  std::string text = "\nFAIL " + std::string(item.op_name) + ": " + failure.kind() + "\n";
  text += failure.text("  ") + "\n";
  // Under -ignore_crashes, libFuzzer shows only the lines that say ERROR.
  text += "uidspec: ERROR: " + failure.kind() + "; the case ";
  text += is_saved ? "is saved as " + printable(path)
                   : "cannot be saved as " + printable(path) + ":\n" + printable(case_line(item));
  std::fprintf(stderr, "%s\n", text.c_str());
  print_share();
  std::abort();
}

const char* ask_port(const Case& item, const std::uint8_t* data, std::size_t size) {
  // Recording every call would slow the port, and teach little more.
  if (fuzzing->calls++ % 4 == 0) start_recording({reinterpret_cast<const char*>(data), size});
  fuzzing->asked = &item;
  const char* const reply = uidspec_port_answer(data, size);
  fuzzing->asked = nullptr;
  stop_recording();
  return reply;
}

}  // namespace

// For the port: the integer that the op takes besides the file, such as "uid".
extern "C" std::int64_t uidspec_argument(const char* name) {
  const Case* const item = fuzzing != nullptr ? fuzzing->asked : nullptr;
  if (item == nullptr) refuse_to_fuzz("only uidspec_port_answer may call uidspec_argument");
  const auto value = item->args.find(name);
  if (value == item->args.end() || !value->is_number_integer()) {
    refuse_to_fuzz(std::string(item->op_name) + " has no integer argument '" + name + "'");
  }
  return value->get<std::int64_t>();
}

extern "C" int LLVMFuzzerInitialize(const int* argc, char* const* const* argv) {
  const auto trial = Trial::from_settings(uidspec_fuzz_settings);
  if (!trial) refuse_to_fuzz(trial.error());
  const std::span<char* const> words(*argv, *argc);
  fuzzing = new Fuzzing{*trial, std::string(option_value(words, "-artifact_prefix="))};
  const std::string_view forks = option_value(words, "-fork=");
  start_counting(!forks.empty() && forks != "0");
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  an_input_ran = 1;
  const CasePtr item = fuzzing->inputs.case_for({reinterpret_cast<const char*>(data), size});
  const char* const reply = item ? ask_port(*item, data, size) : nullptr;
  if (!item || !fuzzing->trial.compares(*item)) {
    count_input(false);
    return 0;
  }
  const Outcome outcome = outcome_of_reply(reply);
  count_input(!outcome.skipped());
  if (const auto failure = fuzzing->trial.failure_of(item, outcome)) report_difference(*failure);
  return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  gen::Random random(seed);
  const std::string file =
      fuzzing->inputs.next(random, {reinterpret_cast<const char*>(data), size}, max_size);
  if (file.empty()) return LLVMFuzzerMutate(data, std::min(size, max_size), max_size);
  std::copy(file.begin(), file.end(), data);
  return file.size();
}

}  // namespace uidspec::inprocess
