// The reader of AndroidManifest.xml, as text and as AXML.
#include <set>

#include "support/reader_laws.h"

void uidspec::fuzz::fuzz_one(std::string_view bytes) {
  check_reader(bytes, read_manifest, [](const xml::Element& root, const ManifestFile& manifest) {
    std::set<std::string_view> requested;
    for (const xml::Element& child : root.children()) {
      if (child.tag() != "uses-permission") continue;
      for (const xml::Attribute& attribute : child.attributes()) requested.insert(attribute.bytes);
    }
    for (const std::string& permission : manifest.permissions) {
      require(requested.contains(permission), "only the root's uses-permission children count");
    }
  });
}
