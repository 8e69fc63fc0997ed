// How the model reports bad input and Android's exceptions: as return values.
#pragma once

#include <cstddef>
#include <string>
#include <tl/expected.hpp>
#include <tuple>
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

// Why a file was refused. Programs decide by this; the wording of a message may change.
enum class Cause {
  kNone,             // The error is not about a file.
  kEmpty,            // Nothing, or only white space.
  kCut,              // Sound as far as it goes, but it ends too early.
  kIllFormed,        // It breaks the grammar of its format in a way that is not named below.
  kDoctype,          // It has a DOCTYPE.
  kStrayBytes,       // A NUL, or bytes that are no character of the file's encoding.
  kUnknownEncoding,  // It declares an encoding that cannot be read.
  kWrongFormat,      // Another format than was asked for: an archive, text for ABX, ABX as text.
  kShellError,       // An error message of a shell or of adb stands in its place.
  kWrongRoot,        // Sound XML, but with another root element, or with several.
  kBadId,            // A user id, app id, uid or pid is not a decimal 32-bit integer.
  kBadNumber,        // Nor is another number, such as a serial number or a version.
  kMissingValue,     // An entry lacks its name or its id.
  kUnknownLayout,    // A line of a shell's text is in no layout that the reader knows.
  kAmbiguous,        // A shell's text can be read in more than one way.
  kPastLimit,        // It passes a limit of formats/limits.h. The code is kTooLarge.
};

// Where in a file: a line of text, from 1, or a byte, from 0.
struct Place {
  enum class Unit { kNone, kLine, kByte };

  Unit unit = Unit::kNone;
  std::size_t number = 0;

  friend bool operator==(const Place&, const Place&) = default;
};

struct Error {
  ErrorCode code;
  std::string message;
  // Whether `message` is Android's own exception text rather than the model's explanation.
  bool is_androids_text = false;
  Cause cause = Cause::kNone;
  Place place = {};

  // A structured binding takes only the three members of release 0.1.
  template <std::size_t kIndex>
  auto& get() {
    return std::get<kIndex>(std::tie(code, message, is_androids_text));
  }
  template <std::size_t kIndex>
  const auto& get() const {
    return std::get<kIndex>(std::tie(code, message, is_androids_text));
  }

  // The message spells out the cause and the place, so they are not compared again.
  friend bool operator==(const Error& a, const Error& b) {
    return a.code == b.code && a.message == b.message && a.is_androids_text == b.is_androids_text;
  }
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

template <>
struct std::tuple_size<uidspec::Error> : std::integral_constant<std::size_t, 3> {};
template <std::size_t kIndex>
struct std::tuple_element<kIndex, uidspec::Error>
    : std::tuple_element<kIndex, std::tuple<uidspec::ErrorCode, std::string, bool>> {};
