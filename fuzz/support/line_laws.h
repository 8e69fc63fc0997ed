// Laws that hold for the reader of every shell text.
#pragma once

#include <string>
#include <string_view>

#include "support/file_laws.h"
#include "uidspec/formats/line_files.h"

namespace uidspec::fuzz {

// Lets `bytes` steer a made-up device, and requires that the op reads what it prints, clean or
// pasted, as the device holds it. This is the law that a reader breaks if it refuses everything or
// finds nothing.
void check_sample(std::string_view op, std::string_view bytes);

// Requires that the op can put `bytes` in a tier, and requires no refusal of text by default.
void check_text_tier(std::string_view op, std::string_view bytes);

// Whether `bytes` do not start as text in another encoding does, such as UTF-7.
bool is_read_as_utf8(std::string_view bytes);

// read(bytes), once it has been held to the laws of file_laws.h.
template <typename Read>
auto read_text_lawfully(std::string_view bytes, Read read) {
  auto result = read(bytes);
  if (!result) check_refusal(result.error());
  if (!is_read_as_utf8(bytes)) return result;
  for (const std::string& form : resaved_forms(bytes)) {
    require(same_reading(result, read(form)), "a text that is saved anew reads as the clean one",
            form);
  }
  return result;
}

}  // namespace uidspec::fuzz
