// Laws of the three decoders and of the writers.
#pragma once

#include <optional>
#include <string_view>

#include "uidspec/formats/tree.h"

namespace uidspec::fuzz {

// `root` as text XML would give it back, with every value a string. Empty if XML cannot hold one
// of its names.
std::optional<xml::Document> as_text_keeps(const xml::Element& root);

// Each checks a decoder on `bytes`: that the tree survives writing in each encoding that can hold
// it, and that no cut gives another tree. Text must also agree with expat, and read the
// same with control characters, between prompts and as people save it.
void check_text_xml(std::string_view bytes);
void check_abx(std::string_view bytes);
void check_axml(std::string_view bytes);

// check_abx, but while fuzzing each of its costly laws is checked on only one input in eight.
void check_abx_in_part(std::string_view bytes);

}  // namespace uidspec::fuzz
