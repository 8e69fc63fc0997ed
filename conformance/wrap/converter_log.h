// What a converter writes to standard error in one run.
#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace uidspec {

// Whether `text` has a sanitizer's report, or the line with which a shell or Go tells of a signal.
// Those show a crash where the status does not: ASan exits with 1, and a pipeline with the status
// of its last command.
bool tells_of_crash(std::string_view text);

// It stays out of the adapter's own log unless it may explain a crash or a hang; otherwise every
// refusal would be printed, and would be mistaken for the cause of a later crash. Of a long log
// only the two ends are kept.
class ConverterLog {
 public:
  // Says whether there was any text.
  bool append(std::string_view text);

  // Copies to standard error what has not been copied yet.
  void pass_on();

  // Call often. Copies what has been there for a while. A converter that refuses exits right after
  // it has said why, so what it outlives may be the last sign of a hang, for which `wrap` is
  // killed.
  void pass_on_older_part();

  bool contains(std::string_view part) const { return text_.find(part) != std::string::npos; }
  bool tells_of_crash() const { return has_dropped_crash_ || uidspec::tells_of_crash(text_); }

  // For a message: a colon and the log's end, where tools give the cause, or nothing.
  std::string ending() const;

 private:
  void pass_on_up_to(std::size_t end);

  std::string text_;
  bool has_dropped_crash_ = false;
  std::size_t passed_on_ = 0;
  std::size_t size_at_last_look_ = 0;
  std::chrono::steady_clock::time_point last_look_ = std::chrono::steady_clock::now();
};

}  // namespace uidspec
