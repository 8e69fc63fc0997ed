#include "support/line_laws.h"

#include <algorithm>

#include "formats/charset.h"
#include "ops/files/file_op.h"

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

void check_sample(std::string_view op, gen::Sample (*make)(gen::Random&, ApiLevel),
                  std::string_view bytes) {
  gen::Random random(bytes);
  const gen::Sample sample = make(random, kLastApi);
  const bool is_pasted = !sample.bytes.starts_with("ABX") && random.one_in(2);
  const std::string text = is_pasted ? gen::pasted_text(random, sample.bytes) : sample.bytes;
  const Result<Json> result = shell_entry(op).read(FileInput(text, kLastApi));
  require(result && *result == sample.says, "a device's output reads as what was put into it",
          text);
}

void check_text_tier(std::string_view op, std::string_view bytes) {
  const FileOp& entry = shell_entry(op);
  const FileInput input(bytes, kLastApi);
  const Result<Json> result = entry.read(input);
  require(entry.tier(input, result) >= Tier::kStrict || result,
          "no refusal of a shell's text is required by default");
}

bool is_read_as_utf8(std::string_view bytes) { return to_utf8(bytes) == bytes; }

bool is_ordinary_name(std::string_view name) {
  return !name.empty() && name.find_first_not_of(
                              "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._") ==
                              std::string_view::npos;
}

}  // namespace uidspec::fuzz
