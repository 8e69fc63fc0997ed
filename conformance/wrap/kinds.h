// The kinds of converter that `uidspec wrap` knows, and how each answers its op.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "protocol/answer.h"
#include "protocol/levels.h"
#include "wrap/converter.h"

namespace uidspec {

struct ConverterKind {
  std::string_view name;  // Such as "abx-to-xml".
  std::string_view op;
  std::vector<std::string_view> skip_tags;
  ConverterFiles files;

  // The converter's answer for the op's file. Status 0 never gives an error: output that cannot be
  // read gives a string that says why, which equals no expected result. Throws as `converter` does.
  Answer (*answer)(Converter& converter, const std::string& file, ApiLevel api);
};

// Throws Fatal, naming the kinds that there are.
const ConverterKind& find_converter_kind(std::string_view name);

// The reply to the line `request`. `name` goes into the greeting. Throws as `converter` does.
std::string wrap_line(std::string_view request, const ConverterKind& kind, Converter& converter,
                      std::string_view name);

}  // namespace uidspec
