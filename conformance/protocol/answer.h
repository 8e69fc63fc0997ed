// What the model, a port or a case says to one request.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "protocol/arg.h"
#include "protocol/json.h"
#include "uidspec/result.h"

namespace uidspec {

struct Answer {
  enum class Kind { kOk, kError, kSkip };

  static Answer ok(Json value);
  static Answer error(std::string_view name, std::string explanation);
  static Answer error(const Error& error);
  static Answer skip(std::string reason);

  // Reads `ok`, `error` and `message`, or `skip`, from an object. Throws BadRequest.
  static Answer decode(const Arg& object);

  // {"ok"}, {"error", "message"} or {"skip"}.
  Json to_json() const;

  Kind kind = Kind::kOk;
  Json value;  // The result, the error's name or the reason for skipping.
  std::optional<std::string> message;
  bool message_is_explanation = false;  // The model's own words, which are never compared.
};

// The protocol's name for `code`, such as "illegal_argument".
std::string_view error_name(ErrorCode code);

// Whether `actual` conforms. Messages count only if both have one that is no explanation.
bool agrees(const Answer& expected, const Answer& actual);

}  // namespace uidspec
