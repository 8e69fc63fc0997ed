#include "uidspec/formats/package_files.h"

#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "formats/bytes.h"
#include "formats/fields.h"
#include "formats/package_entries.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/words.h"

namespace uidspec {
namespace {

using xml::Note;

// Whether Integer.parseInt(value, 16) reads the `flags` of `item`, if it has any.
bool has_hex_flags(const xml::Element& item) {
  const xml::Attribute* const flags = item.find("flags");
  return flags == nullptr || (flags->bytes.size() <= kMaxNumberLength &&
                              parse_whole<std::int32_t>(flags->spelled(), 16));
}

// Collects grants without copying a name, so that the size of the result is known in advance.
class GrantCollector {
 public:
  using Permissions = std::set<const std::string*>;

  explicit GrantCollector(Fields& fields) : fields_(fields), notes_(fields.notes()) {}

  // Adds those children of `list` that have this tag, and are granted, to `owner`.
  void add(const xml::Element& owner, const xml::Element& list, std::string_view tag) {
    const Owner key = key_of(owner);
    std::unordered_map<const std::string*, bool> listed;  // Whether each is granted.
    for (const xml::Element& item : list.children()) {
      if (item.tag() != tag) continue;
      const std::string* const permission = fields_.name(item);
      // Settings takes a missing `granted` for true, and RuntimePermissionsPersistenceImpl for
      // false.
      const bool is_granted = fields_.boolean(item, "granted", tag != "permission");
      if (notes_) {
        const auto [first, is_new] = listed.emplace(permission, is_granted);
        notes_.add_if(!is_new || !item.children().empty(), Note::kUnusualEntry);
        notes_.add_if(first->second != is_granted, Note::kRepeatedEntry);
        notes_.add_if(!has_hex_flags(item), Note::kFatalValue);
        // The package parser puts the package's name in front of a permission's that has no dot.
        const std::size_t dot =
            std::string_view(*permission).substr(0, kLongestPermissionName).find('.');
        notes_.add_if(dot == 0 || dot >= permission->size() - 1, Note::kImpossibleName);
      }
      if (is_granted && grants_[key].insert(permission).second) bytes_ += permission->size();
    }
  }

  // What has been added for `owner`.
  const Permissions& of(const xml::Element& owner) {
    static const Permissions kNone;
    const auto found = grants_.find(key_of(owner));
    return found != grants_.end() ? found->second : kNone;
  }

  Result<GrantedPermissions> finish() const {
    if (bytes_ > kMaxResultBytes) return result_too_large();
    GrantedPermissions result;
    for (const auto& [owner, permissions] : grants_) {
      auto& names = (owner.first ? result.shared_users : result.packages)[*owner.second];
      for (const std::string* permission : permissions) names.insert(*permission);
    }
    return fields_.finish(std::move(result));
  }

 private:
  using Owner = std::pair<bool, const std::string*>;  // Whether it is a shared user, and its name.

  Owner key_of(const xml::Element& owner) {
    return {owner.tag() == "shared-user", fields_.name(owner)};
  }

  Fields& fields_;
  const xml::NoteTaker& notes_;
  std::map<Owner, Permissions> grants_;
  std::size_t bytes_ = 0;
};

// Android 6 to 11 repeat a shared user's grants under each member, and credit whatever stands there
// to the shared user.
void note_member_grants(const xml::Element& root, GrantCollector& grants, Fields& fields) {
  std::map<std::optional<std::int32_t>, const GrantCollector::Permissions*> shared;  // By app id.
  for (const xml::Element& owner : root.children()) {
    if (owner.tag() == "shared-user" && owner.child("perms") != nullptr)
      shared.emplace(written_number(owner.find("userId")), &grants.of(owner));
  }
  for (const xml::Element& owner : root.children()) {
    const xml::Attribute* const joined = owner.find("sharedUserId");
    if (owner.tag() != "package" || joined == nullptr || owner.child("perms") == nullptr) continue;
    const GrantCollector::Permissions& own = grants.of(owner);
    const auto found = shared.find(written_number(joined));
    if (own.empty()) continue;
    fields.notes().add(found != shared.end() && *found->second == own ? Note::kMemberGrants
                                                                      : Note::kUnusualEntry);
  }
}

// Android 6 to 10 write `pkg` and `item`, and look into unknown elements. Their successors write
// `package` and `permission`, and skip them.
void note_runtime_layout(const xml::Element& root, Fields& fields) {
  const xml::NoteTaker& notes = fields.notes();
  const bool is_old = root.child("pkg") != nullptr || count_descendants(root, "item") > 0;
  const bool is_new = root.child("package") != nullptr || count_descendants(root, "permission") > 0;
  notes.add_if(is_old && is_new, Note::kRepeatedEntry);
  notes.add_if(root.find("version") != nullptr && !written_number(root.find("version")),
               Note::kFatalValue);
  const Note if_nested = is_new ? Note::kNestedAndSkipped : Note::kNestedAndRead;
  notes.add_if(has_nested(root, {"pkg", "package", "shared-user"}), if_nested);
  std::set<std::pair<std::string_view, const std::string*>> seen;
  for (const xml::Element& owner : root.children()) {
    if (owner.tag() != "pkg" && owner.tag() != "package" && owner.tag() != "shared-user") continue;
    const std::string* const name = fields.name(owner);
    fields.note_parts(owner);
    notes.add_if(!seen.emplace(owner.tag(), name).second, Note::kRepeatedEntry);
    notes.add_if(!is_package_name(*name), Note::kImpossibleName);
    notes.add_if(has_nested(owner, {"item", "permission"}), if_nested);
    for (const xml::Element& item : owner.children()) {
      if (item.tag() != "item" && item.tag() != "permission") continue;
      const bool has_flags = item.find("flags") != nullptr;
      notes.add_if(item.find("granted") == nullptr || !has_flags, Note::kUnusualEntry);
      notes.add_if(item.tag() == "permission" && !has_flags, Note::kFatalValue);
    }
  }
}

}  // namespace

Result<PackageIds> with_notes::read_package_ids(const xml::Document& document, xml::Notes* notes) {
  Fields fields(document, "packages", "packages.xml", notes);
  PackageIds ids;
  std::unordered_set<const std::string*> seen_packages;
  std::unordered_set<const std::string*> seen_shared_users;
  std::map<std::int32_t, std::set<std::string>> members;  // By app id.
  std::vector<PackageIds::SharedUser*> shared_users;      // In the order of the file.
  for (const xml::Element& element : document.root().children()) {
    if (!is_package_entry(element)) continue;
    const bool is_package = element.tag() == "package";
    const std::string* const name = fields.name(element);
    const auto [id, is_member] = read_entry_id(element, fields);
    if (!(is_package ? seen_packages : seen_shared_users).insert(name).second) continue;
    if (is_package) {
      ids.packages.emplace(*name, id);
      if (is_member) members[id.value].insert(*name);
    } else {
      shared_users.push_back(&(ids.shared_users[*name] = {id}));
    }
  }
  for (PackageIds::SharedUser* user : shared_users) user->members.swap(members[user->app_id.value]);
  note_package_entries(document.root(), fields);
  return fields.finish(std::move(ids));
}

Result<GrantedPermissions> with_notes::read_install_permissions(const xml::Document& document,
                                                                xml::Notes* notes) {
  Fields fields(document, "packages", "packages.xml", notes);
  GrantCollector grants(fields);
  for (const xml::Element& owner : document.root().children()) {
    if (!is_package_entry(owner)) continue;
    // The ids are not in the result, but a file with a bad one is not to be trusted.
    for (const char* id : {"userId", "sharedUserId"}) {
      const xml::Attribute* const attribute = owner.find(id);
      fields.notes().add_if(attribute != nullptr && !attribute->int32(), Note::kDroppedEntry);
      fields.optional_int(owner, id);
    }
    bool has_list = false;
    for (const xml::Element& list : owner.children()) {
      if (list.tag() != "perms") continue;
      fields.notes().add_if(std::exchange(has_list, true), Note::kUnusualEntry);
      grants.add(owner, list, "item");
    }
    fields.notes().add_if(fields.notes() && has_nested(owner, {"perms"}), Note::kNestedAndSkipped);
  }
  note_package_entries(document.root(), fields);
  if (fields.notes()) note_member_grants(document.root(), grants, fields);
  return grants.finish();
}

Result<GrantedPermissions> with_notes::read_runtime_permissions(const xml::Document& document,
                                                                xml::Notes* notes) {
  Fields fields(document, "runtime-permissions", "runtime-permissions.xml", notes);
  GrantCollector grants(fields);
  for (const xml::Element& owner : document.root().children()) {
    const bool is_shared = owner.tag() == "shared-user";
    if (is_shared || owner.tag() == "pkg") grants.add(owner, owner, "item");
    if (is_shared || owner.tag() == "package") grants.add(owner, owner, "permission");
  }
  if (fields.notes()) note_runtime_layout(document.root(), fields);
  return grants.finish();
}

Result<PackageIds> read_package_ids(const xml::Document& document) {
  return with_notes::read_package_ids(document, nullptr);
}

Result<GrantedPermissions> read_install_permissions(const xml::Document& document) {
  return with_notes::read_install_permissions(document, nullptr);
}

Result<GrantedPermissions> read_runtime_permissions(const xml::Document& document) {
  return with_notes::read_runtime_permissions(document, nullptr);
}

}  // namespace uidspec
