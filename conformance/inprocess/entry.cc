// The functions that libFuzzer sees. They and the port's are all C, so the port may be built with
// another compiler, C++ library or sanitizer than uidspec was.
#include <sys/prctl.h>

#include <algorithm>
#include <bit>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "inprocess/comparisons.h"
#include "inprocess/examiner.h"
#include "inprocess/inputs.h"
#include "inprocess/libfuzzer.h"
#include "inprocess/supervisor.h"
#include "protocol/printable.h"

// Written by uidspec_add_fuzz_target, for Trial::from_settings.
extern "C" const char* const uidspec_fuzz_settings[];
// Defined only under MemorySanitizer.
extern "C" [[gnu::weak]] void __msan_init();  // NOLINT(bugprone-reserved-identifier)

namespace uidspec::inprocess {
namespace {

// How much longer than its parent libFuzzer's own mutation may make a file.
constexpr std::size_t kRoomToGrow = 1024;

struct Fuzzing {
  Trial trial;
  Flags flags;
  Board board;
  Inputs inputs{trial, board.progress()};
  Examiner examiner{trial, flags, board, !flags.keeps_going};
  std::vector<std::string> words;  // The command line that libFuzzer gets.
  std::vector<char*> argv;
  std::uint64_t calls = 0;
};

Fuzzing* fuzzing = nullptr;

// libFuzzer gives up if its first input covers nothing, as when the port skips text. It reads this
// section as further coverage, in words.
[[gnu::section("__libfuzzer_extra_counters"), gnu::used]] std::uint64_t an_input_ran = 0;

void print_share() { std::fputs(describe_share(fuzzing->board.counts()).c_str(), stderr); }

// Prints the share now and then, since libFuzzer runs no exit handlers after Ctrl-C.
void count_input() {
  const std::uint64_t all = ++fuzzing->board.counts().inputs;
  if (all >= 4096 && (std::has_single_bit(all) || all % (1 << 20) == 0)) print_share();
}

void try_file(std::string_view file) {
  // A process that libFuzzer only uses to start others never comes here.
  if (fuzzing->calls++ == 0) {
    fuzzing->board.join();
    fuzzing->examiner.search().refresh();
  }
  count_input();
  const CasePtr item = fuzzing->inputs.case_for(file);
  if (!item || !fuzzing->board.begin_call(file)) return;
  // Recording every call would slow the port, and teach little more.
  if (fuzzing->calls % 4 == 1 && file.size() <= kLargeFile) start_recording(file);
  const char* const reply = call_port(file, item->args);
  stop_recording();
  fuzzing->board.end_call();
  if (!fuzzing->trial.compares(*item)) return;

  const Outcome outcome = outcome_of_reply(reply);
  if (!outcome.skipped()) ++fuzzing->board.counts().compared;
  fuzzing->examiner.search().note_asked(*item, outcome);
  if (fuzzing->trial.judge().fails(*item, outcome)) fuzzing->examiner.examine(item, outcome);
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  if (&__msan_init != nullptr) {
    std::fputs("uidspec_add_fuzz_target cannot be used with MemorySanitizer\n", stderr);
    std::_Exit(2);
  }
  PortProcess::serve_if_asked();
  const auto trial = Trial::from_settings(uidspec_fuzz_settings);
  if (!trial) refuse_to_fuzz(trial.error());
  const auto flags = Flags::parse({*argv, static_cast<std::size_t>(*argc)});
  if (!flags) refuse_to_fuzz(flags.error());
  std::vector<std::string> words(*argv, *argv + *argc);

  const std::optional<Board> inherited = Board::inherit();
  if (!inherited) {
    for (const std::string& word : flags->unknown) {
      std::fprintf(stderr, "uidspec: warning: %s is none of --keep-going, --save and --known\n",
                   printable(word).c_str());
    }
    if (flags->needs_supervisor()) supervise(*trial, *flags, words);
  }
  fuzzing = new Fuzzing{*trial, *flags, inherited ? *inherited : Board::create(0, -1)};
  if (inherited) {
    prctl(PR_SET_PDEATHSIG, SIGTERM);  // Even a supervisor that is killed ends the run.
    std::atexit([] { fuzzing->board.leave(); });
  } else {
    std::atexit(print_share);
  }

  const std::vector<std::string> defaults = flags->defaults();
  words.insert(words.begin() + 1, defaults.begin(), defaults.end());
  fuzzing->words = std::move(words);
  for (std::string& word : fuzzing->words) fuzzing->argv.push_back(word.data());
  fuzzing->argv.push_back(nullptr);
  *argc = static_cast<int>(fuzzing->words.size());
  *argv = fuzzing->argv.data();
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  an_input_ran = 1;
  try_file({reinterpret_cast<const char*>(data), size});
  return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  gen::Random random(seed);
  const std::string file =
      fuzzing->inputs.next(random, {reinterpret_cast<const char*>(data), size}, max_size);
  if (file.empty()) {
    size = std::min({size, max_size, kLargeFile});
    return LLVMFuzzerMutate(data, size, std::min(size + kRoomToGrow, max_size));
  }
  std::copy(file.begin(), file.end(), data);
  return file.size();
}

}  // namespace uidspec::inprocess
