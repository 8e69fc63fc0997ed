// Strict decoding of JSON into C++ values, with errors that name the place.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "protocol/json_fwd.h"

namespace uidspec {

// What every accessor of Arg throws. Callers outside ops/ get it as a value: see decode_args.
class BadRequest : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A JSON value and its place, such as "args.steps[2].user_id". The value must outlive the Arg.
// No accessor converts: 1.0 is no integer, and 2^32 is no 32-bit one.
class Arg {
 public:
  Arg(const Json& value, std::string place) : value_(&value), place_(std::move(place)) {}

  const Json& json() const { return *value_; }
  const std::string& place() const { return place_; }
  bool is_null() const;

  bool boolean() const;
  std::int64_t integer(std::int64_t min, std::int64_t max) const;
  std::int32_t int32() const;
  std::uint32_t uint32() const;
  const std::string& string() const;
  std::optional<std::string> nullable_string() const;
  std::string base64() const;  // The bytes that a base64 string stands for.

  std::vector<Arg> items() const;                            // Of an array.
  std::vector<std::string> strings() const;                  // Of an array of strings.
  std::vector<std::pair<std::string, Arg>> entries() const;  // Of an object, by key.

  // Requires an object with no key outside `keys`, so that a misspelt argument is not ignored.
  const Arg& only(std::initializer_list<std::string_view> keys) const;
  Arg operator[](std::string_view key) const;           // A required member.
  std::optional<Arg> find(std::string_view key) const;  // An optional member.

  // Throws BadRequest with "<place>: <problem>".
  [[noreturn]] void reject(std::string_view problem) const;

 private:
  [[noreturn]] void expected(std::string_view kind) const;
  const Json& object() const;

  const Json* value_;
  std::string place_;
};

}  // namespace uidspec
