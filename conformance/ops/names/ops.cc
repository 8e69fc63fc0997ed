// Both spellings, both ways.
#include "ops/ids/id_op.h"
#include "ops/names/generator.h"
#include "ops/registry.h"
#include "ops/text_op.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/names/bionic.h"
#include "uidspec/names/fixed_ids.h"
#include "uidspec/names/framework.h"

namespace uidspec {
namespace {

constexpr std::string_view kFrameworkDoc = "docs/rules.md#the-frameworks-spelling";
constexpr std::string_view kBionicDoc = "docs/rules.md#bionics-spelling";

bool is_formatted_by_accident(Uid uid, ApiLevel api) {
  return is_beyond_31_bits(uid.value) ||
         (has_app_zygote(api) && get_app_id(uid).value == kIsolatedIds.first);
}

Tier format_tier(const Json& args, ApiLevel api) {
  return quirk_if(is_formatted_by_accident(Uid{args["uid"].get<std::int32_t>()}, api));
}

// Android has no parser, so nothing but good manners says that a port must refuse text that
// format_uid never prints, or read a negative number, which no process has.
Tier parse_tier(const Json& args, ApiLevel api) {
  const auto uid = parse_formatted_uid(args["text"].get_ref<const std::string&>(), api);
  return uid && uid->value >= 0 ? quirk_if(is_formatted_by_accident(*uid, api)) : Tier::kStrict;
}

Answer answer_parse_formatted_uid(std::string_view text, ApiLevel api) {
  const auto uid = parse_formatted_uid(text, api);
  return uid ? to_answer(*uid) : Answer::error("malformed", "no uid is printed like this");
}

// An id that is found, yet has no name, is a quirk.
template <auto kPrint>
Tier printer_tier(const Json& args, ApiLevel api) {
  const NativeId id{args.front().get<std::uint32_t>()};
  if (name_varies_within_level(id, api)) return Tier::kUnspecified;
  const auto name = kPrint(id, api);
  return quirk_if(is_beyond_31_bits(id.value) || (name && name->view().empty()));
}

// Whether only scanf reads `name` as `id`, as with `oem_+5000` and `oem_5000x`. A later bionic
// wants the id's digits and nothing else, and no release tag shows whether Android 16 has that one.
bool is_lax_oem_name(std::string_view name, NativeId id) {
  constexpr std::string_view kPrefix = "oem_";
  if (!name.starts_with(kPrefix)) return false;
  return name.substr(name.find_first_not_of('0', kPrefix.size())) != std::to_string(id.value);
}

// A name that is accepted, although bionic spells that id in another way, is a quirk.
template <auto kDecode, auto kPrint>
Tier decoder_tier(const Json& args, ApiLevel api) {
  const auto& name = args["name"].get_ref<const std::string&>();
  const FixedId* fixed = find_fixed_id(name, kLastApi);
  if (fixed && name_varies_within_level(fixed->id, api)) return Tier::kUnspecified;
  const auto id = kDecode(name, api);
  if (id && api == ApiLevel{36} && is_lax_oem_name(name, *id)) return Tier::kUnspecified;
  return quirk_if(id && kPrint(*id, api).value_or(Name{}).view() != name);
}

template <auto kDecode, auto kPrint>
Op name_decoder_op(std::string_view name) {
  return text_op(
      {.name = name, .args = "name", .doc = kBionicDoc, .tier = decoder_tier<kDecode, kPrint>},
      [](std::string_view text, ApiLevel api) { return to_answer(kDecode(text, api)); },
      gen::bionic_name);
}

}  // namespace

std::vector<Op> name_ops() {
  return {
      one_id_op({.name = "format_uid", .levels = {18}, .doc = kFrameworkDoc, .tier = format_tier},
                IdParam<Uid>{"uid"}, format_uid),
      text_op({.name = "parse_formatted_uid",
               .levels = {18},
               .args = "text",
               .doc = kFrameworkDoc,
               .tier = parse_tier},
              answer_parse_formatted_uid, gen::framework_name),
      name_decoder_op<getpwnam, getpwuid>("getpwnam"),
      name_decoder_op<getgrnam, getgrgid>("getgrnam"),
      one_id_op({.name = "getpwuid", .doc = kBionicDoc, .tier = printer_tier<getpwuid>},
                IdParam<NativeId>{"uid"}, getpwuid),
      one_id_op({.name = "getgrgid", .doc = kBionicDoc, .tier = printer_tier<getgrgid>},
                IdParam<NativeId>{"gid"}, getgrgid),
  };
}

}  // namespace uidspec
