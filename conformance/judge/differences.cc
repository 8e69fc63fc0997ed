#include "judge/differences.h"

#include <algorithm>
#include <array>

#include "protocol/printable.h"

namespace uidspec {
namespace {

constexpr std::size_t kValueBytes = 400;
constexpr std::size_t kMostDifferences = 5;
// A large answer that is wrong throughout has shown all that it can long before its end.
constexpr std::size_t kMostPlacesVisited = 2000;

bool is_ascii_digit(char c) { return c >= '0' && c <= '9'; }

bool is_plain_word(std::string_view text) {
  return !text.empty() && text.size() <= 24 &&
         text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_") == std::string_view::npos;
}

std::string shape_of(const Json& value) {
  if (!value.is_string()) return value.type_name();
  return '"' + pattern_of(value.get_ref<const std::string&>()) + '"';
}

std::string show_value(const Json* value) {
  return value ? printable(dump_json(*value), kValueBytes) : "nothing";
}

std::string show_answer(const Answer& answer) {
  if (answer.kind == Answer::Kind::kOk) return show_value(&answer.value);
  const std::string name = printable(answer.value.get_ref<const std::string&>(), 80);
  return "error " + name + (answer.message ? ": " + printable_lines(*answer.message, 8, 800) : "");
}

std::string label_of(const Answer& answer) {
  if (answer.kind == Answer::Kind::kOk) return "an answer";
  const auto& name = answer.value.get_ref<const std::string&>();
  return is_plain_word(name) ? name : "another error";
}

// Which sorts of character `got` has more or fewer of than `want`. Letters and digits are one sort,
// all beyond ASCII another, and each other character its own. A fraction is told from other text.
std::string change_in_text(const std::string& want, const std::string& got) {
  std::array<std::ptrdiff_t, 129> gain{};
  const auto sort_of = [](unsigned char c) -> std::size_t {
    const bool is_letter = (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
    return c >= 0x80 ? 128 : is_letter || is_ascii_digit(static_cast<char>(c)) ? 'a' : c;
  };
  for (const char c : want) --gain[sort_of(c)];
  for (const char c : got) ++gain[sort_of(c)];
  const bool is_fraction = want.find('.') != std::string::npos &&
                           want.find_first_not_of("0123456789-.E") == std::string::npos;
  std::string change = is_fraction ? "fraction" : "";
  for (std::size_t sort = 0; sort < gain.size(); ++sort) {
    if (gain[sort] != 0) change += (gain[sort] > 0 ? "+" : "-") + std::to_string(sort);
  }
  return change;
}

// The start of an exception's text without what varies from input to input.
std::string gist_of(std::string_view message) {
  std::string gist;
  for (const char c : message.substr(0, message.find_first_of("\"'\n"))) {
    if (gist.size() < 40 && !is_ascii_digit(c) && c != '-') gist += c;
  }
  return printable(gist);
}

// Walks two results side by side.
class DifferenceFinder {
 public:
  explicit DifferenceFinder(const Case& item) : item_(item), shape_(item.op->result_paths) {}

  std::vector<Difference> find(const Json& expected, const Json& actual) {
    compare(&expected, &actual);
    return std::move(found_);
  }

 private:
  void compare(const Json* want, const Json* got) {
    if (found_.size() == kMostDifferences || places_ == kMostPlacesVisited) return;
    if (want && got && want->is_array() && got->is_array()) return compare_arrays(*want, *got);
    if (want && got && want->is_object() && got->is_object()) return compare_objects(*want, *got);
    if (!want || !got || !same_json(*want, *got)) add(want, got);
  }

  void descend(std::string step, const std::string& shown, const Json* want, const Json* got) {
    const std::size_t size = place_.size();
    path_.push_back(std::move(step));
    place_ += shown;
    compare(want, got);
    path_.pop_back();
    place_.resize(size);
  }

  void compare_objects(const Json& want, const Json& got) {
    const auto member = [&](const std::string& key, const Json* wanted, const Json* given) {
      descend(key, is_plain_word(key) ? "." + key : "[" + dump_json(key) + "]", wanted, given);
    };
    for (const auto& [key, value] : want.get_ref<const Json::object_t&>()) {
      const auto given = got.find(key);
      member(key, &value, given == got.end() ? nullptr : &*given);
    }
    for (const auto& [key, value] : got.get_ref<const Json::object_t&>()) {
      if (!want.contains(key)) member(key, nullptr, &value);
    }
  }

  void compare_arrays(const Json& want, const Json& got) {
    const bool is_steps = path_.empty() && item_.op->scenario;
    const auto item = [&](std::size_t index, const Json* wanted, const Json* given) {
      if (is_steps) step_ = item_.op->scenario->step(item_.args, index);
      descend(std::to_string(index), "[" + std::to_string(index) + "]", wanted, given);
    };
    const std::size_t shorter = std::min(want.size(), got.size());
    if (want.size() == got.size()) {
      for (std::size_t i = 0; i < shorter && !(is_steps && places_ > 0); ++i) {
        item(i, &want[i], &got[i]);
      }
      return;
    }
    // After a lost or added item all the others are out of line, so one place is all there is to
    // say.
    std::size_t first = 0;
    while (first < shorter && same_json(want[first], got[first])) ++first;
    const bool is_missing = want.size() > got.size();
    const std::size_t gap = std::max(want.size(), got.size()) - shorter;
    const bool lines_up_again =
        first == shorter || (is_missing ? same_json(want[first + gap], got[first])
                                        : same_json(want[first], got[first + gap]));
    if (!lines_up_again) return item(first, &want[first], &got[first]);
    item(first, is_missing ? &want[first] : nullptr, is_missing ? nullptr : &got[first]);
  }

  std::string kind_of(const Json* want, const Json* got) const {
    if (path_.empty() && want->is_structured()) {
      return std::string("expected ") + want->type_name() + ", got " + got->type_name();
    }
    if (path_.empty()) {
      // A checksum has no shape worth telling apart.
      const bool alike =
          shape_of(*want) == shape_of(*got) || (got->is_string() && item_.op->summed_op);
      return alike ? "wrong value" : "expected " + shape_of(*want) + ", got " + shape_of(*got);
    }
    const std::string field = shape_.field_at(path_);
    std::string kind = "wrong " + (field.empty() ? "entry" : field);
    if (!got) kind += " (missing)";
    if (!want) kind += " (extra)";
    return step_ ? kind + " in step " + printable(step_->name, 40) : kind;
  }

  void add(const Json* want, const Json* got) {
    ++places_;
    Difference difference{.kind = kind_of(want, got)};
    difference.symptom = difference.kind;
    const bool are_texts = want && got && want->is_string() && got->is_string();
    if (are_texts && !path_.empty()) {
      difference.symptom +=
          change_in_text(want->get_ref<const std::string&>(), got->get_ref<const std::string&>());
    } else if (want && got) {
      difference.symptom += std::string(want->type_name()) + got->type_name();
    }
    const auto is_alike = [&](const Difference& other) {
      return other.symptom == difference.symptom;
    };
    if (std::any_of(found_.begin(), found_.end(), is_alike)) return;

    difference.place = printable(place_, kValueBytes);
    if (step_) difference.step = printable(step_->text, kValueBytes);
    difference.expected = show_value(want);
    difference.actual = show_value(got);
    if (are_texts)
      focus(want->get_ref<const std::string&>(), got->get_ref<const std::string&>(), difference);
    found_.push_back(std::move(difference));
  }

  // Shows two long texts from shortly before the first byte at which they differ.
  static void focus(const std::string& want, const std::string& got, Difference& difference) {
    const std::size_t same =
        std::mismatch(want.begin(), want.end(), got.begin(), got.end()).first - want.begin();
    if (same < 100) return;
    difference.place += " from byte " + std::to_string(same - 40);
    difference.expected = printable(dump_json(want.substr(same - 40)), kValueBytes / 2);
    difference.actual = printable(dump_json(got.substr(same - 40)), kValueBytes / 2);
  }

  const Case& item_;
  const ResultShape shape_;
  Path path_;
  std::string place_;  // path_ as it is shown.
  std::optional<StepView> step_;
  std::size_t places_ = 0;
  std::vector<Difference> found_;
};

}  // namespace

std::string pattern_of(std::string_view text) {
  const bool has_number = std::any_of(text.begin(), text.end(), is_ascii_digit);
  std::string pattern;
  while (!text.empty() && pattern.size() < 24) {
    const bool digits = is_ascii_digit(text[0]);
    const std::string_view run = text.substr(
        0, digits ? text.find_first_not_of("0123456789") : text.find_first_of("0123456789"));
    pattern += digits ? "N" : run.size() > 3 || !has_number ? "..." : run;
    text.remove_prefix(run.size());
  }
  return printable(pattern);
}

std::vector<Difference> differences(const Judge& judge, const Case& item, const Outcome& outcome) {
  const Answer& actual = outcome.answer;
  if (outcome.answered() && item.expect.kind == Answer::Kind::kOk &&
      actual.kind == Answer::Kind::kOk) {
    const Judge::Compared both = judge.comparable(item, item.expect.value, actual.value);
    return DifferenceFinder(item).find(both.expected, both.actual);
  }
  Difference whole{.expected = show_answer(item.expect)};
  if (outcome.is_fault()) {
    whole.kind = outcome.kind == Outcome::Kind::kCrash     ? "crash"
                 : outcome.kind == Outcome::Kind::kTimeout ? "time-out"
                                                           : "bad reply";
    whole.symptom = whole.kind;
    whole.actual = printable("the adapter " + outcome.detail, 2 * kValueBytes);
  } else {
    const bool same_error = actual.kind == item.expect.kind && actual.value == item.expect.value;
    whole.kind = same_error ? "wrong message"
                            : "expected " + label_of(item.expect) + ", got " + label_of(actual);
    whole.symptom = whole.kind + gist_of(actual.message.value_or(""));
    whole.actual = show_answer(actual);
  }
  return {whole};
}

}  // namespace uidspec
