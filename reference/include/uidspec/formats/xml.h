// Bytes to an element tree and back. A decoded Document owns its strings. Decoders fail with
// kMalformed, naming the cause and the line or byte, or with kTooLarge past a limit of limits.h.
#pragma once

#include <string>
#include <string_view>

#include "uidspec/formats/tree.h"
#include "uidspec/result.h"

namespace uidspec::xml {

// The encoding that `bytes` announce: text unless they start as ABX or AXML does.
Encoding detect_encoding(std::string_view bytes);

// Whether `bytes` start as XML does in one of the three encodings, if only below a shell's prompt.
// They may still be cut or ill-formed.
bool looks_like_xml(std::string_view bytes);

// Decodes a file in any of the three encodings. Text may hold the control characters that Android
// writes and XML forbids. It may come as people save or paste it: in UTF-16 or a declared encoding
// that iconv knows, with a byte-order mark, with CR CR LF line ends, and between blank lines and
// shell prompts.
Result<Document> decode(std::string_view bytes);

// Only well-formed XML 1.0 in UTF-8, without a DOCTYPE. Prefixes are part of the names. For a
// device's file use `decode`: Android also writes files that are not well-formed.
Result<Document> decode_text(std::string_view bytes);

// Android's binary XML for system files (BinaryXmlPullParser, from Android 12). Like Android, this
// drops an attribute that follows a child or a text.
Result<Document> decode_abx(std::string_view bytes);

// The compiled XML in an APK (ResXMLTree). Names have no prefix, and text is left out.
// Like Android, this stops at the end of the first root, and closes what the file leaves open. A
// damaged string is no failure here: see Element::has_tag and Compiled::kUnreadable.
Result<Document> decode_axml(std::string_view bytes);

enum class Escaping {
  kAndroid6,  // Only `"`, `&`, `<` and `>`. A CR, or a tab or LF in a value, is lost on reading.
  kControls,  // Those, and each character below U+0020 as a reference, as later releases do.
};

// The document as FastXmlSerializer writes it with indentation on. An element's text comes before
// its children. Like Android, this does not check that XML allows the names and characters.
std::string write_text(const Document& document, Escaping escaping = Escaping::kAndroid6);

// How ABX spells a character beyond U+FFFF.
enum class Supplementary {
  kFourBytes,   // As in UTF-8. Devices write this (ArtFastDataOutput).
  kSurrogates,  // As two surrogates of three bytes each (FastDataOutput).
};

// The document as BinaryXmlSerializer writes it, with every NaN as the positive quiet one.
// kTooLarge if a string passes 65,535 bytes.
Result<std::string> write_abx(const Document& document,
                              Supplementary supplementary = Supplementary::kFourBytes);

}  // namespace uidspec::xml
