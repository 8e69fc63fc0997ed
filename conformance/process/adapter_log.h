// An adapter's standard error: shown as it comes, and kept for the report of a fault.
#pragma once

#include <string>
#include <string_view>

namespace uidspec {

// Its memory is bounded, however much is written.
class AdapterLog {
 public:
  // Without `trace`, a command shows 20 lines in all, and none of them twice.
  explicit AdapterLog(bool trace) : trace_(trace) {}

  void append(std::string_view text);

  // Leaves what has come so far out of later excerpts.
  void forget();

  // The first lines and the last ones. Go names the cause of a crash first, and Python last.
  std::string excerpt() const;

  // What follows the last newline, which may be a prompt.
  const std::string& unended_line() const { return unended_line_; }

 private:
  bool trace_;
  std::string head_;
  std::string tail_;  // What follows head_, or the end of that.
  std::size_t size_ = 0;
  std::string unended_line_;
};

}  // namespace uidspec
