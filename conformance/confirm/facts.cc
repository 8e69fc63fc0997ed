#include "confirm/facts.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "judge/case.h"
#include "ops/registry.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/names/bionic.h"
#include "uidspec/names/fixed_ids.h"

namespace uidspec {

Facts::Kind* Facts::kind_of_new_fact(std::string_view kind, const std::string& fact) {
  if (!counted_.insert(fmt::format("{}\n{}", kind, fact)).second) return nullptr;
  return &kinds_[std::string(kind)];
}

void Facts::add_answer(std::string_view op, const Json& args, const Json& stated,
                       std::size_t line) {
  const std::string question = dump_json(args);
  Kind* kind = kind_of_new_fact(op, question + dump_json(stated));
  if (!kind) return;
  std::optional<Case> item = derive_case(*find_op(op), Input{args}, api_.value);
  if (!item || item->tier() == Tier::kUnspecified) {
    ++kind->skipped;
    return;
  }
  const Answer model = std::exchange(item->expect, Answer::ok(stated));
  if (agrees(model, item->expect)) {
    ++kind->passed;
  } else {
    kind->failures.push_back(fmt::format("line {}: for {} the report has {} and the model {}", line,
                                         question, dump_json(stated), dump_json(model.value)));
    // A report may give one question two answers, and each case needs its own id.
    item->id += fmt::format("/differs{}", kind->failures.size());
  }
  item->source = "recorded";
  if (item->op->levels.contains(api_.value)) case_lines_.push_back(case_line(*item));
}

void Facts::add_user_name(Uid uid, std::string_view name, std::size_t line) {
  // A vendor may name any system id that Android leaves free, with a name that Android lacks.
  const NativeId app{static_cast<std::uint32_t>(get_app_id(uid).value)};
  if (is_core(uid) && !find_fixed_id(app, api_) && !getpwnam(name, api_)) {
    vendor_ids_[std::string(name)].insert(uid.value);
    return;
  }
  add_answer("getpwuid", {{"uid", uid.value}}, name, line);
  // bionic prints the name of a uid in any user, but reads none above user 1000.
  if (get_user_id(uid).value <= 1000) add_answer("getpwnam", {{"name", name}}, uid.value, line);
}

void Facts::add_lone_user_name(std::string_view name) {
  if (!getpwnam(name, api_)) vendor_ids_.try_emplace(std::string(name));
}

void Facts::add_pair(std::string_view kind_name, std::string_view subject, std::string_view stated,
                     std::string_view expected, std::size_t line) {
  Kind* kind = kind_of_new_fact(kind_name, fmt::format("{}\n{}\n{}", subject, stated, expected));
  if (!kind) return;
  if (stated == expected) {
    ++kind->passed;
  } else {
    kind->failures.push_back(
        fmt::format("line {}: {} is {} here, but should be {}", line, subject, stated, expected));
  }
}

void Facts::add_excused_pair(std::string_view kind_name, std::string_view subject) {
  if (Kind* kind = kind_of_new_fact(kind_name, std::string(subject))) ++kind->skipped;
}

void Facts::add_unread(std::size_t line, std::string_view why) {
  unread_.push_back(fmt::format("in the section below line {}, {}", line, why));
}

void Facts::add_losses(std::size_t line, const TextNotes& notes) {
  for (const Remark& remark : notes.remarks) {
    if (remark.kind == Remark::Kind::kLoss) add_unread(line, remark.message);
  }
}

std::vector<std::string> Facts::vendor_ids() const {
  std::vector<std::string> listed;
  for (const auto& [name, ids] : vendor_ids_) {
    listed.push_back(ids.empty() ? name : fmt::format("{} ({})", name, fmt::join(ids, ", ")));
  }
  return listed;
}

}  // namespace uidspec
