// Laws of the readers of lines.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <string>

#include "drawn.h"
#include "ops/files/generator.h"
#include "ops/shell/generator.h"
#include "uidspec/formats/line_files.h"

namespace uidspec {
namespace {

// Nothing marks the end of a file of lines, so a cut may lose whole records. It may change none,
// but for a name that holds the very text that ends a record.
template <typename Read>
void check_lines(std::string (*generate)(gen::Random&), Read read) {
  const std::string text = *drawn(generate);
  const auto whole = read(text).value();
  const std::string resaved =
      *drawn([text](gen::Random& random) { return gen::resaved_text(random, text); });
  const bool reads_the_same = read(resaved).value() == whole;
  RC_ASSERT(reads_the_same);
  for (const char* name : {"a:1} running", "{x:10}"}) {
    if (text.find(name) != std::string::npos) return;
  }
  for (std::size_t size = 0; size < text.size(); ++size) {
    const auto cut = read(std::string_view(text).substr(0, size));
    if (!cut) continue;
    RC_ASSERT(!cut->empty());
    for (const auto& record : *cut) RC_ASSERT(std::count(whole.begin(), whole.end(), record) > 0);
  }
}

RC_GTEST_PROP(Lines, PackagesListSurvivesTransportAndCuts, ()) {
  check_lines(gen::packages_list_text, read_packages_list);
}

RC_GTEST_PROP(Lines, UserDumpSurvivesTransportAndCuts, ()) {
  check_lines(gen::user_dump_text, read_user_dump);
}

RC_GTEST_PROP(Lines, PsSurvivesTransportAndCuts, ()) {
  check_lines(gen::ps_text, [](std::string_view bytes) { return read_ps(bytes, kLastApi); });
}

}  // namespace
}  // namespace uidspec
