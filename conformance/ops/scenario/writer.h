// Builds JSON for code that does not include the JSON library, which is slow to compile.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "protocol/json_fwd.h"
#include "uidspec/result.h"

namespace uidspec::scenario {

// A place in a JSON value, such as `results.append()["app_id"]`. A new place holds null. The value
// must outlive the Writer, and the place of an array's item is good only until the next append.
class Writer {
 public:
  explicit Writer(Json& place) : place_(&place) {}

  Writer operator[](std::string_view key) const;  // A member, which is added if need be.
  Writer append() const;                          // A new last item.

  // Each replaces what the place holds.
  Writer object() const;
  Writer array() const;
  void null() const;
  void boolean(bool value) const;
  void number(std::int64_t value) const;
  void text(std::string_view value) const;
  void text_or_null(const std::optional<std::string>& value) const;

  template <typename Texts>
  void texts(const Texts& values) const {
    array();
    for (const auto& value : values) append().text(value);
  }

  template <typename Id>
  void id_or_null(const std::optional<Id>& id) const {
    id ? number(id->value) : null();
  }

 private:
  Json* place_;
};

// Adds "error" with the protocol's name for it, such as "illegal_argument".
void write_error(Writer out, const Error& error);

// What `write` makes of a new value, as one line.
std::string json_text(const std::function<void(Writer)>& write);

}  // namespace uidspec::scenario
