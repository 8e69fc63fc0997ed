#include "protocol/answer.h"

#include <utility>

namespace uidspec {

Answer Answer::ok(Json value) { return {Kind::kOk, std::move(value)}; }

Answer Answer::error(std::string_view name, std::string explanation) {
  return {Kind::kError, name, std::move(explanation), true};
}

Answer Answer::error(const Error& error) {
  return {Kind::kError, error_name(error.code), error.message, !error.is_androids_text};
}

Answer Answer::skip(std::string reason) { return {Kind::kSkip, std::move(reason)}; }

Answer Answer::decode(const Arg& object) {
  const auto result = object.find("ok");
  const auto name = object.find("error");
  const auto reason = object.find("skip");
  if (result.has_value() + name.has_value() + reason.has_value() != 1) {
    object.reject(R"(expected exactly one of "ok", "error" and "skip")");
  }
  if (result) return ok(result->json());
  if (reason) return skip(reason->string());
  const auto text = object.find("message");
  return {Kind::kError, name->string(), text ? text->nullable_string() : std::nullopt};
}

Json Answer::to_json() const {
  Json object;
  object[kind == Kind::kOk ? "ok" : kind == Kind::kError ? "error" : "skip"] = value;
  if (message) object["message"] = *message;
  return object;
}

std::string_view error_name(ErrorCode code) {
  switch (code) {
    case ErrorCode::kMalformed:
      return "malformed";
    case ErrorCode::kTooLarge:
      return "too_large";
    case ErrorCode::kSecurity:
      return "security";
    case ErrorCode::kIllegalArgument:
      return "illegal_argument";
    case ErrorCode::kNullPointer:
      return "null_pointer";
    case ErrorCode::kUsage:
      return "usage";
  }
  return "unknown";
}

bool agrees(const Answer& expected, const Answer& actual) {
  const auto binds = [](const Answer& a) { return a.message && !a.message_is_explanation; };
  return expected.kind == actual.kind && same_json(expected.value, actual.value) &&
         (!binds(expected) || !binds(actual) || *expected.message == *actual.message);
}

}  // namespace uidspec
