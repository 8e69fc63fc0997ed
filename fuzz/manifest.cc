// The reader of AndroidManifest.xml, as text and as AXML.
#include <optional>
#include <set>
#include <string>

#include "ops/files/encode.h"
#include "support/note_laws.h"
#include "support/reader_laws.h"

namespace uidspec::fuzz {
namespace {

// Nothing in it is damaged, and the root declares every prefix.
bool is_sound_manifest(const xml::Document& file) {
  if (file.root().tag() != "manifest" || file.encoding() == xml::Encoding::kAbx) return false;
  for (const xml::Element& element : file.elements()) {
    if (!element.has_tag()) return false;
    for (const xml::Attribute& attribute : element.attributes()) {
      if (attribute.compiled == xml::Compiled::kUnreadable) return false;
      const std::size_t colon = attribute.name.rfind(':');
      if (colon == std::string_view::npos) continue;
      const std::string prefix(attribute.name.substr(0, colon));
      if (prefix != "xmlns" && file.root().find("xmlns:" + prefix) == nullptr) return false;
    }
  }
  return true;
}

// The string that `element` has for one of Android's attributes, in the usual way: by its id, or
// with the prefix `android`. The laws leave other prefixes to the cases and the properties.
std::optional<std::string> usual_value(const xml::Element& root, const xml::Element& element,
                                       bool is_text, std::string_view name, std::uint32_t id) {
  const xml::Attribute* const uri = root.find("xmlns:android");
  const bool has_usual_prefix = uri != nullptr && uri->bytes == gen::kAndroidNamespace &&
                                (&element == &root || element.find("xmlns:android") == nullptr);
  for (const xml::Attribute& attribute : element.attributes()) {
    const bool is_by_prefix = is_text && attribute.name.ends_with(name);
    if (attribute.resource_id != id && !is_by_prefix) continue;
    if (attribute.compiled != xml::Compiled::kString) break;
    if (attribute.resource_id == id ||
        (has_usual_prefix && attribute.name == "android" + std::string(name)))
      return std::string(attribute.bytes);
    break;
  }
  return std::nullopt;
}

void check_manifest_result(const xml::Element& root, const ManifestFile& manifest, bool is_text) {
  const xml::Attribute* const package = root.find("package");
  require(package != nullptr || !manifest.package, "a package in the result stands in the file");
  if (package != nullptr && !package->has_namespace && package->compiled == xml::Compiled::kString)
    require(manifest.package == package->bytes, "the package is the file's");
  const auto shared_user = usual_value(root, root, is_text, ":sharedUserId", 0x0101000b);
  if (shared_user)
    require(manifest.shared_user.value_or("") == *shared_user, "the shared user is the file's");

  std::set<std::string_view> values;
  for (const xml::Element& child : root.children()) {
    if (child.tag() != "uses-permission" && child.tag() != "uses-permission-sdk-23" &&
        child.tag() != "uses-permission-sdk-m")
      continue;
    for (const xml::Attribute& attribute : child.attributes()) values.insert(attribute.bytes);
    const auto name = usual_value(root, child, is_text, ":name", 0x01010003);
    require(!name || manifest.permissions.contains(*name), "every request is in the result");
  }
  for (const std::string& permission : manifest.permissions)
    require(values.contains(permission), "only the requests among the root's children count");
}

}  // namespace

void fuzz_manifest(std::string_view bytes) {
  check_notes(bytes, [](const xml::Document& file, xml::Notes* notes) {
    return with_notes::read_manifest_at(file, kLastApi, notes);
  });
  const bool is_text = xml::detect_encoding(bytes) == xml::Encoding::kText;
  check_reader(ReaderInput(bytes), read_manifest, is_sound_manifest,
               [&](const xml::Element& root, const ManifestFile& manifest) {
                 check_manifest_result(root, manifest, is_text);
               });
}

}  // namespace uidspec::fuzz
