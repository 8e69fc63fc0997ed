// Which trees survive in another encoding. A converter is not blamed for the others.
#pragma once

#include <optional>
#include <string>

#include "uidspec/formats/tree.h"

namespace uidspec {

// Each gives the reason for skipping the document, or nothing if a right converter keeps all of it.

// For decoded ABX that is to become XML 1.0.
std::optional<std::string> obstacle_to_text(const xml::Document& document);

// For decoded ABX that is to be written as text and turned back by any XML parser, with every value
// as a string.
std::optional<std::string> obstacle_to_round_trip(const xml::Document& document);

// For a decoded AXML manifest that is to become XML 1.0, where names stand in for resource ids.
std::optional<std::string> obstacle_to_text_manifest(const xml::Document& document);

}  // namespace uidspec
