#include "ops/files/tier.h"

#include <algorithm>
#include <string_view>

#include "device/names.h"
#include "device/xml/layout.h"
#include "uidspec/formats/xml_notes.h"

namespace uidspec {
namespace {

using xml::Note;

// Sets of XmlFile.
constexpr unsigned only(XmlFile file) { return 1U << static_cast<int>(file); }
constexpr unsigned kEveryFile = ~0U;
constexpr unsigned kManifests = only(XmlFile::kManifest);
constexpr unsigned kTrees = only(XmlFile::kAnyAbx);
constexpr unsigned kRuntimeGrants = only(XmlFile::kRuntimePermissions);
constexpr unsigned kSystemFiles = ~(kManifests | kTrees);

constexpr Levels until(int last) { return {kFirstApi.value, last}; }
constexpr Levels before(Levels levels) { return until(levels.first - 1); }
constexpr Levels from(int first) { return {first, kLastApi.value}; }

// A file with `note` is at most of `tier`, if it is one of `files` and asked on one of `levels`.
struct NoteRule {
  Note note;
  Tier tier;
  unsigned files = kEveryFile;
  Levels levels = {};
};

constexpr NoteRule kNoteRules[] = {
    // Layouts and encodings of other levels.
    {Note::kAbx, Tier::kStrict, kEveryFile, before(device::kAbxLevels)},
    {Note::kSixByteCharacter, Tier::kStrict, kEveryFile, before(device::kPortableAbxLevels)},
    {Note::kRawControl, Tier::kStrict, kSystemFiles, from(24)},
    {Note::kControlReference, Tier::kStrict, kSystemFiles, until(23)},
    {Note::kBareGrant, Tier::kStrict, kEveryFile, from(23)},
    {Note::kMemberGrants, Tier::kStrict, kEveryFile, until(22)},
    {Note::kDisabledUntilUsed, Tier::kStrict, kEveryFile, until(17)},
    {Note::kFalseRestriction, Tier::kStrict, kEveryFile, from(24)},

    // Android's own answer, to a file that a sensible port may decline.
    {Note::kForbiddenCharacter, Tier::kQuirk},
    {Note::kLateAttribute, Tier::kQuirk},
    {Note::kNegativeFlags, Tier::kQuirk},
    {Note::kSdkLibrary, Tier::kQuirk},
    {Note::kNotAsAapt, Tier::kQuirk},
    {Note::kUndeclaredNamespace, Tier::kQuirk},
    // A tool that reads APKs has no device, and so no level on which the tag is unknown.
    {Note::kUnknownRequestTag, Tier::kQuirk},

    // What no level writes.
    {Note::kAbx, Tier::kStrict, kRuntimeGrants},
    // Android 6 reads such a file as one without grants, and the ABX parser as an empty document.
    {Note::kCutBeforeRoot, Tier::kStrict, kRuntimeGrants | kTrees},
    {Note::kSecondRoot, Tier::kStrict, kSystemFiles},
    {Note::kOutsized, Tier::kStrict, kSystemFiles | kTrees},
    {Note::kOddName, Tier::kStrict},
    {Note::kPrefixedName, Tier::kStrict, kSystemFiles},
    {Note::kResaved, Tier::kStrict},
    {Note::kCarriageReturn, Tier::kStrict, kSystemFiles},
    {Note::kHandWrittenMarkup, Tier::kStrict, kSystemFiles},
    {Note::kOtherEncoding, Tier::kStrict},
    {Note::kOddTokens, Tier::kStrict},
    {Note::kImpossibleName, Tier::kStrict},
    {Note::kImpossibleId, Tier::kStrict},
    {Note::kUnusualEntry, Tier::kStrict},
    {Note::kNestedAndSkipped, Tier::kStrict},

    // Where Android's reader and a plain reading differ, or parsers do among themselves.
    {Note::kLoneSurrogate, Tier::kUnspecified},
    {Note::kOtherXmlVersion, Tier::kUnspecified},
    // Only the reader of runtime-permissions.xml follows the declaration.
    {Note::kRareEncoding, Tier::kUnspecified, ~kRuntimeGrants},
    {Note::kDisputedName, Tier::kUnspecified},
    {Note::kForbiddenCharacter, Tier::kUnspecified, kManifests},
    {Note::kRawNul, Tier::kUnspecified, ~kTrees},
    {Note::kDoubtfulToken, Tier::kUnspecified, ~kManifests},
    // A converter may well give it to the open element.
    {Note::kLateAttribute, Tier::kUnspecified, kTrees},
    {Note::kReadOtherwise, Tier::kUnspecified},
    {Note::kOddValue, Tier::kUnspecified},
    {Note::kDroppedEntry, Tier::kUnspecified},
    {Note::kRepeatedEntry, Tier::kUnspecified},
    {Note::kReplacedValue, Tier::kUnspecified},
    {Note::kFatalValue, Tier::kUnspecified},
    {Note::kNestedAndRead, Tier::kUnspecified},
    {Note::kConditionalRequest, Tier::kUnspecified},
    {Note::kSdkLibrary, Tier::kUnspecified, kEveryFile, until(34)},
    {Note::kFalseRestriction, Tier::kUnspecified, kEveryFile, from(31)},
    {Note::kPolicyRestrictions, Tier::kUnspecified, kEveryFile, until(29)},
    {Note::kPolicyRestrictions, Tier::kUnspecified, kEveryFile, from(34)},
    {Note::kGuestRestrictions, Tier::kUnspecified, kEveryFile, until(34)},
};

struct FileRule {
  std::string_view root_tag;  // Empty for any.
  Levels levels = {};         // Those that have such a file.
};

// In the order of XmlFile.
constexpr FileRule kFileRules[] = {
    {"packages"},
    {"runtime-permissions", device::kRuntimePermissionLevels},
    {"package-restrictions"},
    {"users"},
    {"user"},
    {"manifest"},
    {"", device::kAbxLevels},
};

// Android's own reader refuses a cut file only in some places.
bool is_refused_by_android(const FileRule& rule, const xml::Notes& notes) {
  return (notes.has(Note::kNoticedCut) || notes.has(Note::kCutBeforeRoot)) &&
         (rule.root_tag.empty() || notes.first_tag.empty() || notes.first_tag == rule.root_tag);
}

bool is_layout_of(ApiLevel api, const xml::Notes& notes) {
  const auto is_written = [&](const xml::Notes::Part& part) {
    return device::levels_of_part(part.tag, part.name).contains(api.value);
  };
  return notes.sdk_version <= api.value &&
         std::all_of(notes.parts.begin(), notes.parts.end(), is_written);
}

// UserRestrictionsUtils.readRestrictions drops the keys that it does not know.
bool knows_every_restriction(ApiLevel api, const xml::Notes& notes) {
  const auto is_known = [keys = device::restriction_keys(api)](std::string_view key) {
    return std::any_of(keys.begin(), keys.end(),
                       [&](const device::DatedName& known) { return known.name == key; });
  };
  return std::all_of(notes.restriction_keys.begin(), notes.restriction_keys.end(), is_known);
}

}  // namespace

Tier xml_tier(XmlFile file, const FileInput& input, const Error* refusal) {
  const xml::Notes& notes = input.xml_notes();
  const ApiLevel api = input.api();
  const FileRule& kind = kFileRules[static_cast<int>(file)];
  if (notes.has(Note::kAxml) && file != XmlFile::kManifest)
    return refusal != nullptr ? Tier::kStrict : Tier::kUnspecified;
  if (!knows_every_restriction(api, notes) ||
      (refusal != nullptr && refusal->cause == Cause::kUnknownEncoding)) {
    return Tier::kUnspecified;
  }
  const bool is_of_the_level = kind.levels.contains(api.value) && is_layout_of(api, notes);
  const bool is_androids_answer = refusal == nullptr || is_refused_by_android(kind, notes);
  Tier tier = is_of_the_level && is_androids_answer ? Tier::kRequired : Tier::kStrict;
  for (const NoteRule& rule : kNoteRules) {
    if (notes.has(rule.note) && (rule.files & only(file)) != 0 && rule.levels.contains(api.value))
      tier = std::max(tier, rule.tier);
  }
  return tier;
}

Tier packages_xml_tier(const FileInput& input) {
  const Result<PackageIds> ids = input.document().and_then([&](const xml::Document& document) {
    return with_notes::read_package_ids(document, &input.xml_notes());
  });
  return xml_tier(XmlFile::kPackages, input, ids ? nullptr : &ids.error());
}

}  // namespace uidspec
