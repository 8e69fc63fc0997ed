// Finds Android's refusals to install a package, or to create or remove a user, in a pasted text.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "explain/pasted_text.h"

namespace uidspec {

// One of Android's error constants, such as "INSTALL_FAILED_" and "UID_CHANGED".
struct ErrorName {
  std::string_view prefix;
  std::string_view name;
  int code = 0;  // What `(code 6)` shows of it; 0 if Android prints no number.
};

// One rule that makes Android refuse.
struct Refusal {
  const ErrorName* error;  // Null if Android only logs the refusal.

  // Android's messages, with `|` between them. `{package}` stands for a name, which is shown under
  // that label. The longest stretch between names identifies a message. An empty last message means
  // that this is also what is said when `error` comes with no known message.
  std::string_view messages;

  std::string_view rule;
  std::string_view remedy;
  std::string_view doc;

  bool is_summary = false;  // Whether the messages give no reason, so that any other says more.
};

std::span<const Refusal> install_refusals();
std::span<const Refusal> user_refusals();

// A paragraph for each refusal in `text`, in order. Some may be the same.
std::vector<std::string> explain_refusals(const PastedText& text);

}  // namespace uidspec
