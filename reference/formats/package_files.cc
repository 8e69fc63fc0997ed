#include "uidspec/formats/package_files.h"

#include <unordered_set>
#include <utility>
#include <vector>

#include "formats/fields.h"
#include "uidspec/formats/limits.h"

namespace uidspec {
namespace {

// Collects grants without copying a name, so that the size of the result is known in advance.
class GrantCollector {
 public:
  GrantCollector(const xml::Document& document, std::string_view root_tag, std::string_view kind)
      : fields_(document, root_tag, kind) {}

  Fields& fields() { return fields_; }

  // Adds those children of `list` that have this tag, and are granted, to `owner`.
  void add(const xml::Element& owner, const xml::Element& list, std::string_view tag) {
    const bool is_shared = owner.tag() == "shared-user";
    const std::string* const owner_name = fields_.name(owner);
    for (const xml::Element& item : list.children()) {
      if (item.tag() != tag) continue;
      const std::string* const permission = fields_.name(item);
      const xml::Attribute* const granted = item.find("granted");
      // Settings takes a missing `granted` for true, and RuntimePermissionsPersistenceImpl for
      // false.
      if (granted != nullptr ? !granted->boolean() : tag == "permission") continue;
      if (grants_[{is_shared, owner_name}].insert(permission).second) bytes_ += permission->size();
    }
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
  Fields fields_;
  std::map<std::pair<bool, const std::string*>, std::set<const std::string*>> grants_;
  std::size_t bytes_ = 0;
};

}  // namespace

Result<PackageIds> read_package_ids(const xml::Document& document) {
  Fields fields(document, "packages", "packages.xml");
  PackageIds ids;
  std::unordered_set<const std::string*> seen_packages;
  std::unordered_set<const std::string*> seen_shared_users;
  std::map<std::int32_t, std::set<std::string>> members;  // By app id.
  std::vector<PackageIds::SharedUser*> shared_users;      // In the order of the file.
  for (const xml::Element& element : document.root().children()) {
    const bool is_package = element.tag() == "package";
    if (!is_package && element.tag() != "shared-user") continue;
    const std::string* const name = fields.name(element);
    const std::optional<std::int32_t> shared_id =
        is_package ? fields.optional_int(element, "sharedUserId") : std::nullopt;
    const bool is_member = shared_id && fields.optional_int(element, "userId").value_or(0) <= 0;
    const AppId id{is_member ? *shared_id : fields.required_int(element, "userId")};
    if (!(is_package ? seen_packages : seen_shared_users).insert(name).second) continue;
    if (is_package) {
      ids.packages.emplace(*name, id);
      if (is_member) members[id.value].insert(*name);
    } else {
      shared_users.push_back(&(ids.shared_users[*name] = {id}));
    }
  }
  for (PackageIds::SharedUser* user : shared_users) user->members.swap(members[user->app_id.value]);
  return fields.finish(std::move(ids));
}

Result<GrantedPermissions> read_install_permissions(const xml::Document& document) {
  GrantCollector grants(document, "packages", "packages.xml");
  for (const xml::Element& owner : document.root().children()) {
    if (owner.tag() != "package" && owner.tag() != "shared-user") continue;
    // The ids are not in the result, but a file with a bad one is not to be trusted.
    grants.fields().optional_int(owner, "userId");
    grants.fields().optional_int(owner, "sharedUserId");
    for (const xml::Element& list : owner.children()) {
      if (list.tag() == "perms") grants.add(owner, list, "item");
    }
  }
  return grants.finish();
}

Result<GrantedPermissions> read_runtime_permissions(const xml::Document& document) {
  GrantCollector grants(document, "runtime-permissions", "runtime-permissions.xml");
  for (const xml::Element& owner : document.root().children()) {
    const bool is_shared = owner.tag() == "shared-user";
    if (is_shared || owner.tag() == "pkg") grants.add(owner, owner, "item");
    if (is_shared || owner.tag() == "package") grants.add(owner, owner, "permission");
  }
  return grants.finish();
}

}  // namespace uidspec
