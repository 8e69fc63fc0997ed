#include "formats/package_entries.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "uidspec/formats/words.h"
#include "uidspec/ids/ranges.h"

namespace uidspec {
namespace {

using xml::Note;

// Whether `text` has the form in which UUID.toString writes.
bool is_uuid(std::string_view text) {
  constexpr std::string_view kForm = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
  return std::equal(text.begin(), text.end(), kForm.begin(), kForm.end(), [](char c, char form) {
    return form == '-' ? c == '-' : (c >= '0' && c <= '9') || (c >= 'a' && c <= 'f');
  });
}

// The parts of an entry that are in no result of read_package_ids.
void note_entry_parts(const xml::Element& entry, const Fields& fields) {
  const xml::NoteTaker& notes = fields.notes();
  fields.note_parts(entry);
  const xml::Attribute* const path = entry.find("codePath");
  notes.add_if(path != nullptr && !path->bytes.starts_with('/'), Note::kUnusualEntry);
  const xml::Attribute* const domain_set = entry.find("domainSetId");
  notes.add_if(domain_set != nullptr && !is_uuid(domain_set->bytes), Note::kFatalValue);
  for (const xml::Element& child : entry.children()) {
    if (child.tag().ends_with("-keyset")) {
      const xml::Attribute* const id = child.find("identifier");
      notes.add_if(id == nullptr || !(id->type == xml::Type::kLong || written_number(id)),
                   Note::kFatalValue);
    }
    if (child.tag() != "perms") continue;
    for (const xml::Element& item : child.children()) {
      if (item.tag() != "item") continue;
      const xml::Attribute* const name = item.find("name");
      notes.add_if(name == nullptr || name->bytes.empty(), Note::kImpossibleName);
      notes.add_if(item.find("granted") == nullptr, Note::kBareGrant);
      fields.note_parts(item);
    }
  }
}

// The first version of a system package that has been updated.
void note_replaced_package(const xml::Element& entry, const Fields& fields) {
  const xml::Attribute* const name = entry.find("name");
  const xml::Attribute* const own_id = entry.find("userId");
  const auto id = written_number(own_id != nullptr ? own_id : entry.find("sharedUserId"));
  fields.notes().add_if(name == nullptr || !is_package_name(name->bytes), Note::kImpossibleName);
  fields.notes().add_if(id < kSystemAppId.value || id > kApplicationIds.last, Note::kImpossibleId);
  fields.notes().add_if(entry.find("codePath") == nullptr, Note::kUnusualEntry);
  note_entry_parts(entry, fields);
}

void note_version(const xml::Element& version, const xml::NoteTaker& notes) {
  const std::optional<std::int32_t> level = written_number(version.find("sdkVersion"));
  notes.add_if(!level || !written_number(version.find("databaseVersion")), Note::kFatalValue);
  notes->sdk_version = std::max(notes->sdk_version, level.value_or(0));
}

}  // namespace

EntryId read_entry_id(const xml::Element& entry, Fields& fields) {
  const std::optional<std::int32_t> shared_id =
      entry.tag() == "package" ? fields.optional_int(entry, "sharedUserId") : std::nullopt;
  const std::optional<std::int32_t> own_id = fields.optional_int(entry, "userId");
  if (shared_id && own_id.value_or(0) <= 0) return {AppId{*shared_id}, true};
  if (own_id) return {AppId{*own_id}, false};
  fields.notes().add(Note::kDroppedEntry);
  return {AppId{fields.required_int(entry, "userId")}, false};
}

void note_package_entries(const xml::Element& root, Fields& fields) {
  const xml::NoteTaker& notes = fields.notes();
  if (!notes) return;
  std::set<std::pair<std::string_view, const std::string*>> names;  // With their tags.
  std::map<std::int32_t, bool> is_shared_by_id;
  std::set<std::int32_t> joined_ids;
  for (const xml::Element& entry : root.children()) {
    if (entry.tag() == "version") note_version(entry, notes);
    if (entry.tag() == "updated-package") note_replaced_package(entry, fields);
    if (!is_package_entry(entry)) continue;
    const bool is_package = entry.tag() == "package";
    const xml::Attribute* const name = entry.find("name");
    const bool has_own_id = entry.find("userId") != nullptr;
    const bool has_shared_id = is_package && entry.find("sharedUserId") != nullptr;
    if (name == nullptr || !name->is_string() || !(has_own_id || has_shared_id)) {
      return notes.add(Note::kDroppedEntry);
    }
    notes.add_if(!names.emplace(entry.tag(), fields.name(entry)).second, Note::kRepeatedEntry);
    notes.add_if(!is_package_name(name->bytes), Note::kImpossibleName);
    notes.add_if(is_package && entry.find("codePath") == nullptr, Note::kDroppedEntry);
    notes.add_if(has_own_id && has_shared_id, Note::kUnusualEntry);
    note_entry_parts(entry, fields);

    const auto [id, is_member] = read_entry_id(entry, fields);
    if (is_member) {
      joined_ids.insert(id.value);
    } else if (is_package && id.value == -1 && fields.boolean(entry, "isSdkLibrary", false)) {
      notes.add(Note::kSdkLibrary);
    } else {
      notes.add_if(id.value < 1 || !is_shared_by_id.emplace(id.value, !is_package).second,
                   Note::kDroppedEntry);
      notes.add_if(id.value < (is_package ? kApplicationIds.first : kSystemAppId.value) ||
                       id.value > kApplicationIds.last,
                   Note::kImpossibleId);
    }
  }
  for (const std::int32_t id : joined_ids) notes.add_if(!is_shared_by_id[id], Note::kDroppedEntry);
  notes.add_if(names.empty(), Note::kUnusualEntry);
  notes.add_if(has_nested(root, {"package", "shared-user"}), Note::kNestedAndSkipped);
}

}  // namespace uidspec
