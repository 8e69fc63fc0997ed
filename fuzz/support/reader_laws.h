// Laws that hold for the reader of every XML file.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/file_laws.h"
#include "uidspec/formats/package_files.h"
#include "uidspec/formats/user_files.h"
#include "uidspec/formats/xml.h"

namespace uidspec::fuzz {

// One input of a reader's target, decoded once.
struct ReaderInput {
  explicit ReaderInput(std::string_view bytes);

  Result<xml::Document> document;
  // Files that must read as this one does, if this one is read: the same tree with unknown content
  // added, in each encoding that can say it. While fuzzing, one file for about one input in 16.
  std::vector<std::string> equivalent_files() const;

 private:
  std::string_view bytes_;
};

// Whether `document` has one root, with this tag, and nothing that a reader could refuse: each
// entry has its name and its id, and each number is one.
bool is_whole_file(const xml::Document& document, std::string_view root_tag);

// Requires that `element` has the attribute `name`, and that it stands for `number`.
void check_number(const xml::Element& element, std::string_view name, std::int32_t number);

// The same if there is a number. Otherwise requires that the attribute is missing.
void check_optional_number(const xml::Element& element, std::string_view name,
                           std::optional<std::int32_t> number);

// Requires that `values` are just the attributes of `restrictions`, which may be null.
void check_restrictions(const xml::Element* restrictions, const RestrictionValues& values);

// Whether `element` has the attribute `name`, and it is true in any letter case.
bool says_true(const xml::Element& element, std::string_view name);

// Adds to `grants` the granted children of `list` that have this tag, under the name of `owner`.
void list_grants(const xml::Element& owner, const xml::Element& list, std::string_view tag,
                 GrantedPermissions& grants);

// Holds `read` to the laws above. It must read a file of which is_sound(document) holds. If it
// reads the file, this calls check(root element, result).
template <typename T, typename IsSound, typename Check>
void check_reader(const ReaderInput& input, Result<T> (*read)(const xml::Document&),
                  IsSound is_sound, Check check) {
  if (!input.document) return check_refusal(input.document.error());
  const Result<T> result = read(*input.document);
  if (!result) {
    require(result.error().code == ErrorCode::kTooLarge || !is_sound(*input.document),
            "a sound file is read", result.error().message);
    return check_refusal(result.error());
  }
  check(input.document->root(), *result);
  for (const std::string& file : input.equivalent_files()) {
    require(xml::decode(file).and_then(read) == result,
            "neither the encoding nor unknown content changes a result", file);
  }
}

}  // namespace uidspec::fuzz
