// Settings.readPackageRestrictionsLPr.
#include <unordered_set>
#include <utility>

#include "formats/fields.h"
#include "uidspec/formats/package_listings.h"
#include "uidspec/formats/words.h"

namespace uidspec {

Result<PackageRestrictions> with_notes::read_package_restrictions(const xml::Document& document,
                                                                  xml::Notes* notes) {
  using xml::Note;
  // PackageManager.COMPONENT_ENABLED_STATE_DISABLED, and the last one, _DISABLED_UNTIL_USED.
  constexpr std::int32_t kDisabled = 2;
  constexpr std::int32_t kLastState = 4;
  Fields fields(document, "package-restrictions", "package-restrictions.xml", notes);
  const xml::NoteTaker& noted = fields.notes();
  PackageRestrictions restrictions;
  std::unordered_set<const std::string*> seen;
  for (const xml::Element& entry : document.root().children()) {
    if (entry.tag() != "pkg") continue;
    const std::string* const name = fields.name(entry);
    const std::int32_t enabled = fields.optional_int(entry, "enabled").value_or(0);
    if (!seen.insert(name).second) {
      noted.add(Note::kRepeatedEntry);
      continue;
    }
    const bool is_hidden = fields.boolean(entry, "hidden", false);
    if (fields.boolean(entry, "blocked", false) || is_hidden) restrictions.hidden.insert(*name);
    if (!fields.boolean(entry, "inst", true)) restrictions.not_installed.insert(*name);
    if (fields.boolean(entry, "stopped", false)) restrictions.stopped.insert(*name);
    if (enabled >= kDisabled && enabled <= kLastState) restrictions.disabled.insert(*name);
    if (!noted) continue;
    fields.note_parts(entry);
    noted.add_if(!is_package_name(*name), Note::kImpossibleName);
    noted.add_if(enabled < 0 || enabled > kLastState, Note::kOddValue);
    noted.add_if(enabled == kLastState, Note::kDisabledUntilUsed);
    noted.add_if(entry.find("hidden") != nullptr && entry.find("blocked") != nullptr,
                 Note::kRepeatedEntry);
    // A state is written only if it is not the default.
    const auto is_spelled = [&](std::string_view state, bool usual) {
      return fields.boolean(entry, state, !usual) == usual;
    };
    noted.add_if(is_spelled("inst", true) || is_spelled("stopped", false) ||
                     is_spelled("hidden", false) || is_spelled("blocked", false) ||
                     (enabled == 0 && entry.find("enabled") != nullptr),
                 Note::kUnusualEntry);
  }
  noted.add_if(noted && has_nested(document.root(), {"pkg"}), Note::kNestedAndSkipped);
  return fields.finish(std::move(restrictions));
}

Result<PackageRestrictions> read_package_restrictions(const xml::Document& document) {
  return with_notes::read_package_restrictions(document, nullptr);
}

}  // namespace uidspec
