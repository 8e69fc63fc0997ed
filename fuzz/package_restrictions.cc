// The reader of package-restrictions.xml.
#include <set>
#include <string>

#include "support/note_laws.h"
#include "support/reader_laws.h"
#include "uidspec/formats/package_listings.h"

namespace uidspec::fuzz {
namespace {

bool is_sound_package_restrictions(const xml::Document& file) {
  return is_whole_file(file, "package-restrictions");
}

void check_package_restrictions_result(const xml::Element& root, const PackageRestrictions& lists) {
  PackageRestrictions in_file;
  std::set<std::string> names;
  for (const xml::Element& entry : root.children()) {
    const std::string name = entry.get("name").value_or("");
    if (entry.tag() != "pkg" || !names.insert(name).second) continue;
    if (entry.find("inst") != nullptr && !says_true(entry, "inst"))
      in_file.not_installed.insert(name);
    if (says_true(entry, "hidden") || says_true(entry, "blocked")) in_file.hidden.insert(name);
    if (says_true(entry, "stopped")) in_file.stopped.insert(name);
    const xml::Attribute* const state = entry.find("enabled");
    if (state != nullptr && state->int32() >= 2 && state->int32() <= 4)
      in_file.disabled.insert(name);
  }
  require(lists == in_file, "the states are those that stand in the file");
}

}  // namespace

void fuzz_package_restrictions(std::string_view bytes) {
  check_notes(bytes, with_notes::read_package_restrictions);
  check_reader(ReaderInput(bytes), read_package_restrictions, is_sound_package_restrictions,
               check_package_restrictions_result);
}

}  // namespace uidspec::fuzz
