// The part of PackageParser.parseBaseApk that concerns uids and permissions.
#include <algorithm>
#include <cstdint>
#include <limits>
#include <set>
#include <utility>
#include <vector>

#include "formats/fields.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/package_files.h"
#include "uidspec/formats/words.h"

namespace uidspec {
namespace {

using xml::Compiled;
using xml::Note;

constexpr std::string_view kAndroidNamespace = "http://schemas.android.com/apk/res/android";
constexpr std::string_view kToolsNamespace = "http://schemas.android.com/tools";

// Text has it by its namespace and the end of its name, and AXML by its id in android.R.attr.
struct ManifestAttribute {
  std::string_view uri;
  std::string_view suffix;
  std::optional<std::uint32_t> resource_id;
};
constexpr ManifestAttribute kNameAttribute{kAndroidNamespace, ":name", 0x01010003};
constexpr ManifestAttribute kSharedUserId{kAndroidNamespace, ":sharedUserId", 0x0101000b};
constexpr ManifestAttribute kMaxSdkVersion{kAndroidNamespace, ":maxSdkVersion", 0x01010271};
constexpr ManifestAttribute kSharedUserMaxSdkVersion{kAndroidNamespace, ":sharedUserMaxSdkVersion",
                                                     0x0101064d};
constexpr ManifestAttribute kRequiredFeature{kAndroidNamespace, ":requiredFeature", 0x01010557};
constexpr ManifestAttribute kRequiredNotFeature{kAndroidNamespace, ":requiredNotFeature",
                                                0x01010558};
constexpr ManifestAttribute kToolsNode{kToolsNamespace, ":node", std::nullopt};

// The tags that go to parseUsesPermission, and the first level that knows each.
struct RequestTag {
  std::string_view tag;
  ApiLevel first_api;
};
constexpr RequestTag kRequestTags[] = {{"uses-permission", kFirstApi},
                                       {"uses-permission-sdk-23", ApiLevel{23}},
                                       {"uses-permission-sdk-m", ApiLevel{23}}};

constexpr ApiLevel kFirstApiToLeaveSharedUser{33};

// Whether `element` or one inside it has a prefix that no xmlns declares, which aapt refuses.
// `declared` has the prefixes of the elements around it.
bool has_undeclared_prefix(const xml::Element& element, std::multiset<std::string_view>& declared) {
  std::vector<std::multiset<std::string_view>::iterator> own;
  for (const xml::Attribute& attribute : element.attributes()) {
    std::string_view name = attribute.name;
    if (take_prefix(name, "xmlns:") && !attribute.bytes.empty())
      own.push_back(declared.insert(name));
  }
  const auto is_undeclared = [&](std::string_view name) {
    const std::size_t colon = name.find(':');
    return colon != std::string_view::npos && !declared.contains(name.substr(0, colon));
  };
  bool is_found = is_undeclared(element.tag());
  for (const xml::Attribute& attribute : element.attributes())
    is_found |= is_undeclared(attribute.name);
  for (const xml::Element& child : element.children())
    is_found |= has_undeclared_prefix(child, declared);
  for (const auto prefix : own) declared.erase(prefix);
  return is_found;
}

class ManifestReader {
 public:
  struct Request {
    const xml::Element* element;
    const std::string* name;
    ApiLevel first_api;
  };

  ManifestReader(const xml::Document& document, xml::Notes* notes)
      : document_(document), fields_(document, "manifest", "AndroidManifest.xml", notes) {
    if (document.encoding() == xml::Encoding::kAbx) {
      fields_.refuse(root(), Cause::kWrongFormat, "is in ABX, as no manifest is");
    }
    if (!fields_.notes()) return;
    std::multiset<std::string_view> declared{"xml", "xmlns"};
    note_if(is_text() && has_undeclared_prefix(root(), declared), Note::kUnusualEntry);
    note_compiled_attributes(root());
  }

  const xml::Element& root() const { return document_.root(); }
  const Fields& fields() const { return fields_; }

  // parsePackageSplitNames.
  std::optional<std::string> package() {
    for (const xml::Attribute& attribute : root().attributes()) {
      if (attribute.name != "package") continue;
      note_if(attribute.resource_id == 0 &&
                  (attribute.has_namespace || attribute.compiled != Compiled::kString),
              Note::kReadOtherwise);
      if (attribute.has_namespace) continue;
      if (!has_value(root(), &attribute)) break;
      return std::string(attribute.bytes);
    }
    return std::nullopt;
  }

  // ParsingPackageUtils.parseSharedUser.
  std::optional<std::string> shared_user() {
    const xml::Attribute* id = find_declared(root(), kSharedUserId);
    if (!has_value(root(), id) || id->bytes.empty()) return std::nullopt;
    // Android resolves it from the APK's resources.
    note_if(id->compiled != Compiled::kString, Note::kReadOtherwise);
    return std::string(id->bytes);
  }

  // The first level on which a new install stays out of the shared user.
  std::optional<ApiLevel> leaves_shared_user_from() const {
    const std::int32_t last = level(root(), kSharedUserMaxSdkVersion).value_or(0);
    if (last == 0 || last == std::numeric_limits<std::int32_t>::max()) return std::nullopt;
    return std::max(ApiLevel{last + 1}, kFirstApiToLeaveSharedUser);
  }

  // parseUsesPermission, which passes over a name that is no string.
  std::vector<Request> requests(ApiLevel api) {
    std::vector<Request> requests;
    for (const xml::Element& child : root().children()) {
      if (!child.has_tag()) refuse_damage(root(), "has a child with a damaged tag");
      for (const auto& [tag, first_api] : kRequestTags) {
        if (child.tag() != tag) continue;
        note_if(api < first_api, Note::kUnknownRequestTag);
        if (api < first_api) continue;
        const xml::Attribute* name = find_declared(child, kNameAttribute);
        const bool is_named = has_value(child, name) && name->compiled == Compiled::kString;
        // aapt refuses a request without a name.
        note_if(!is_named, is_text() ? Note::kDroppedEntry : Note::kNotAsAapt);
        if (!is_named) continue;
        if (fields_.notes()) note_request(child, name->bytes, api);
        requests.push_back({&child, fields_.distinct(name->bytes), first_api});
      }
    }
    return requests;
  }

  void note_if(bool is_met, Note note) const { fields_.notes().add_if(is_met, note); }

  // Text has every value as a string; in AXML only a compiled integer counts.
  std::optional<std::int32_t> level(const xml::Element& element, ManifestAttribute wanted) const {
    const xml::Attribute* value = find(element, wanted).attribute;
    if (value == nullptr || (!is_text() && value->compiled != Compiled::kInteger))
      return std::nullopt;
    return value->int32();
  }

  bool is_removed(const xml::Element& element) const {
    const xml::Attribute* node = find(element, kToolsNode).attribute;
    return node != nullptr && node->bytes == "remove";
  }

 private:
  struct Found {
    const xml::Attribute* attribute = nullptr;
    std::optional<std::string_view> undeclared_prefix;  // Of an attribute that may have been meant.
  };

  bool is_text() const { return document_.encoding() == xml::Encoding::kText; }

  void note_request(const xml::Element& request, std::string_view name, ApiLevel api) const {
    note_compiled_attributes(request);
    note_if(name.empty(), Note::kDroppedEntry);
    note_if(name.size() > kLongestPermissionName, Note::kImpossibleName);
    const std::int32_t last = level(request, kMaxSdkVersion).value_or(0);
    note_if((last != 0 && ApiLevel{last} < api) || is_removed(request) ||
                find(request, kRequiredFeature).attribute != nullptr ||
                find(request, kRequiredNotFeature).attribute != nullptr,
            Note::kConditionalRequest);
  }

  void note_compiled_attributes(const xml::Element& element) const {
    if (is_text()) return;
    std::uint32_t last_id = 0;
    for (const xml::Attribute& attribute : element.attributes()) {
      const std::uint32_t id = attribute.resource_id;
      if (id == 0) {
        note_if(attribute.name == "name" || attribute.name == "sharedUserId", Note::kNotAsAapt);
        continue;
      }
      // Android looks for ids in ascending order, and misses one that is out of place.
      note_if(id <= std::exchange(last_id, id), Note::kReadOtherwise);
      note_if((id == kNameAttribute.resource_id || id == kSharedUserId.resource_id) &&
                  (attribute.compiled != Compiled::kString || !attribute.has_namespace),
              Note::kNotAsAapt);
    }
  }

  // Releases differ on what they make of a damaged string.
  void refuse_damage(const xml::Element& element, const std::string& explanation) {
    fields_.notes().add(Note::kReadOtherwise);
    fields_.refuse(element, Cause::kIllFormed, explanation);
  }

  // `element` is the root or one of its children, so only these two can declare a prefix.
  Found find(const xml::Element& element, ManifestAttribute wanted) const {
    Found found;
    for (const xml::Attribute& attribute : element.attributes()) {
      if (attribute.resource_id == wanted.resource_id) return {&attribute, found.undeclared_prefix};
      std::string_view prefix = attribute.name;
      if (!is_text() || !prefix.ends_with(wanted.suffix)) continue;
      prefix.remove_suffix(wanted.suffix.size());
      if (prefix == "xmlns" || prefix == "xml") continue;
      const std::string declaration = "xmlns:" + std::string(prefix);
      const xml::Attribute* uri = element.find(declaration);
      if (uri == nullptr) uri = root().find(declaration);
      if (uri == nullptr) {
        found.undeclared_prefix = prefix;
      } else if (uri->bytes == wanted.uri) {
        return {&attribute, found.undeclared_prefix};
      }
    }
    return found;
  }

  const xml::Attribute* find_declared(const xml::Element& element, ManifestAttribute wanted) {
    const Found found = find(element, wanted);
    if (found.undeclared_prefix) {
      fields_.refuse(
          element, Cause::kIllFormed,
          "uses the prefix " + excerpt(*found.undeclared_prefix) + ", which no xmlns declares");
    }
    return found.attribute;
  }

  // Refuses a damaged string, on which Android's parser throws.
  bool has_value(const xml::Element& element, const xml::Attribute* attribute) {
    if (attribute == nullptr) return false;
    if (attribute->compiled == Compiled::kUnreadable) {
      refuse_damage(element, "has a damaged string as its " + excerpt(attribute->name));
    }
    return attribute->compiled != Compiled::kNull;
  }

  const xml::Document& document_;
  Fields fields_;
};

}  // namespace

Result<ManifestFile> with_notes::read_manifest_at(const xml::Document& document, ApiLevel api,
                                                  xml::Notes* notes) {
  ManifestReader reader(document, notes);
  ManifestFile manifest{reader.package(), reader.shared_user(), {}};
  if (notes != nullptr) {
    reader.note_if(!is_package_name(manifest.package.value_or("")) ||
                       !is_package_name(manifest.shared_user.value_or("android")),
                   Note::kImpossibleName);
    const std::optional<ApiLevel> leaves = reader.leaves_shared_user_from();
    reader.note_if(manifest.shared_user && leaves && api >= *leaves, Note::kConditionalRequest);
  }
  std::set<const std::string*> names;  // So that a long name is compared once.
  for (const ManifestReader::Request& request : reader.requests(api)) {
    if (names.insert(request.name).second) manifest.permissions.insert(*request.name);
  }
  return reader.fields().finish(std::move(manifest));
}

Result<ManifestFile> read_manifest_at(const xml::Document& document, ApiLevel api) {
  return with_notes::read_manifest_at(document, api, nullptr);
}

Result<ManifestFile> read_manifest(const xml::Document& document) {
  return read_manifest_at(document, kLastApi);
}

Result<ManifestDetails> read_manifest_details(const xml::Document& document) {
  ManifestReader reader(document, nullptr);
  reader.package();  // Only for its refusal.
  ManifestDetails details;
  const std::int32_t last = reader.level(reader.root(), kSharedUserMaxSdkVersion).value_or(0);
  if (reader.shared_user() && last != 0) {
    details.shared_user_max_sdk_version = last;
    details.leaves_shared_user_from = reader.leaves_shared_user_from();
  }
  std::size_t bytes = 0;
  for (const auto& [element, name, first_api] : reader.requests(kLastApi)) {
    bytes += name->size();
    if (bytes > kMaxResultBytes) return result_too_large();
    details.requests.push_back({*name, std::string(element->tag()), first_api,
                                reader.level(*element, kMaxSdkVersion),
                                reader.is_removed(*element)});
  }
  return reader.fields().finish(std::move(details));
}

}  // namespace uidspec
