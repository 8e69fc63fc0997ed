// A document as the bytes of a file, in each of the three encodings.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "uidspec/formats/tree.h"

namespace uidspec::gen {

inline constexpr std::string_view kAndroidNamespace = "http://schemas.android.com/apk/res/android";

// An encoding, and the choice that its writers have.
enum class Form { kText, kAbx, kAbxSurrogates, kAxmlUtf16, kAxmlUtf8 };

// The file for `document`, or nothing if ABX cannot hold it. AXML is laid out as aapt does it, for
// the first root and without text; a value that is neither null nor a decimal becomes a string.
std::string encode(const xml::Document& document, Form form);

// The form in which `encode` comes closest to `bytes`, which decode to `document`.
Form form_of(const xml::Document& document, std::string_view bytes);

// Attribute::bytes for one of ABX's types of number, from the number's bits.
std::string number_bytes(std::int64_t bits, xml::Type type);

}  // namespace uidspec::gen
