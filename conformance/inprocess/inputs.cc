#include "inprocess/inputs.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "inprocess/comparisons.h"
#include "inprocess/libfuzzer.h"
#include "ops/files/mutator.h"
#include "ops/files/shrink.h"
#include "runner/embedded.h"

namespace uidspec::inprocess {
namespace {

// The words of fuzz/dictionaries/.
constexpr const char* kDictionary[] = {
#include "dictionary.inc"
};

std::vector<std::string_view> case_lines_of(const Op& op) {
  const std::string mark = R"("op":")" + std::string(op.name) + '"';
  std::vector<std::string_view> lines;
  for (const EmbeddedFile& file : embedded_files()) {
    if (!file.path.starts_with("files-") && !file.path.starts_with("shell-")) continue;
    for (std::string_view rest = file.bytes; !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      // The op comes before the long arguments.
      if (line.substr(0, 300).find(mark) != std::string_view::npos) lines.push_back(line);
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    }
  }
  return lines;
}

std::string file_of_case(std::string_view line) {
  const Case item = parse_case(line, [](const std::string& path) {
    for (const EmbeddedFile& file : embedded_files()) {
      // libFuzzer's inputs are far shorter, and encoding such a file would slow each start.
      if (file.path == path) return std::string(file.bytes.size() > 65536 ? "" : file.bytes);
    }
    throw std::runtime_error("no such built-in file");
  });
  return item.decodes() ? item.op->file->bytes(item.args) : "";
}

void change_as_the_port_hints(gen::Random& random, std::string& text) {
  std::string word = random.one_in(4) ? random.pick(kDictionary) : compared_string(random);
  switch (word.empty() ? random.below(2) : random.below(8)) {
    case 0:
      return mutate_by_libfuzzer(text);
    case 1: {
      // A comparison of strings may start with their lengths, and go no further.
      const std::int64_t size = compared_number(random, static_cast<std::int64_t>(text.size()));
      return text.resize(size > 0 && size < 1000 ? size : random.between(1, 40), 'a');
    }
    case 2:
      text.insert(random.one_in(2) ? 0 : text.size(), word);
      return;
    case 3:
      text.replace(0, word.size(), word);
      return;
    default:
      text = std::move(word);
  }
}

}  // namespace

std::string Inputs::next(gen::Random& random, std::string_view parent, std::size_t max_size) {
  if (parent.size() > max_size) return next_smaller(parent, max_size);
  if (!seeds_) seeds_ = case_lines_of(trial_.op());
  while (seeds_given_ < seeds_->size()) {
    if (admit(file_of_case((*seeds_)[seeds_given_++]), max_size)) return last_file_;
  }

  static const gen::MutationHints hints{compared_number, change_as_the_port_hints};
  // An input whose answer is not compared can still crash the port.
  const bool wants_any = random.one_in(6);
  if (wants_any && random.one_in(3)) return "";
  for (int tries = 0; tries < 8; ++tries) {
    // What comes of a parent that is not compared seldom is.
    const bool is_fresh = tries >= 3 || random.one_in(16);
    if (admit(is_fresh ? fresh_file(random) : gen::mutate_file(random, parent, hints), max_size) &&
        (wants_any || trial_.compares(*last_case_))) {
      return last_file_;
    }
  }
  return "";
}

// libFuzzer starts a process for each step of minimising, so `original` is the same throughout.
std::string Inputs::next_smaller(std::string_view original, std::size_t max_size) {
  if (!smaller_) {
    smaller_.emplace();
    std::size_t bytes = 0;
    shrink_file(std::string(original), [&](const std::string& file) {
      if (!file.empty() && file.size() <= max_size) smaller_->push_back(file);
      bytes += file.size();
      return bytes > std::size_t{64} << 20;
    });
    std::stable_sort(smaller_->begin(), smaller_->end(),
                     [](const auto& a, const auto& b) { return a.size() > b.size(); });
  }
  if (smaller_->empty()) return "";
  std::string file = std::move(smaller_->back());
  smaller_->pop_back();
  return file;
}

std::string Inputs::fresh_file(gen::Random& random) const {
  if (!seeds_->empty() && random.one_in(4)) return file_of_case(random.pick(*seeds_));
  return trial_.op().file->bytes(trial_.op().generate(random, {trial_.api()}).args);
}

bool Inputs::admit(std::string file, std::size_t max_size) {
  if (file.empty() || file.size() > max_size) return false;
  last_case_ = trial_.case_for(file);
  last_file_ = std::move(file);
  return last_case_ != nullptr;
}

}  // namespace uidspec::inprocess
