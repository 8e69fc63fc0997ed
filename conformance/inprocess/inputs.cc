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

// The commonest bugs are first found in small generated files, which shrink best.
constexpr std::uint64_t kTurnOfSeeds = 200;

// What an input costs besides its bytes, in bytes. New full phones cost this part of what the
// small inputs do, and so do changed copies of large files.
constexpr std::uint64_t kCostOfAnInput = 1024;
constexpr std::uint64_t kPartForLargeFiles = 16;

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

std::string built_in_file(const std::string& path) {
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.path == path) return std::string(file.bytes);
  }
  throw std::runtime_error("no such built-in file");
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

// One of the keys, strings and numbers in a result.
Json any_part_of(gen::Random& random, const Json& result) {
  if (!result.is_structured() || result.empty()) return result;
  const auto part =
      std::next(result.begin(), static_cast<std::ptrdiff_t>(random.below(result.size())));
  const bool takes_key = result.is_object() && random.one_in(part->is_structured() ? 4 : 2);
  return takes_key ? Json(part.key()) : any_part_of(random, *part);
}

std::string big_endian(std::uint64_t number, int bytes) {
  std::string out;
  while (bytes-- > 0) out += static_cast<char>(number >> 8 * bytes);
  return out;
}

// `file` with one id or name of its answer replaced, wherever it stands, by one that the port
// compares with. A file has far more values than its answer, and a port looks at few of the others.
std::string with_compared_value(gen::Random& random, std::string file, const Json& answer) {
  const bool is_abx = file.starts_with("ABX");
  const auto spelled = [&](const Json& value) {
    if (value.is_string()) {
      const auto& text = value.get_ref<const std::string&>();
      return is_abx ? big_endian(text.size(), 2) + text : text;
    }
    const auto number = value.get<std::int64_t>();
    return is_abx ? big_endian(number, 4) : std::to_string(number);
  };
  const Json part = any_part_of(random, answer);
  if (!part.is_string() && !part.is_number_integer()) return "";
  const std::string old = spelled(part);
  const std::string other = spelled(part.is_string() ? Json(compared_string(random))
                                                     : Json(compared_number(random, part)));
  std::size_t at = old.empty() ? std::string::npos : file.find(old);
  if (at == std::string::npos) return "";
  for (; at != std::string::npos; at = file.find(old, at + other.size()))
    file.replace(at, old.size(), other);
  return file;
}

}  // namespace

std::string Inputs::next(gen::Random& random, std::string_view parent, std::size_t max_size) {
  if (parent.size() > max_size) return next_smaller(parent, max_size);
  if (!seeds_) seeds_ = case_lines_of(trial_.op());
  const bool is_early = progress_.turn++ < kTurnOfSeeds;
  progress_.small_cost += kCostOfAnInput + std::min(last_file_.size(), kLargeFile);
  if (!is_early && (admit_what_is_asked_once(max_size) || admit_full_phone(random, max_size)))
    return last_file_;

  if (!is_early && random.one_in(3) && admit_compared_value(random, max_size)) return last_file_;

  const bool is_large = parent.size() > kLargeFile;
  const bool may_mutate = !is_early && (!is_large || progress_.large_parent_cost <
                                                         progress_.small_cost / kPartForLargeFiles);
  // An input whose answer is not compared can still crash the port.
  const bool wants_any = random.one_in(6);
  if (wants_any && may_mutate && random.one_in(3)) return "";
  for (int tries = 0; tries < 8; ++tries) {
    // What comes of a parent that is not compared seldom is.
    const bool is_fresh = !may_mutate || tries >= (is_large ? 1 : 3) || random.one_in(6);
    if (is_large && !is_fresh) progress_.large_parent_cost += parent.size();
    if ((is_fresh ? admit_fresh(random, max_size) : admit_mutated(random, parent, max_size)) &&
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

// The counts are the whole run's, so a seed that ends one job is not the start of the next.
bool Inputs::admit_what_is_asked_once(std::size_t max_size) {
  while (progress_.seeds_given < seeds_->size()) {
    const std::size_t index = progress_.seeds_given++;
    if (index < seeds_->size() && admit_seed((*seeds_)[index], max_size)) return true;
  }
  const std::vector<FullPhone>& phones = trial_.op().file->full_phones;
  while (progress_.phones_given < phones.size()) {
    const std::size_t index = progress_.phones_given++;
    if (index >= phones.size() || !phones[index].levels.contains(trial_.api().value)) continue;
    Case like;
    like.op = &trial_.op();
    like.tags = phones[index].tags;
    like.needs = phones[index].needs;
    if (trial_.is_asked(like) && admit(phones[index].make(trial_.api()), max_size)) {
      progress_.phone_cost += last_file_.size();
      return true;
    }
  }
  return false;
}

bool Inputs::admit_full_phone(gen::Random& random, std::size_t max_size) {
  const std::uint64_t allowed = progress_.small_cost / kPartForLargeFiles;
  if (max_size <= kLargeFile || progress_.phone_cost >= allowed) return false;
  Wish wish = trial_.wish();
  wish.full_phone = true;
  Input input = trial_.op().generate(random, wish);
  progress_.phone_cost += kCostOfAnInput + input.args["data"].get_ref<const std::string&>().size();
  return admit(std::move(input), max_size);
}

bool Inputs::admit_compared_value(gen::Random& random, std::size_t max_size) {
  if (!last_case_ || last_file_.size() > kLargeFile) return false;
  const CasePtr last = last_case_;
  const std::string file = last_file_;
  for (int tries = 0; tries < 3; ++tries) {
    if (admit_file(with_compared_value(random, file, last->expect.value), max_size) &&
        trial_.compares(*last_case_)) {
      return true;
    }
  }
  return false;
}

bool Inputs::admit_fresh(gen::Random& random, std::size_t max_size) {
  if (!seeds_->empty() && progress_.turn > kTurnOfSeeds && random.one_in(8)) {
    // Only short lines are decoded, and those that name a file may stand for a large one.
    const std::string_view line = random.pick(*seeds_);
    if (line.size() <= kLargeFile && line.find(R"("file":)") == std::string_view::npos)
      return admit_seed(line, max_size);
  }
  return admit(trial_.op().generate(random, trial_.wish()), max_size);
}

bool Inputs::admit_mutated(gen::Random& random, std::string_view parent, std::size_t max_size) {
  // libFuzzer changes a file several times in a row, so the parent is often the last one.
  if (last_case_ && last_case_->origin && parent == last_file_ && random.one_in(2))
    return admit(last_case_->origin->mutate(random), max_size);
  static const gen::MutationHints hints{compared_number, change_as_the_port_hints};
  return admit_file(gen::mutate_file(random, parent, hints), max_size);
}

bool Inputs::admit_seed(std::string_view line, std::size_t max_size) {
  const Case item = parse_case(line, built_in_file);
  return item.decodes() && item.levels.contains(trial_.api().value) &&
         admit_file(item.op->file->bytes(item.args), max_size);
}

bool Inputs::admit(Input input, std::size_t max_size) {
  std::string file = trial_.op().file->bytes(input.args);
  if (file.empty() || file.size() > max_size) return false;
  last_case_ = trial_.case_for(std::move(input));
  last_file_ = std::move(file);
  return last_case_ != nullptr;
}

bool Inputs::admit_file(std::string file, std::size_t max_size) {
  if (file.empty() || file.size() > max_size) return false;
  last_case_ = trial_.case_for_file(file);
  last_file_ = std::move(file);
  return last_case_ != nullptr;
}

}  // namespace uidspec::inprocess
