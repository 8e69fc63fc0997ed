// The kinds of converter that `uidspec wrap` knows, and how each answers its op.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ops/serve.h"
#include "protocol/answer.h"
#include "protocol/levels.h"
#include "wrap/converter.h"

namespace uidspec {

struct ConverterKind {
  std::string_view name;  // Such as "abx-to-xml".
  std::string_view op;
  std::vector<std::string_view> skip_tags;
  ConverterFiles files;

  bool depends_on_level;

  // The converter's answer for the op's file. Status 0 is never a refusal: it gives a result, or
  // the error "ill-formed output" or "missing output", which no case expects. Throws as `converter`
  // does.
  Answer (*answer)(Converter& converter, const std::string& file, ApiLevel api);
};

// Throws Fatal, naming the kinds that there are.
const ConverterKind& find_converter_kind(std::string_view name);

// The adapter for `converter`, which must outlive it. `name` goes into the greeting.
Service converter_service(const ConverterKind& kind, Converter& converter, std::string name);

}  // namespace uidspec
