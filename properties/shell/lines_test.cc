// Laws of the readers of shell text. The oracle is the made-up device that a text is printed from.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <string>

#include "device/generate.h"
#include "drawn.h"
#include "ops/files/file_op.h"
#include "ops/files/mishandle.h"
#include "ops/files/printed_input.h"
#include "ops/registry.h"
#include "ops/shell/mishandle.h"

namespace uidspec {
namespace {

const FileOp& shell_op(std::string_view name) {
  const auto entries = shell_file_entries();
  return *std::find_if(entries.begin(), entries.end(),
                       [&](const FileOp& entry) { return entry.name == name; });
}

struct PrintedText {
  const FileSource* source;
  ApiLevel api;
  Input input;
  std::string bytes;
};

PrintedText draw_text(const FileOp& entry) {
  PrintedText text = *drawn([&entry](gen::Random& random) {
    const FileSource& source = entry.sources[random.below(entry.sources.size())];
    const ApiLevel api{random.between(source.levels.first, source.levels.last)};
    Input input = printed_input(entry, source, device::generate(random, api, source.parts));
    for (int changes = random.pick({0, 0, 1, 6}); changes > 0; --changes)
      input = input.origin->mutate(random);
    return PrintedText{&source, api, input, find_op(entry.name)->file->bytes(input.args)};
  });
  RC_LOG() << "API " << text.api.value << ", " << text.source->take << ":\n" << text.bytes;
  return text;
}

// What the op `name` makes of other bytes in place of those of `text`.
Assessment assess_instead(std::string_view name, const PrintedText& text, std::string_view bytes) {
  Json args = text.input.args;
  args.update(file_args(bytes));
  return assess(*find_op(name), args, text.api);
}

std::size_t draw_below(std::size_t bound) {
  return *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, bound));
}

RC_GTEST_PROP(ShellText, ReadsAsPrintedWhenPastedOrSavedAnew, ()) {
  const FileOp& entry = shell_file_entries()[draw_below(shell_file_entries().size())];
  const PrintedText text = draw_text(entry);
  RC_PRE(text.source->encoding == xml::Encoding::kText);
  RC_TAG(std::string(entry.name));
  const std::string handled = *drawn([text](gen::Random& random) {
    const std::string pasted = gen::pasted_text(random, text.bytes);
    return random.one_in(2) ? gen::resaved_text(random, pasted) : pasted;
  });
  RC_LOG() << handled;
  const Assessment read = assess_instead(entry.name, text, handled);
  RC_ASSERT(read.answer.to_json().dump() ==
            text.input.origin->assessment().answer.to_json().dump());
  RC_ASSERT(read.tier >= Tier::kStrict);
}

RC_GTEST_PROP(ShellText, IsRefusedByTheReadersOfOtherKinds, ()) {
  const auto names = {"read_packages_list", "read_user_dump", "read_ps", "read_package_dump",
                      "read_package_uids"};
  const std::string name =
      *rc::gen::elementOf(std::vector<std::string>(names.begin(), names.end()));
  const PrintedText text = draw_text(shell_op(name));
  RC_TAG(name);
  for (const char* other : names) {
    RC_ASSERT((assess_instead(other, text, text.bytes).answer.kind == Answer::Kind::kOk) ==
              (other == name));
  }
}

// Nothing marks the end of a text, so a cut may lose whole records. It may change none, unless it
// falls in a name that holds the very text that ends a record.
RC_GTEST_PROP(ShellText, KeepsItsRecordsWhenCut, ()) {
  const std::string name =
      *rc::gen::element<std::string>("read_packages_list", "read_user_dump", "read_ps");
  const PrintedText text = draw_text(shell_op(name));
  RC_PRE(text.source->take != "cmd user list -v" && text.bytes.find("{x:10}") == std::string::npos);
  const std::string start = text.bytes.substr(0, draw_below(text.bytes.size()));
  RC_LOG() << start;
  const Answer cut = assess_instead(name, text, start).answer;
  RC_TAG(cut.kind == Answer::Kind::kOk ? "read" : "refused");
  if (cut.kind != Answer::Kind::kOk) return;
  RC_ASSERT(!cut.value.empty());
  for (const Json& change : Json::diff(text.input.origin->assessment().answer.value, cut.value)) {
    RC_ASSERT(change["op"].get<std::string>() == "remove");
  }
}

}  // namespace
}  // namespace uidspec
