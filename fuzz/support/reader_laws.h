// Laws that hold for the reader of every XML file.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/file_laws.h"
#include "uidspec/formats/package_files.h"
#include "uidspec/formats/xml.h"

namespace uidspec::fuzz {

// Files that must read as `document` does, if that is read: the same tree in the other encodings
// that can say it, and with unknown content added. Only a manifest may not be in ABX.
std::vector<std::string> equivalent_files(const xml::Document& document);

// Requires that `element` has the attribute `name`, and that it stands for `number`.
void check_number(const xml::Element& element, std::string_view name, std::int32_t number);

// Requires that each grant stands in the file: under its owner, and not as `granted="false"`.
void check_grants(const xml::Element& root, const GrantedPermissions& grants);

// Holds `read` to the laws above, then calls check(root element, result) if it reads the file.
template <typename T, typename Check>
void check_reader(std::string_view bytes, Result<T> (*read)(const xml::Document&), Check check) {
  const Result<xml::Document> document = xml::decode(bytes);
  const Result<T> result = document.and_then(read);
  if (!result) return check_refusal(result.error());
  for (const std::string& file : equivalent_files(*document)) {
    require(xml::decode(file).and_then(read) == result,
            "neither the encoding nor unknown content changes a result", file);
  }
  check(document->root(), *result);
}

}  // namespace uidspec::fuzz
