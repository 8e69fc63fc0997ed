// The adapter's side of the protocol, for the model and for `wrap`.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "ops/op.h"

namespace uidspec {

// What keeps a port from being checked and is not its fault, such as a full disk.
class CannotCheck : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// What one adapter does differently from another.
struct Service {
  std::function<Json()> greet;

  // Called only on a level that `op` has. Throws BadRequest or CannotCheck.
  std::function<Answer(const Op& op, const Arg& args, ApiLevel api)> answer;
};

const Service& model_service();

// The reply to the line `request`, whatever its bytes are. Neither has its newline.
std::string serve_line(std::string_view request, const Service& service = model_service());

}  // namespace uidspec
