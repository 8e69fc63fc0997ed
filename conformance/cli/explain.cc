#include "explain/explain.h"

#include <string>

#include "cli/commands.h"
#include "cli/common.h"
#include "protocol/printable.h"
#include "system/console.h"
#include "system/fatal.h"
#include "system/reading.h"
#include "uidspec/formats/limits.h"

namespace uidspec {
namespace {

std::string text_to_explain(const Options& options) {
  std::string text = options.value;
  if (text == "-") {
    text = read_operand(text, kMaxFileBytes);
    if (text.size() > kMaxFileBytes) {
      throw Fatal("standard input has more than " + std::to_string(kMaxFileBytes >> 20) +
                  " MiB; pass only the lines in question");
    }
  }
  constexpr const char* kWhiteSpace = " \t\r\n";
  text.erase(text.find_last_not_of(kWhiteSpace) + 1);
  text.erase(0, text.find_first_not_of(kWhiteSpace));
  return text;
}

}  // namespace

int explain_command(const Options& options) {
  const std::string text = text_to_explain(options);
  if (text.empty()) {
    throw Fatal("explain needs a uid, a name such as u10_a24, pasted text, or - and some input");
  }
  const Levels levels = options.api.value_or(Levels{});
  const auto explanation = explain_text(text, levels);
  if (!explanation) {
    note("uidspec: '" + printable(text, 200) + "' holds no uid, no name that Android reads or " +
         "prints on API " + to_string(levels) + ", and no denial or refusal that uidspec knows");
    return kExitDiffers;
  }
  print(*explanation);
  return kExitConforms;
}

}  // namespace uidspec
