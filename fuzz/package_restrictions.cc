// The reader of package-restrictions.xml.
#include <set>

#include "support/line_laws.h"
#include "uidspec/formats/package_listings.h"
#include "uidspec/formats/xml.h"

void uidspec::fuzz::fuzz_one(std::string_view bytes) {
  check_sample("read_package_restrictions", bytes);
  const Result<xml::Document> document = xml::decode(bytes);
  const Result<PackageRestrictions> lists = document.and_then(read_package_restrictions);
  if (!lists) return check_refusal(lists.error());
  std::set<std::string> names;
  for (const xml::Element& entry : document->root().children()) {
    const std::string name = entry.get("name").value_or("");
    if (entry.tag() != "pkg" || !names.insert(name).second) continue;
    const auto check = [&](const char* attribute, const char* listed, const char* usual,
                           const std::set<std::string>& list) {
      const std::string value = entry.get(attribute).value_or(usual);
      require(value != listed || list.contains(name), "a package in a state is listed", attribute);
      require(value != usual || !list.contains(name), "no other package is listed", attribute);
    };
    check("inst", "false", "true", lists->not_installed);
    check("stopped", "true", "false", lists->stopped);
    check("enabled", "3", "0", lists->disabled);
    if (entry.find("blocked") == nullptr) check("hidden", "true", "false", lists->hidden);
  }
  for (const auto* list :
       {&lists->not_installed, &lists->hidden, &lists->stopped, &lists->disabled}) {
    for (const std::string& name : *list)
      require(names.contains(name), "a name is an entry's", name);
  }
}
