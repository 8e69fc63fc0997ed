#include "uidspec/formats/user_files.h"

#include <set>
#include <utility>

#include "formats/fields.h"

namespace uidspec {
namespace {

using xml::Note;

// UserRestrictionsUtils.readRestrictions, but for every key.
RestrictionValues restrictions_in(const xml::Element* element, const Fields& fields) {
  RestrictionValues values;
  if (element == nullptr) return values;
  for (const xml::Attribute& attribute : element->attributes()) {
    const bool value = fields.boolean(attribute);
    values.emplace(attribute.name, value);
    fields.notes().add_if(!value, Note::kFalseRestriction);
    if (fields.notes()) fields.notes()->restriction_keys.push_back(attribute.name);
  }
  return values;
}

// UserManagerService.getNextAvailableId gives ids from MIN_USER_ID to below MAX_USER_ID.
UserId noted_user_id(std::int32_t id, const Fields& fields) {
  constexpr std::int32_t kMinUserId = 10;
  constexpr std::int32_t kMaxUserId = 21474;
  fields.notes().add_if(id < 0, Note::kDroppedEntry);
  fields.notes().add_if(id != 0 && (id < kMinUserId || id >= kMaxUserId), Note::kImpossibleId);
  return UserId{id};
}

// A number that every release from 4.2 writes, and that is never negative.
std::optional<std::int32_t> read_counter(const xml::Element& element, std::string_view name,
                                         Fields& fields) {
  const std::optional<std::int32_t> number = fields.optional_int(element, name);
  fields.notes().add_if(number.value_or(-1) < 0, Note::kUnusualEntry);
  return number;
}

void note_user_list(const xml::Element& root, const UserListFile& list,
                    const xml::NoteTaker& notes) {
  std::set<UserId> seen;
  for (const UserId id : list.ids) {
    notes.add_if(!seen.insert(id).second, Note::kRepeatedEntry);
    notes.add_if(id < *seen.rbegin(), Note::kUnusualEntry);
    // Android raises the next serial number above every id.
    notes.add_if(id.value >= list.next_serial.value_or(-1), Note::kReplacedValue);
  }
  notes.add_if(seen.empty(), Note::kReplacedValue);
  notes.add_if(has_nested(root, {"user", "guestRestrictions"}), Note::kNestedAndRead);
  notes.add_if(count_descendants(root, "guestRestrictions") > 1, Note::kRepeatedEntry);
  for (const xml::Element& child : root.children()) {
    notes.add_if(child.tag().ends_with("OwnerUserId") && !written_number(child.find("id")),
                 Note::kFatalValue);
    // Android looks only at the first element in it.
    notes.add_if(child.tag() == "guestRestrictions" && !child.children().empty() &&
                     (*child.children().begin()).tag() != "restrictions",
                 Note::kDroppedEntry);
  }
}

// Android takes the last `name` and `restrictions`, however deep they lie, unless it knows the
// element around them.
void note_user_children(const xml::Element& root, const xml::NoteTaker& notes) {
  std::set<std::string_view> seen;
  for (const xml::Element& child : root.children()) {
    const bool is_read = child.tag() == "name" || child.tag() == "restrictions";
    notes.add_if(is_read && !seen.insert(child.tag()).second, Note::kRepeatedEntry);
    notes.add_if(child.tag() == "name" && (child.text().empty() || !child.children().empty()),
                 Note::kReplacedValue);
    notes.add_if(child.tag() == "userProperties" && root.find("type") == nullptr,
                 Note::kFatalValue);
    notes.add_if(count_descendants(child, "name") > 0, Note::kNestedAndRead);
    if (count_descendants(child, "restrictions") > 0) {
      notes.add(child.tag() == "device_policy_local_restrictions" ? Note::kPolicyRestrictions
                : child.tag() == "guestRestrictions"              ? Note::kGuestRestrictions
                                                                  : Note::kNestedAndRead);
    }
    // RestrictionsSet.readRestrictions.
    if (child.tag() != "device_policy_local_restrictions") continue;
    notes.add_if(count_descendants(child, child.tag()) > 0, Note::kNestedAndRead);
    for (const xml::Element& part : child.children()) {
      notes.add_if(part.tag() == "restrictions", Note::kUnusualEntry);
      notes.add_if(part.tag() == "restrictions_user" && !written_number(part.find("user_id")),
                   Note::kFatalValue);
    }
  }
}

}  // namespace

Result<UserListFile> with_notes::read_user_list(const xml::Document& document, xml::Notes* notes) {
  Fields fields(document, "users", "userlist.xml", notes);
  const xml::Element& root = document.root();
  UserListFile list;
  list.next_serial = fields.optional_int(root, "nextSerialNumber");
  list.version = read_counter(root, "version", fields);
  for (const xml::Element& child : root.children()) {
    if (child.tag() == "user")
      list.ids.push_back(noted_user_id(fields.required_int(child, "id"), fields));
  }
  if (const xml::Element* guest = root.child("guestRestrictions")) {
    list.guest_restrictions = restrictions_in(guest->child("restrictions"), fields);
  }
  if (fields.notes()) note_user_list(root, list, fields.notes());
  return fields.finish(std::move(list));
}

Result<UserFile> with_notes::read_user(const xml::Document& document, xml::Notes* notes) {
  constexpr std::int32_t kNoProfileGroup = -10000;
  Fields fields(document, "user", "a user's file", notes);
  const xml::NoteTaker& noted = fields.notes();
  const xml::Element& root = document.root();
  UserFile user;
  user.id = noted_user_id(fields.required_int(root, "id"), fields);
  user.serial = read_counter(root, "serialNumber", fields).value_or(user.id.value);
  user.flags = fields.optional_int(root, "flags").value_or(0);
  noted.add_if(root.find("flags") == nullptr, Note::kUnusualEntry);
  noted.add_if(user.flags < 0, Note::kNegativeFlags);
  if (const auto group = fields.optional_int(root, "profileGroupId")) {
    user.profile_group = UserId{*group};
    noted.add_if(*group < 0,
                 *group == kNoProfileGroup ? Note::kReplacedValue : Note::kImpossibleId);
  }
  user.partial = fields.boolean(root, "partial", false);
  noted.add_if(!user.partial && root.find("partial") != nullptr, Note::kUnusualEntry);
  if (const xml::Element* name = root.child("name")) user.name = name->text();
  user.restrictions = restrictions_in(root.child("restrictions"), fields);
  if (noted) note_user_children(root, noted);
  return fields.finish(std::move(user));
}

Result<UserListFile> read_user_list(const xml::Document& document) {
  return with_notes::read_user_list(document, nullptr);
}

Result<UserFile> read_user(const xml::Document& document) {
  return with_notes::read_user(document, nullptr);
}

}  // namespace uidspec
