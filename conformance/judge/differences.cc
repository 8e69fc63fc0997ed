#include "judge/differences.h"

#include <algorithm>
#include <set>

#include "judge/alignment.h"
#include "judge/outline.h"
#include "judge/symptoms.h"
#include "protocol/printable.h"

namespace uidspec {
namespace {

constexpr std::size_t kValueBytes = 400;
constexpr std::size_t kMostDifferencesToShow = 8;
constexpr std::size_t kMostDifferencesToFollow = 200;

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
  // With "ill-formed output", which `wrap` replies.
  const bool is_a_name =
      !name.empty() && name.size() <= 24 &&
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz_- ") == std::string::npos;
  return is_a_name ? name : "another error";
}

Difference with_symptom(std::string kind, std::string how) {
  std::string symptom = how.empty() ? kind : kind + ": " + how;
  return {.kind = std::move(kind), .how = std::move(how), .symptom = std::move(symptom)};
}

// Walks two results side by side.
class DifferenceFinder {
 public:
  DifferenceFinder(const Case& item, bool wants_all)
      : item_(item), shape_(item.op->result_paths), wants_all_(wants_all) {}

  std::vector<Difference> find(const Json& expected, const Json& actual) {
    compare(&expected, &actual);
    return std::move(found_);
  }

 private:
  void compare(const Json* want, const Json* got) {
    if (found_.size() >= (wants_all_ ? kMostDifferencesToFollow : kMostDifferencesToShow)) return;
    if (want && got && want->is_array() && got->is_array())
      return path_.empty() && item_.op->scenario ? compare_steps(*want, *got)
                                                 : compare_lists(*want, *got);
    if (want && got && want->is_object() && got->is_object()) return compare_objects(*want, *got);
    if (want && got && same_json(*want, *got)) return;
    // Where one value is the whole answer, the kind has its shape already.
    add(want, got,
        want && got && !path_.empty() ? ways_off(*want, *got) : std::vector<std::string>());
  }

  void enter(std::string step, bool is_index) {
    path_.push_back(std::move(step));
    is_index_.push_back(is_index);
  }

  void leave() {
    path_.pop_back();
    is_index_.pop_back();
  }

  void descend(std::string step, bool is_index, const Json* want, const Json* got) {
    enter(std::move(step), is_index);
    compare(want, got);
    leave();
  }

  void compare_objects(const Json& want, const Json& got) {
    for (const auto& [key, value] : want.get_ref<const Json::object_t&>()) {
      const auto given = got.find(key);
      descend(key, false, &value, given == got.end() ? nullptr : &*given);
    }
    for (const auto& [key, value] : got.get_ref<const Json::object_t&>()) {
      if (!want.contains(key)) descend(key, false, nullptr, &value);
    }
  }

  void compare_lists(const Json& want, const Json& got) {
    for (const Mismatch& mismatch : mismatches(want, got)) {
      enter(std::to_string(mismatch.index), true);
      if (mismatch.is_order) {
        add(mismatch.want, mismatch.got, {"in another order"});
      } else {
        compare(mismatch.want, mismatch.got);
      }
      leave();
    }
  }

  void compare_steps(const Json& want, const Json& got) {
    const std::size_t shorter = std::min(want.size(), got.size());
    // One place is all there is to say of the results that are missing or extra.
    const std::size_t end = shorter + (want.size() != got.size() ? 1 : 0);
    for (std::size_t i = 0; i < end && (wants_all_ || found_.empty()); ++i) {
      step_ = item_.op->scenario->step(item_.args, i);
      follows_ = !found_.empty();
      descend(std::to_string(i), true, i < want.size() ? &want[i] : nullptr,
              i < got.size() ? &got[i] : nullptr);
    }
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

  void add(const Json* want, const Json* got, std::vector<std::string> ways) {
    if (!wants_all_) {
      for (; ways.size() > 1; ways.pop_back()) ways[ways.size() - 2] += ", " + ways.back();
    }
    if (ways.empty()) ways.emplace_back();
    for (std::string& way : ways) {
      Difference difference = with_symptom(kind_of(want, got), std::move(way));
      if (wants_all_) difference.traits = traits_at(path_, want ? *want : *got);
      if (!seen_.emplace(difference.symptom, difference.traits).second) continue;
      describe(want, got, difference);
      found_.push_back(std::move(difference));
    }
  }

  void describe(const Json* want, const Json* got, Difference& difference) const {
    std::string place;
    for (std::size_t i = 0; i < path_.size(); ++i) {
      const std::string& key = path_[i];
      place += is_index_[i]         ? "[" + key + "]"
               : is_plain_word(key) ? "." + key
                                    : "[" + dump_json(key) + "]";
    }
    difference.path = path_;
    difference.place = printable(place, kValueBytes);
    if (step_) difference.step = printable(step_->text, kValueBytes);
    difference.follows_wrong_step = follows_;
    difference.expected = show_value(want);
    difference.actual = show_value(got);
    if (want && got && want->is_string() && got->is_string())
      focus(want->get_ref<const std::string&>(), got->get_ref<const std::string&>(), difference);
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
  const bool wants_all_;
  Path path_;
  std::vector<bool> is_index_;  // For each step of path_.
  std::optional<StepView> step_;
  bool follows_ = false;
  std::set<std::pair<std::string, Traits>> seen_;
  std::vector<Difference> found_;
};

Difference whole_difference(const Case& item, const Outcome& outcome) {
  const Answer& actual = outcome.answer;
  Difference whole;
  if (outcome.kind == Outcome::Kind::kCrash) {
    whole = with_symptom("crash", gist_of_crash(outcome.log));
  } else if (outcome.is_fault()) {
    whole = with_symptom(outcome.kind == Outcome::Kind::kTimeout ? "time-out" : "bad reply", "");
  } else if (actual.kind == item.expect.kind && actual.value == item.expect.value) {
    whole = with_symptom("wrong message", gist_of_message(actual.message.value_or("")));
  } else {
    whole = with_symptom("expected " + label_of(item.expect) + ", got " + label_of(actual),
                         gist_of_message(actual.message.value_or("")));
  }
  whole.expected = show_answer(item.expect);
  whole.actual = outcome.is_fault() ? printable("the adapter " + outcome.detail, 2 * kValueBytes)
                                    : show_answer(actual);
  return whole;
}

std::vector<Difference> find_differences(const Judge& judge, const Case& item,
                                         const Outcome& outcome, bool wants_all) {
  if (!outcome.answered() || item.expect.kind != Answer::Kind::kOk ||
      outcome.answer.kind != Answer::Kind::kOk) {
    return {whole_difference(item, outcome)};
  }
  const Judge::Compared both = judge.comparable(item, item.expect.value, outcome.answer.value);
  return DifferenceFinder(item, wants_all).find(both.expected, both.actual);
}

}  // namespace

std::vector<Difference> differences(const Judge& judge, const Case& item, const Outcome& outcome) {
  return find_differences(judge, item, outcome, false);
}

std::vector<Difference> all_differences(const Judge& judge, const Case& item,
                                        const Outcome& outcome) {
  if (!judge.fails(item, outcome)) return {};
  return find_differences(judge, item, outcome, true);
}

}  // namespace uidspec
