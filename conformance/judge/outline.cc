#include "judge/outline.h"

#include <algorithm>
#include <array>
#include <iterator>

#include "uidspec/ids/ranges.h"

#include "judge/symptoms.h"
#include "ops/files/encode.h"
#include "ops/files/file_op.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

constexpr std::size_t kOrdinaryBytes = 8192;  // The dump of one package can be above 4 KiB.
constexpr std::size_t kOrdinaryEntries = 12;
constexpr std::size_t kOrdinaryNameBytes = 63;

constexpr const char* kFixedPart = "is ";  // Starts a part of an outline: see are_alike().

// The bits of Traits. The first ones are sorts of character.
enum Trait {
  kHasCapital,
  kHasDigit,
  kHasUnderscore,
  kHasColon,
  kHasNonAscii,
  kHasSpace,
  kHasPunctuation,
  kIsLongName,
  kIsNegative,
  kIsSystemId,
  kIsAboveAppIds,
  kIsHighAppId,
  kIsSmallNumber,
};
constexpr std::array kTraitNames{"a capital",     "a digit",     "an underscore",  "a colon",
                                 "non-ASCII",     "a space",     "punctuation",    "a long name",
                                 "a negative",    "a system id", "a large number", "a high app id",
                                 "a small number"};

constexpr Traits trait_bit(int trait) { return Traits{1} << trait; }

Traits traits_of_character(char c) {
  if ((c >= 'a' && c <= 'z') || c == '.') return 0;
  return trait_bit(c >= 'A' && c <= 'Z'   ? kHasCapital
                   : c >= '0' && c <= '9' ? kHasDigit
                   : c == '_'             ? kHasUnderscore
                   : c == ':'             ? kHasColon
                   : (c & 0x80) != 0      ? kHasNonAscii
                   : c <= ' '             ? kHasSpace
                                          : kHasPunctuation);
}

// An index, or a user's id as a key, is no name.
Traits traits_of_name(std::string_view name) {
  if (name.find_first_not_of("0123456789") == std::string_view::npos) return 0;
  Traits traits = name.size() > kOrdinaryNameBytes ? trait_bit(kIsLongName) : 0;
  for (const char c : name) traits |= traits_of_character(c);
  return traits;
}

Traits traits_of_number(std::int64_t number) {
  if (number < 0) return trait_bit(kIsNegative);
  if (number >= 20000) return trait_bit(kIsAboveAppIds);
  if (number >= 12000) return trait_bit(kIsHighAppId);
  if (number >= 10000 || number == 0) return 0;
  return trait_bit(number >= 1000 ? kIsSystemId : kIsSmallNumber);
}

// What a result holds.
struct Contents {
  explicit Contents(const std::vector<std::string_view>& result_paths) {
    for (std::string_view rest : result_paths) {
      for (std::size_t dot = 0; dot != std::string_view::npos; rest.remove_prefix(dot + 1)) {
        dot = rest.find('.');
        field_names.insert(rest.substr(0, dot));
      }
    }
  }

  void add(const Json& value) {
    if (value.is_string()) add_name(value.get_ref<const std::string&>());
    if (value.is_number_integer()) traits |= traits_of_number(value.get<std::int64_t>());
    if (value.is_array()) {
      most_entries = std::max(most_entries, value.size());
      for (const Json& item : value) add(item);
    }
    if (!value.is_object()) return;
    for (const auto& [key, member] : value.get_ref<const Json::object_t&>()) {
      if (!field_names.contains(key)) {
        most_entries = std::max(most_entries, value.size());
        add_name(key);
      } else if (!member.empty() && member != false) {
        fields.insert(key);
      }
      add(member);
    }
  }

  void add_name(std::string_view name) {
    const Traits own = traits_of_name(name);
    traits |= own;
    if (own != 0) odd_names.push_back(name);
  }

  std::set<std::string_view> field_names;  // The keys that the protocol names.
  Outline fields;                          // Those of them that hold something.
  std::vector<std::string_view> odd_names;
  Traits traits = 0;
  std::size_t most_entries = 0;
};

// The result refers to `answer`.
Contents contents_of(const Op& op, const Json& answer) {
  Contents contents(op.result_paths);
  if (answer.is_structured()) contents.add(answer);
  return contents;
}

std::string outline_of_arguments(const Json& value) {
  if (value.is_string()) return pattern_of(value.get_ref<const std::string&>());
  if (value.is_number_integer()) {
    const auto number = value.get<std::int64_t>();
    return std::to_string(number / 10000 % 10) + (number < 0 ? "-" : "") +
           (number / kPerUserRange != 0 ? "+" : "");
  }
  if (!value.is_object()) return value.type_name();
  std::string outline;
  for (const auto& member : value.items())
    outline += member.key() + "=" + outline_of_arguments(member.value()) + ",";
  return outline;
}

Outline outline_of_file(const Judge& judge, const Case& item) {
  const Json answer = item.expect.kind == Answer::Kind::kOk
                          ? judge.comparable(item, item.expect.value, item.expect.value).expected
                          : Json();
  Contents contents = contents_of(*item.op, answer);
  Outline outline = std::move(contents.fields);
  for (const char* tag : {"text", "abx", "axml", "damaged"}) {
    if (item.has_tag(tag)) outline.insert(std::string(kFixedPart) + tag);
  }
  if (contents.most_entries > 1) outline.insert("several entries");
  for (std::size_t trait = 0; trait < kTraitNames.size(); ++trait) {
    if ((contents.traits >> trait & 1) != 0) outline.insert(kTraitNames[trait]);
  }
  return outline;
}

bool has_all_of(const Outline& outline, const Outline& parts) {
  return std::includes(outline.begin(), outline.end(), parts.begin(), parts.end());
}

// Whether the input has `part`, and passed when that alone was gone.
bool needs_part(const Trigger& trigger, const std::string& part) {
  Outline rest = trigger.outline;
  return rest.erase(part) > 0 &&
         std::any_of(trigger.passing.begin(), trigger.passing.end(), [&](const Outline& simpler) {
           return !simpler.contains(part) && has_all_of(simpler, rest);
         });
}

// Offers `file` with every `name` replaced, and then with one at a time: "A" is in "ABX" too.
bool offer_replacements(const std::string& file, std::string_view name, const std::string& simpler,
                        const std::function<bool(const std::string&)>& offer) {
  std::vector<std::size_t> places;
  std::string everywhere = file;
  for (std::size_t at = 0; (at = file.find(name, at)) != std::string::npos; at += name.size()) {
    places.push_back(at);
    everywhere.replace(at, name.size(), simpler);
  }
  if (places.empty()) return false;
  if (offer(everywhere)) return true;
  return places.size() > 1 && name.size() < 4 &&
         std::any_of(places.rbegin(), places.rend(), [&](std::size_t at) {
           return offer(std::string(file).replace(at, name.size(), simpler));
         });
}

}  // namespace

Traits traits_at(const Path& path, const Json& value) {
  Contents contents({});
  for (const std::string& key : path) contents.add_name(key);
  contents.add(value);
  return contents.traits;
}

Outline outline_of(const Judge& judge, const Case& item) {
  if (!item.decodes() || item.op->summed_op) return {};
  if (item.op->file) return outline_of_file(judge, item);
  if (!item.op->scenario) return {kFixedPart + outline_of_arguments(item.args)};
  const std::vector<std::string> steps = item.op->scenario->needs(item.args);
  return {steps.begin(), steps.end()};
}

bool are_alike(const Trigger& a, const Trigger& b) {
  // An encoding is in an outline only if it may matter, and arguments are one part.
  for (const auto& [one, other] : {std::pair(&a, &b), std::pair(&b, &a)}) {
    for (const std::string& part : one->outline) {
      if (part.starts_with(kFixedPart) && !other->outline.contains(part)) return false;
    }
  }
  const auto both_need = [&](const char* trait) {
    return needs_part(a, trait) && needs_part(b, trait);
  };
  if (std::any_of(kTraitNames.begin(), kTraitNames.end(), both_need)) return true;

  // A failure that goes while the outline stays needs what no answer shows, such as an
  // `updated-package`. Its outline then says little.
  const bool a_is_unseen = a.passing.contains(a.outline);
  const bool b_is_unseen = b.passing.contains(b.outline);
  if (a_is_unseen && b_is_unseen) return true;
  // Of a sort of value that a bug needs, one may still pass: -1 among the negative numbers.
  const auto one_needs = [&](const char* trait) {
    return needs_part(a, trait) || needs_part(b, trait);
  };
  if (a.outline == b.outline && std::any_of(kTraitNames.begin(), kTraitNames.end(), one_needs))
    return true;
  if (a.passing.contains(b.outline) || b.passing.contains(a.outline)) return false;

  Outline shared;
  std::set_intersection(a.outline.begin(), a.outline.end(), b.outline.begin(), b.outline.end(),
                        std::inserter(shared, shared.end()));
  const auto needs_more = [&](const Trigger& one) {
    return std::any_of(one.passing.begin(), one.passing.end(), [&](const Outline& simpler) {
      return has_all_of(simpler, shared) && !has_all_of(simpler, one.outline);
    });
  };
  return !needs_more(a) && !needs_more(b);
}

bool offer_with_simpler_names(const Case& item, const InputOffer& offer) {
  if (!item.op->file || !item.decodes()) return false;
  const std::string file = item.op->file->bytes(item.args);
  const auto offer_file = [&](const std::string& bytes) {
    Json args = item.args;
    args.update(file_args(bytes));
    return offer({std::move(args)});
  };
  for (const std::string_view name : contents_of(*item.op, item.expect.value).odd_names) {
    for (int trait = kHasCapital; trait <= kHasPunctuation; ++trait) {
      std::string simpler(name);
      const auto has_it = [&](char c) { return traits_of_character(c) == trait_bit(trait); };
      std::replace_if(simpler.begin(), simpler.end(), has_it, 'a');
      if (simpler != name && offer_replacements(file, name, simpler, offer_file)) return true;
    }
  }
  return false;
}

std::optional<Input> in_other_encoding(const Case& item) {
  if (!item.op->file || !item.decodes() || item.has_tag("axml")) return std::nullopt;
  const std::string file = item.op->file->bytes(item.args);
  const Result<xml::Document> document = xml::decode(file);
  if (!document) return std::nullopt;
  Json args = item.args;
  args.update(
      file_args(gen::encode(*document, item.has_tag("abx") ? gen::Form::kText : gen::Form::kAbx)));
  return Input{std::move(args)};
}

Trigger without_encoding(const Trigger& trigger) {
  const auto without = [](Outline outline) {
    for (const char* tag : {"text", "abx"}) outline.erase(std::string(kFixedPart) + tag);
    return outline;
  };
  Trigger rest{without(trigger.outline)};
  for (const Outline& outline : trigger.passing) rest.passing.insert(without(outline));
  return rest;
}

int order_of_size(const Case& item) {
  if (!item.op->file || !item.decodes()) return 0;
  if (const int size_class = item.size_class(); size_class > 0) return size_class + 1;
  const bool is_long = item.args_text.size() / 4 * 3 > kOrdinaryBytes;
  return is_long || contents_of(*item.op, item.expect.value).most_entries > kOrdinaryEntries;
}

bool is_sound_file(const Case& item) {
  if (!item.op->file || item.expect.kind != Answer::Kind::kOk) return false;
  const Contents contents = contents_of(*item.op, item.expect.value);
  return item.tier() <= Tier::kQuirk ||
         (item.tier() == Tier::kStrict && (contents.most_entries > 0 || !contents.fields.empty()));
}

std::string describe_size(const Case& item) {
  const std::size_t entries = contents_of(*item.op, item.expect.value).most_entries;
  return std::to_string(item.op->file->bytes(item.args).size()) + " bytes" +
         (entries > 1 ? ", with " + std::to_string(entries) + " entries in one list" : "");
}

}  // namespace uidspec
