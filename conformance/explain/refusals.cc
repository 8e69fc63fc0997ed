#include "explain/refusals.h"

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "uidspec/formats/words.h"

namespace uidspec {
namespace {

constexpr std::size_t kLongestName = 255;

// A message as PastedText would hold it: "Package{package}has" is the phrases "Package" and "has",
// with the label "package" between them.
struct Wording {
  explicit Wording(std::string_view message) {
    for (bool is_label = false; const char c : message) {
      if (c == '{') labels.emplace_back();
      if (c == '}') phrases.emplace_back();
      if (c == '{' || c == '}') {
        is_label = c == '{';
      } else if (is_label || c != ' ') {
        (is_label ? labels : phrases).back() += c;
      }
    }
    for (std::size_t index = 0; index < phrases.size(); ++index) {
      if (phrases[index].size() > phrases[longest].size()) longest = index;
    }
  }

  std::vector<std::string> phrases{""};
  std::vector<std::string> labels;  // One fewer.
  std::size_t longest = 0;
};

bool may_stand_in_a_name(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || is_made_of({&c, 1}, "._-<>");
}

// The name that starts at `at` and is followed by `next`. With no `next` it ends its message, and
// goes on across a line end only if the ";", "]" or "(code" after it shows that it does.
std::string_view name_after(const PastedText& text, std::size_t at, std::string_view next) {
  const std::string_view rest = std::string_view(text.chars).substr(at);
  std::optional<std::size_t> first_line;
  std::size_t size = 0;
  for (; size < std::min(rest.size(), kLongestName); ++size) {
    const Gap gap = size == 0 ? Gap::kNone : text.gap_before(at + size);
    const std::string_view after = rest.substr(size);
    if (next.empty() ? is_made_of(after.substr(0, 1), ";]") || after.starts_with("(code")
                     : after.starts_with(next) && (gap != Gap::kNone || next[0] < 'a')) {
      return rest.substr(0, size);
    }
    if (gap == Gap::kSpace || !may_stand_in_a_name(after[0])) break;
    if (gap != Gap::kNone && !first_line) first_line = size;
  }
  return next.empty() ? rest.substr(0, first_line.value_or(size)) : std::string_view();
}

// The name that ends at `end` and follows `previous`; empty if the text is cut there.
std::string_view name_before(const PastedText& text, std::size_t end, std::string_view previous) {
  const std::string_view chars = text.chars;
  for (std::size_t at = end;
       at > 0 && end - at < kLongestName && may_stand_in_a_name(chars[at - 1]);) {
    const Gap gap = text.gap_before(--at);
    const bool starts_word = gap != Gap::kNone || !may_stand_in_a_name(chars[at - 1]);
    if (starts_word && chars.substr(0, at).ends_with(previous)) return chars.substr(at, end - at);
    if (gap == Gap::kSpace) break;
  }
  return {};
}

std::string fact_line(const std::string& label, std::string_view name) {
  while (name.ends_with('.')) name.remove_suffix(1);
  if (name.empty()) return "";
  return "  " + label + std::string(13 - label.size(), ' ') + std::string(name) + "\n";
}

// The names in a message whose longest phrase stands at `at`, as far as the text has them.
std::string facts_of(const PastedText& text, const Wording& wording, std::size_t at) {
  const auto& [phrases, labels, longest] = wording;
  std::string facts;
  for (std::size_t index = longest, end = at; index-- > 0;) {
    const std::string_view name = name_before(text, end, phrases[index]);
    if (name.empty()) break;
    facts.insert(0, fact_line(labels[index], name));
    end -= name.size() + phrases[index].size();
  }
  for (std::size_t index = longest; index < labels.size(); ++index) {
    at += phrases[index].size();
    const std::string_view name = name_after(text, at, phrases[index + 1]);
    if (name.empty()) break;
    facts += fact_line(labels[index], name);
    at += name.size();
  }
  return facts;
}

// `text` in lines of at most 100 characters.
std::string filled(std::string_view text) {
  constexpr std::size_t kWidth = 100;
  std::string lines;
  while (text.size() > kWidth) {
    const std::size_t space = text.rfind(' ', kWidth);
    lines.append(text.substr(0, space)).append("\n");
    text.remove_prefix(space + 1);
  }
  return lines.append(text).append("\n");
}

std::string refusal_paragraph(const Refusal& refusal, const std::string& facts) {
  std::string heading = "Android refused a call about a user";
  if (const ErrorName* error = refusal.error) {
    heading = "Android refused with " + std::string(error->prefix) + std::string(error->name);
    if (error->code != 0) heading += " (code " + std::to_string(error->code) + ")";
  }
  return heading + ".\n" + facts + filled(refusal.rule) + filled(refusal.remedy) +
         "The rule: docs/" + std::string(refusal.doc) + "\n";
}

// Where `text` first has the error's name, with its prefix or as a word of its own. So
// COMPONENT_ENABLED_STATE_DISABLED_USER is no DISABLED_USER.
std::size_t find_error(const PastedText& text, const ErrorName& error) {
  const std::string_view chars = text.chars;
  const auto is_edge = [&](std::size_t at, std::size_t outside) {
    return text.gap_before(at) != Gap::kNone ||
           (chars[outside] != '_' && std::isalnum(static_cast<unsigned char>(chars[outside])) == 0);
  };
  for (std::size_t at = 0; (at = chars.find(error.name, at)) != chars.npos; ++at) {
    const std::size_t end = at + error.name.size();
    const bool has_prefix = !error.prefix.empty() && chars.substr(0, at).ends_with(error.prefix);
    if ((has_prefix || is_edge(at, at - 1)) && is_edge(end, end)) return at;
  }
  // Every service has its own codes, so a number counts only beside words about creating a user.
  const bool is_about_creating = contains_text(chars, "couldn'tcreateUser") ||
                                 contains_text(chars, "ServiceSpecificException:Cannotadd");
  if (error.code == 0 || !is_about_creating) return chars.npos;
  return chars.find("(code" + std::to_string(error.code) + ")");
}

class RefusalFinder {
 public:
  explicit RefusalFinder(const PastedText& text) : text_(text) {}

  // A message says more than an error's name, and that more than a summary, so each of those counts
  // only if the one before has not explained it.
  void search(std::span<const Refusal> refusals) {
    for (const Refusal& refusal : refusals) {
      if (!refusal.is_summary) add_messages(refusal);
    }
    for (const Refusal& refusal : refusals) {
      const bool is_for_name = refusal.messages.empty() || refusal.messages.ends_with('|');
      if (!is_for_name || explained_.contains(refusal.error)) continue;
      const std::size_t at = find_error(text_, *refusal.error);
      if (at != std::string_view::npos && !is_code_of_a_message(at)) add(at, refusal, "");
    }
    for (const Refusal& refusal : refusals) {
      if (refusal.is_summary && !docs_.contains(refusal.doc)) add_messages(refusal);
    }
  }

  std::vector<std::string> paragraphs() && {
    std::vector<std::string> all;
    for (auto& entry : found_) all.push_back(std::move(entry.second));
    return all;
  }

 private:
  void add_messages(const Refusal& refusal) {
    for (const std::string_view message : split_on(refusal.messages, '|')) {
      if (message.empty()) continue;
      const Wording wording(message);
      const std::string& phrase = wording.phrases[wording.longest];
      std::set<std::string> seen;
      for (std::size_t at = 0; (at = text_.chars.find(phrase, at)) != std::string::npos; ++at) {
        const auto [facts, is_new] = seen.insert(facts_of(text_, wording, at));
        if (is_new) add(at, refusal, *facts);
      }
    }
  }

  // Whether the `(code N)` at `at` ends a message that is explained. Its number may be another than
  // the explanation's, since some have changed between releases.
  bool is_code_of_a_message(std::size_t at) const {
    const auto before = found_.lower_bound(at - std::min(at, kLongestName));
    return text_.chars[at] == '(' && before != found_.end() && before->first < at;
  }

  void add(std::size_t at, const Refusal& refusal, const std::string& facts) {
    found_.emplace(at, refusal_paragraph(refusal, facts));
    explained_.insert(refusal.error);
    docs_.insert(refusal.doc);
  }

  const PastedText& text_;
  std::map<std::size_t, std::string> found_;  // By their place in the text.
  std::set<const ErrorName*> explained_;
  std::set<std::string_view> docs_;
};

}  // namespace

std::vector<std::string> explain_refusals(const PastedText& text) {
  RefusalFinder finder(text);
  finder.search(install_refusals());
  finder.search(user_refusals());
  return std::move(finder).paragraphs();
}

}  // namespace uidspec
