#include "formats/fields.h"
#include "uidspec/formats/package_files.h"

namespace uidspec {
namespace {

constexpr std::string_view kAndroidNamespace = "http://schemas.android.com/apk/res/android";

// An attribute of android.R.attr: how its name ends in text, and its id in AXML.
struct AndroidAttribute {
  std::string_view suffix;
  std::uint32_t resource_id;
};
constexpr AndroidAttribute kNameAttribute{":name", 0x01010003};
constexpr AndroidAttribute kSharedUserIdAttribute{":sharedUserId", 0x0101000b};

// `element` is the root or one of its children, so only these two can declare a prefix.
const xml::Attribute* find_android_attribute(const xml::Document& document,
                                             const xml::Element& element, AndroidAttribute wanted,
                                             Fields& fields) {
  for (const xml::Attribute& attribute : element.attributes()) {
    if (attribute.resource_id == wanted.resource_id) return &attribute;
    std::string_view prefix = attribute.name;
    if (document.encoding() != xml::Encoding::kText || !prefix.ends_with(wanted.suffix)) continue;
    prefix.remove_suffix(wanted.suffix.size());
    if (prefix == "xmlns" || prefix == "xml") continue;
    const std::string declaration = "xmlns:" + std::string(prefix);
    const xml::Attribute* uri = element.find(declaration);
    if (uri == nullptr) uri = document.root().find(declaration);
    if (uri == nullptr) {
      fields.refuse(element, Cause::kIllFormed,
                    "uses the prefix " + excerpt(prefix) + ", which no xmlns declares");
    } else if (uri->bytes == kAndroidNamespace) {
      return &attribute;
    }
  }
  return nullptr;
}

}  // namespace

Result<ManifestFile> read_manifest(const xml::Document& document) {
  Fields fields(document, "manifest", "AndroidManifest.xml");
  const xml::Element& root = document.root();
  if (document.encoding() == xml::Encoding::kAbx)
    fields.refuse(root, Cause::kWrongFormat, "is in ABX, as no manifest is");
  ManifestFile manifest;
  for (const xml::Attribute& attribute : root.attributes()) {
    if (!manifest.package && attribute.name == "package" && !attribute.has_namespace) {
      manifest.package = attribute.bytes;
    }
  }
  if (const auto* user = find_android_attribute(document, root, kSharedUserIdAttribute, fields)) {
    manifest.shared_user = user->bytes;
  }
  std::set<const std::string*> permissions;
  for (const xml::Element& child : root.children()) {
    if (child.tag() != "uses-permission") continue;
    if (const auto* name = find_android_attribute(document, child, kNameAttribute, fields)) {
      permissions.insert(fields.distinct(name->bytes));
    }
  }
  for (const std::string* permission : permissions) manifest.permissions.insert(*permission);
  return fields.finish(std::move(manifest));
}

}  // namespace uidspec
