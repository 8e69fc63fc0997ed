#include "formats/charset.h"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <optional>
#include <utility>

#include "formats/charset_builtin.h"
#include "formats/faults.h"
#include "formats/plain_text.h"
#include "formats/unicode.h"

namespace uidspec {
namespace {

// Nothing if iconv does not know the encoding.
std::optional<Converted> convert_with_iconv(std::string_view bytes, std::string_view encoding) {
  if (!is_encoding_name(encoding)) return std::nullopt;  // Such as GBK//IGNORE, with an option.
  iconv_t converter = iconv_open("UTF-8", std::string(encoding).c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  Converted converted;
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it.
  std::size_t in_left = bytes.size();
  std::array<char, 4096> buffer{};
  // The last round has no input: it asks for a character that the converter has held back.
  for (bool is_last = false; !is_last && converted.error == 0;) {
    is_last = in_left == 0;
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    const std::size_t status = iconv(converter, is_last ? nullptr : &in, &in_left, &out, &out_left);
    if (status == static_cast<std::size_t>(-1) && errno != E2BIG) converted.error = errno;
    converted.text.append(buffer.data(), out);
  }
  iconv_close(converter);
  return converted;
}

std::optional<Converted> convert_to_utf8(std::string_view bytes, std::string_view encoding) {
  std::optional<Converted> converted = convert_without_iconv(bytes, encoding);
  return converted ? std::move(converted) : convert_with_iconv(bytes, encoding);
}

Result<std::string> from_encoding(std::string_view bytes, std::string_view encoding) {
  std::optional<Converted> converted = convert_to_utf8(bytes, encoding);
  if (!converted) {
    return malformed(
        Cause::kUnknownEncoding, line_in(bytes, markup_start(bytes)),
        "save the file as UTF-8; iconv does not know its encoding " + excerpt(encoding));
  }
  if (converted->error == 0) return std::move(converted->text);
  const Place place = line_in(converted->text, converted->text.size());
  if (converted->error == EINVAL) {
    return malformed(Cause::kCut, place, "the file is cut: it ends inside a character");
  }
  return malformed(Cause::kStrayBytes, place,
                   "bytes that are no character of the file's encoding " + excerpt(encoding));
}

// How a file starts in the encodings that do not spell `<?xml` as ASCII does, UTF-16 apart.
struct Signature {
  std::string_view start;
  std::string_view encoding;
  bool is_family = false;  // The encoding is only good enough to read the declaration.
};
constexpr Signature kSignatures[] = {
    {{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
    {{"<\0\0\0", 4}, "UTF-32LE"},
    {{"\0\0\xFE\xFF", 4}, "UTF-32BE"},
    {{"\0\0\0<", 4}, "UTF-32BE"},
    {"+ADw", "UTF-7"},
    {"\x1B$)C<", "ISO-2022-KR"},
    {"\x4C\x6F\xA7\x94", "IBM037", true},  // EBCDIC.
};
constexpr std::size_t kDeclarationBytes = 256;

Result<std::string> from_signature(std::string_view bytes, const Signature& signature) {
  if (!signature.is_family) return from_encoding(bytes, signature.encoding);
  const Converted start = convert_with_iconv(bytes.substr(0, kDeclarationBytes), signature.encoding)
                              .value_or(Converted{});
  const std::string_view declared = declared_encoding(start.text);
  return from_encoding(bytes, declared.empty() ? signature.encoding : declared);
}

// Whether to read as UTF-8 a file whose declaration, legible as ASCII, names `encoding`. An editor
// that converts a file from UTF-16 leaves the declaration as it was.
bool stands_for_utf8(std::string_view encoding) {
  for (const std::string_view name :
       {"", "utf-8", "utf8", "us-ascii", "utf-16", "utf-16le", "utf-16be", "utf-32"}) {
    if (equals_in_any_case(encoding, name)) return true;
  }
  constexpr std::string_view kOpening = "<?xml";
  const std::optional<Converted> opening = convert_to_utf8(kOpening, encoding);
  return opening && opening->text != kOpening;
}

}  // namespace

Result<std::string> to_utf8(std::string_view bytes) {
  for (const Signature& signature : kSignatures) {
    if (bytes.starts_with(signature.start)) return from_signature(bytes, signature);
  }
  // Without a mark, UTF-16 shows by its zero bytes: every one of these files starts in ASCII.
  const bool high_byte_first = bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0');
  if (high_byte_first || bytes.starts_with("\xFF\xFE") || bytes.substr(0, 2).ends_with('\0')) {
    if (bytes.size() % 2 == 0) return from_utf16(bytes, high_byte_first);
    return malformed(Cause::kCut, at_byte(bytes.size()),
                     "the file is cut, or is neither UTF-8 nor UTF-16");
  }
  const std::string_view declared = bytes.starts_with(kUtf8Mark) ? "" : declared_encoding(bytes);
  if (stands_for_utf8(declared)) return std::string(bytes);
  return from_encoding(bytes, declared);
}

std::string_view declared_encoding(std::string_view text) {
  text.remove_prefix(markup_start(text));
  if (!text.starts_with("<?xml") || text.substr(5, 1).find_first_of(kWhiteSpace) != 0) return {};
  text = text.substr(0, text.find('>'));
  const std::size_t quote = text.find_first_of("'\"", text.find("encoding"));
  if (quote == std::string_view::npos) return {};
  const std::size_t end = text.find(text[quote], quote + 1);
  return end == std::string_view::npos ? "" : text.substr(quote + 1, end - quote - 1);
}

bool is_encoding_name(std::string_view name) {
  constexpr std::string_view kAllowed =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789._-:";
  return !name.empty() && name.find_first_not_of(kAllowed) == std::string_view::npos;
}

}  // namespace uidspec
