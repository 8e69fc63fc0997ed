// How the model reports bad input and Android's exceptions: as return values.
#pragma once

#include <string>
#include <tl/expected.hpp>
#include <utility>

namespace uidspec {

enum class ErrorCode {
  kMalformed,        // Cut, ill-formed or the wrong kind of input.
  kTooLarge,         // Input past a documented limit.
  kSecurity,         // Android throws SecurityException.
  kIllegalArgument,  // Android throws IllegalArgumentException or a subclass.
  kNullPointer,      // Android throws NullPointerException.
  kUsage,            // A command refuses its arguments.
};

struct Error {
  ErrorCode code;
  std::string message;
  // Whether `message` is Android's own exception text rather than the model's explanation.
  bool is_androids_text = false;

  friend bool operator==(const Error&, const Error&) = default;
};

template <typename T>
using Result = tl::expected<T, Error>;

// A failed Result with the model's own explanation.
inline tl::unexpected<Error> fail(ErrorCode code, std::string message) {
  return tl::unexpected<Error>(Error{code, std::move(message), false});
}

// A failed Result with the exact text of Android's exception.
inline tl::unexpected<Error> android_throws(ErrorCode code, std::string message) {
  return tl::unexpected<Error>(Error{code, std::move(message), true});
}

}  // namespace uidspec
