#include "support/line_laws.h"

#include <algorithm>

#include "device/generate.h"
#include "formats/charset.h"
#include "ops/files/file_op.h"
#include "ops/shell/mishandle.h"

namespace uidspec::fuzz {
namespace {

const FileOp& shell_entry(std::string_view op) {
  const auto entries = shell_file_entries();
  const auto entry = std::find_if(entries.begin(), entries.end(),
                                  [&](const FileOp& each) { return each.name == op; });
  require(entry != entries.end(), "the op exists", op);
  return *entry;
}

}  // namespace

void check_sample(std::string_view op, std::string_view bytes) {
  gen::Random random(bytes);
  const FileOp& entry = shell_entry(op);
  const FileSource& source = entry.sources[random.below(entry.sources.size())];
  const ApiLevel api{random.between(source.levels.first, source.levels.last)};
  const device::Device device = device::generate(random, api, source.parts);
  std::string text = source.print(device);
  if (source.encoding == xml::Encoding::kText && random.one_in(2))
    text = gen::pasted_text(random, text);
  const Json argument = entry.argument ? entry.argument->choose(device) : Json();
  const Result<Json> result = entry.read(FileInput(text, api, &argument));
  require(result && *result == source.expected(device),
          "a device's output reads as what was put into it", text);
}

void check_text_tier(std::string_view op, std::string_view bytes) {
  const FileOp& entry = shell_entry(op);
  const FileInput input(bytes, kLastApi);
  const Result<Json> result = entry.read(input);
  require(entry.demand(input, result).tier >= Tier::kStrict || result,
          "no refusal of a shell's text is required by default");
}

bool is_read_as_utf8(std::string_view bytes) { return to_utf8(bytes) == bytes; }

}  // namespace uidspec::fuzz
