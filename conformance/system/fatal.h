// What ends a command with status 2.
#pragma once

#include <stdexcept>

namespace uidspec {

// Wrong usage, an unreadable file or an adapter that does not start. The text is shown to the user
// through printable().
class Fatal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline constexpr int kExitConforms = 0;
inline constexpr int kExitDiffers = 1;
inline constexpr int kExitUsage = 2;
inline constexpr int kExitInterrupted = 130;

}  // namespace uidspec
