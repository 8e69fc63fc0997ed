// A fuzz target's command line: uidspec's own flags, which have two dashes, and those of libFuzzer
// that bear on them.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <tl/expected.hpp>
#include <vector>

namespace uidspec::inprocess {

// The default of -max_len, which has room for a full phone.
inline constexpr std::size_t kLongestInput = std::size_t{8} << 20;

struct Flags {
  static tl::expected<Flags, std::string> parse(std::span<char* const> words);

  // Flags for libFuzzer, to stand before the user's, which then win.
  std::vector<std::string> defaults() const;

  // Whether the run needs a process that outlives libFuzzer: see supervisor.h.
  bool needs_supervisor() const { return keeps_going || !save.empty() || !known.empty() || forks; }

  bool keeps_going = false;
  std::string save;
  std::string known;
  std::vector<std::string> unknown;  // Other words with two dashes.

  bool forks = false;
  int processes = 1;  // At most this many ask the port at once.
  bool ignores_crashes = false;
  bool limits_memory = false;
  bool detects_leaks = true;
  bool replays_files = false;  // The operands are files, each to be run once.
  std::vector<std::string> corpora;
  std::string artifact_prefix;
  std::string exact_artifact_path;
  int timeout = 1200;  // Seconds for one input.
  int total_time = 0;  // Seconds for the run. 0 for no limit, and in a job, which has only a part.
  int error_status = 77;
};

// Says why the program cannot fuzz, and ends it with status 2.
[[noreturn]] void refuse_to_fuzz(const std::string& why);

}  // namespace uidspec::inprocess
