#include "ops/files/mutator.h"

#include <algorithm>
#include <charconv>
#include <utility>
#include <vector>

#include "ops/files/encode.h"
#include "ops/files/mutate_tree.h"
#include "ops/files/mutate_value.h"
#include "uidspec/formats/xml.h"

namespace uidspec::gen {
namespace {

constexpr std::string_view kDecimalDigits = "0123456789";
constexpr std::string_view kWordLetters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.";

// The longest runs of `letters` in `text`.
std::vector<std::string_view> runs_of_letters(std::string_view text, std::string_view letters) {
  std::vector<std::string_view> runs;
  for (std::size_t at = text.find_first_of(letters); at != std::string_view::npos;
       at = text.find_first_of(letters, at + runs.back().size())) {
    runs.push_back(text.substr(at, text.find_first_not_of(letters, at) - at));
  }
  return runs;
}

// A user's flags are the one number that the tools print in hex: "UserInfo{0:Owner:c13}".
std::string mutate_hex(Random& random, std::string_view word, const MutationHints& hints) {
  std::uint32_t bits = 0;
  std::from_chars(word.data(), word.data() + word.size(), bits, 16);
  bits = static_cast<std::uint32_t>(mutate_number(random, bits, hints));
  char digits[8];
  return {digits, std::to_chars(digits, digits + sizeof digits, bits, 16).ptr};
}

// Changes one run of `letters`. A record starts with its name and id, so those are preferred.
void mutate_word(Random& random, std::string& line, std::string_view letters,
                 const MutationHints& hints) {
  std::vector<std::string_view> words = runs_of_letters(line, letters);
  if (words.empty()) return;
  if (words.size() > 2 && random.one_in(2)) words.resize(2);
  const std::string_view word = random.pick(words);
  const std::size_t at = word.data() - line.data();
  line.replace(at, word.size(),
               line[at + word.size()] == '}' ? mutate_hex(random, word, hints)
                                             : mutate_string(random, std::string(word), hints));
}

std::string mutate_lines(Random& random, std::string_view text, const MutationHints& hints) {
  std::vector<std::string> lines;
  for (; !text.empty(); text.remove_prefix(lines.back().size())) {
    lines.emplace_back(text.substr(0, std::min(text.find('\n'), text.size()) + 1));
  }
  if (lines.empty()) return mutate_string(random, "", hints) + "\n";
  // The first line is often a header.
  auto line = any_place(random, lines);
  if (line == lines.begin()) line = any_place(random, lines);
  switch (random.below(10)) {
    case 0:
      lines.erase(line);
      break;
    case 1:
      if (line + 1 != lines.end()) std::iter_swap(line, line + 1);
      break;
    case 2:
    case 3:
      line = lines.insert(line + 1, std::string(*line));
      mutate_word(random, *line, kWordLetters, hints);
      [[fallthrough]];
    case 4:
    case 5:
      mutate_word(random, *line, kDecimalDigits, hints);
      break;
    default:
      mutate_word(random, *line, kWordLetters, hints);
  }
  std::string result;
  for (const std::string& each : lines) result += each;
  return result;
}

// The form of `bytes`, or now and then another that the same file may come in.
Form mutated_form(Random& random, const xml::Document& document, std::string_view bytes) {
  if (!random.one_in(16)) return form_of(document, bytes);
  if (document.encoding() == xml::Encoding::kText) return Form::kText;
  return document.encoding() == xml::Encoding::kAbx
             ? random.pick({Form::kAbx, Form::kAbxSurrogates, Form::kText})
             : random.pick({Form::kAxmlUtf8, Form::kAxmlUtf16});
}

// A binary file names a string by its index, so its tree may be far larger than it is.
bool is_small_enough_to_copy(const xml::Document& document) {
  std::size_t size = 0;
  for (const xml::Element& element : document.elements()) {
    size += element.tag().size();
    for (const xml::Attribute& each : element.attributes()) {
      size += each.name.size() + each.bytes.size();
    }
  }
  return size <= std::size_t{16} << 20;
}

}  // namespace

std::string mutate_file(Random& random, std::string_view bytes, const MutationHints& hints) {
  const bool damages = random.one_in(hints.damage_odds);
  if (damages && random.one_in(3)) return damage_bytes(random, std::string(bytes));
  const Result<xml::Document> document = xml::decode(bytes);
  if (!document || !is_small_enough_to_copy(*document)) {
    return damages || xml::detect_encoding(bytes) != xml::Encoding::kText
               ? damage_bytes(random, std::string(bytes))
               : mutate_lines(random, bytes, hints);
  }
  const xml::Document changed = (damages ? damage_tree : mutate_tree)(random, *document, hints);
  return encode(changed, mutated_form(random, *document, bytes));
}

}  // namespace uidspec::gen
