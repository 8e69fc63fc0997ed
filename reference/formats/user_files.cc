#include "uidspec/formats/user_files.h"

#include "formats/fields.h"

namespace uidspec {
namespace {

// UserRestrictionsUtils.readRestrictions, but for every key.
RestrictionValues restrictions_in(const xml::Element* element) {
  RestrictionValues values;
  if (element == nullptr) return values;
  for (const xml::Attribute& attribute : element->attributes()) {
    values.emplace(attribute.name, attribute.boolean());
  }
  return values;
}

}  // namespace

Result<UserListFile> read_user_list(const xml::Document& document) {
  Fields fields(document, "users", "userlist.xml");
  const xml::Element& root = document.root();
  UserListFile list;
  list.next_serial = fields.optional_int(root, "nextSerialNumber");
  list.version = fields.optional_int(root, "version");
  for (const xml::Element& child : root.children()) {
    if (child.tag() == "user") list.ids.emplace_back(fields.required_int(child, "id"));
  }
  if (const xml::Element* guest = root.child("guestRestrictions")) {
    list.guest_restrictions = restrictions_in(guest->child("restrictions"));
  }
  return fields.finish(std::move(list));
}

Result<UserFile> read_user(const xml::Document& document) {
  Fields fields(document, "user", "a user's file");
  const xml::Element& root = document.root();
  UserFile user;
  user.id = UserId{fields.required_int(root, "id")};
  user.serial = fields.optional_int(root, "serialNumber").value_or(user.id.value);
  user.flags = fields.optional_int(root, "flags").value_or(0);
  if (const auto group = fields.optional_int(root, "profileGroupId")) {
    user.profile_group = UserId{*group};
  }
  if (const xml::Attribute* partial = root.find("partial")) user.partial = partial->boolean();
  if (const xml::Element* name = root.child("name")) user.name = name->text();
  user.restrictions = restrictions_in(root.child("restrictions"));
  return fields.finish(std::move(user));
}

}  // namespace uidspec
