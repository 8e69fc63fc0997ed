// Laws of the three decoders and of the writers.
#pragma once

#include <optional>
#include <string_view>

#include "ops/files/file_tree.h"

namespace uidspec::fuzz {

// `node` as text XML would give it back, with every value a string. Empty if XML cannot hold one
// of its names or characters.
std::optional<gen::Node> as_text_keeps(gen::Node node);

// Each checks a decoder on `bytes`: that the tree survives writing in each encoding that can hold
// it, and that no cut gives another tree. Text must also agree with expat.
void check_text_xml(std::string_view bytes);
void check_abx(std::string_view bytes);
void check_axml(std::string_view bytes);

}  // namespace uidspec::fuzz
