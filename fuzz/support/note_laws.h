// The law of uidspec/formats/xml_notes.h: taking notes changes no result.
#pragma once

#include <string_view>

#include "support/target.h"
#include "uidspec/formats/xml_notes.h"

namespace uidspec::fuzz {

// `read` is one of the readers in with_notes.
template <typename Read>
void check_notes(std::string_view bytes, Read read) {
  if (!picks(bytes, 0, 8)) return;
  const auto result_with = [&](xml::Notes* notes) {
    return with_notes::decode(bytes, notes).and_then([&](const xml::Document& document) {
      return read(document, notes);
    });
  };
  xml::Notes notes;
  require(result_with(&notes) == result_with(nullptr), "taking notes changes no result");
}

}  // namespace uidspec::fuzz
