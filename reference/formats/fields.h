// What the readers of XML files share: strict access to attributes, and names.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "formats/faults.h"
#include "uidspec/formats/tree.h"

namespace uidspec {

// Reads the attributes of one file and remembers the first fault, so that a reader can go
// straight through. After a fault the values mean nothing, and `finish` returns the fault.
class Fields {
 public:
  // Requires that the document has one root, `root_tag`, as a file of this `kind` does.
  Fields(const xml::Document& document, std::string_view root_tag, std::string_view kind);

  // A decimal 32-bit integer; the first may be absent.
  std::optional<std::int32_t> optional_int(const xml::Element& element, std::string_view name);
  std::int32_t required_int(const xml::Element& element, std::string_view name);

  // A copy of `text`, a string of the document. Equal strings give the very same copy, and one
  // that the file interns is read only once.
  const std::string* distinct(std::string_view text);

  // The same for the attribute `name`, which must be there.
  const std::string* name(const xml::Element& element);

  void refuse(const xml::Element& element, Cause cause, const std::string& explanation);

  template <typename T>
  Result<T> finish(T result) const {
    if (fault_) return *fault_;
    return result;
  }

 private:
  xml::Encoding encoding_;
  std::optional<Fault> fault_;
  std::unordered_set<std::string> names_;
  std::unordered_map<const char*, const std::string*> names_by_place_;
};

}  // namespace uidspec
