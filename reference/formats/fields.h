// What the readers of XML files share: strict access to attributes, and names.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "formats/faults.h"
#include "formats/note_taker.h"
#include "uidspec/formats/tree.h"

namespace uidspec {

// android.content.res.Element.MAX_ATTR_LEN_NAME, above which a manifest is refused.
inline constexpr std::size_t kLongestPermissionName = 1024;

// The number, if it is there as Android writes one: an int, or its plain decimal text.
std::optional<std::int32_t> written_number(const xml::Attribute* attribute);

// How many elements inside `parent`, at any depth, have this tag.
std::size_t count_descendants(const xml::Element& parent, std::string_view tag);

// Whether one of `tags` stands deeper in `parent` than among its children.
bool has_nested(const xml::Element& parent, std::initializer_list<std::string_view> tags);

// Reads the attributes of one file and remembers the first fault, so that a reader can go
// straight through. After a fault the values mean nothing, and `finish` returns the fault.
class Fields {
 public:
  // Requires that the document has one root, `root_tag`, as a file of this `kind` does. `notes` may
  // be null.
  Fields(const xml::Document& document, std::string_view root_tag, std::string_view kind,
         xml::Notes* notes);

  const xml::NoteTaker& notes() const { return notes_; }

  // Notes the names of the attributes of `element` and the tags of its children.
  void note_parts(const xml::Element& element) const;

  // A decimal 32-bit integer; the first may be absent.
  std::optional<std::int32_t> optional_int(const xml::Element& element, std::string_view name);
  std::int32_t required_int(const xml::Element& element, std::string_view name);

  // A truth value, or `fallback` if it is absent.
  bool boolean(const xml::Element& element, std::string_view name, bool fallback) const;
  bool boolean(const xml::Attribute& attribute) const;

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
  xml::NoteTaker notes_;
  std::optional<Fault> fault_;
  std::unordered_set<std::string> names_;
  std::unordered_map<const char*, const std::string*> names_by_place_;
};

}  // namespace uidspec
