// The encodings that are read without iconv, whose modules many containers lack: UTF-32,
// ISO-8859-1, and the two code pages in which Windows most often saves a device's file.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace uidspec {

struct Converted {
  std::string text;  // UTF-8, up to the first bytes that are no character.
  int error = 0;     // For those, iconv's errno: EINVAL for a character that is cut, else EILSEQ.
};

// Nothing if `encoding` is none of UTF-32LE, UTF-32BE, ISO-8859-1, windows-1252 and GBK.
std::optional<Converted> convert_without_iconv(std::string_view bytes, std::string_view encoding);

}  // namespace uidspec
