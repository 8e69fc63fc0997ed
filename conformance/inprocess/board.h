// What all the processes of one run see: the counts, the findings, and the input that each is
// asking. libFuzzer's jobs inherit the descriptors, and find their numbers in the environment.
#pragma once

#include <sys/types.h>

#include <array>
#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "inprocess/flags.h"
#include "judge/findings.h"

namespace uidspec::inprocess {

using Counter = std::atomic<std::uint64_t>;

// How far the run is through what it asks once, and what its inputs have cost, in bytes. A job
// that starts goes on from here.
struct Progress {
  Counter turn;
  Counter seeds_given;
  Counter phones_given;
  Counter small_cost;
  Counter phone_cost;
  Counter large_parent_cost;
};

struct Counts {
  Counter inputs;
  Counter compared;
  Counter unlisted;
  Counter added_to_file;
  Counter in_file_already;
  Counter unsaved;
  std::array<Counter, 1 << 14> times;  // By finding.
};

class Board {
 public:
  // A new one. `save` is the open file of --save, or -1.
  static Board create(int processes, int save);

  // That of the run which has started this process, if one has.
  static std::optional<Board> inherit();

  // "NAME=value", for the environment of a process that is to inherit it.
  std::string variable() const;

  Counts& counts() const;
  Progress& progress() const;

  int console() const { return console_; }  // Standard error, which libFuzzer hides in a job.
  int save() const { return save_; }

  // Runs `work` while no other process does.
  void exclusively(const std::function<void()>& work) const;

  // As SearchOptions::share.
  void share(Findings& findings, const std::function<void()>& change) const;

  // Passes `findings` on at once. Only for the `change` of share().
  void publish(const Findings& findings) const;

  // Makes this process one of those that ask the port, until leave().
  void join();
  void leave();

  // Publishes `file` until end_call(). False if it has ended a process, or another is asking it.
  bool begin_call(std::string_view file);
  void end_call();

  // The processes that have joined and not left.
  std::vector<pid_t> members() const;

  // For each of them that has ended, once: the last file that it asked, if any.
  std::vector<std::optional<std::string>> collect_deaths() const;

 private:
  struct Seat;
  struct Memory;

  static std::optional<Board> map(int memory, int findings, int console, int save);
  Seat& seat(std::size_t index) const;

  int memory_file_ = -1;
  int findings_file_ = -1;
  int console_ = -1;
  int save_ = -1;
  Memory* memory_ = nullptr;
  std::size_t seats_ = 0;
  Seat* own_seat_ = nullptr;
  Counter* own_mark_ = nullptr;  // During a call, and what it held before.
  std::uint64_t old_mark_ = 0;
};

}  // namespace uidspec::inprocess
