// A document as the bytes of a file, in each of the three encodings.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "device/xml/files.h"
#include "device/xml/serializer.h"
#include "uidspec/formats/tree.h"

namespace uidspec::gen {

using device::kAndroidNamespace;
using device::number_bytes;

// An encoding, and the choice that its writers have.
enum class Form { kText, kAbx, kAbxSurrogates, kAxmlUtf16, kAxmlUtf8 };

// The file for `document`, or nothing if ABX cannot hold it. AXML is laid out as aapt does it, for
// the first root and without text; a value that is neither null nor a decimal becomes a string.
std::string encode(const xml::Document& document, Form form);

// The form in which `encode` comes closest to `bytes`, which decode to `document`.
Form form_of(const xml::Document& document, std::string_view bytes);

// AXML, with `decoy` as the raw copy of each string that Android finds by its resource id, and so
// reads from the typed copy. Without one the two copies are the same.
std::string encode_axml(const xml::Element& root, bool is_utf8,
                        std::optional<std::string_view> decoy = std::nullopt);

}  // namespace uidspec::gen
