#include "ops/shell/results.h"

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "uidspec/formats/line_files.h"
#include "uidspec/formats/package_dump.h"
#include "uidspec/formats/package_listings.h"

namespace uidspec {

// Members are set one by one, since nlohmann builds a braced object by way of an array for each.
Json dumped_package_json(const PackageDump& dump, const PackageDump::Package& package) {
  const PackageDump::Grants* const grants = dump.grants_of(package);
  Json users = Json::object();
  for (const auto& [user, is_installed] : package.installed) {
    Json& state = users[std::to_string(user.value)];
    state["installed"] = is_installed;
    Json& permissions = state["permissions"];
    if (grants == nullptr) continue;
    const auto held = grants->find(user);
    permissions = held == grants->end() ? Json::array() : Json(held->second);
  }
  Json object;
  object["app_id"] = package.app_id.value;
  object["shared_user"] = package.shared_user ? Json(*package.shared_user) : Json();
  object["users"] = std::move(users);
  return object;
}

Json dumped_shared_users_json(const PackageDump& dump) {
  Json shared_users = Json::object();
  for (const auto& [name, shared] : dump.shared_users) {
    Json& entry = shared_users[name];
    entry["app_id"] = shared.app_id.value;
    entry["members"] = shared.members;
    Json& permissions = entry["permissions"] = Json::object();
    for (const auto& [user, held] : shared.grants) permissions[std::to_string(user.value)] = held;
  }
  return shared_users;
}

Json process_row_json(const ProcessRow& row) {
  Json object;
  object["pid"] = row.pid;
  object["user"] = row.user;
  object["uid"] = row.uid ? Json(row.uid->value) : Json();
  return object;
}

Json named_process_json(const NamedProcess& process) {
  Json object = process_row_json(process.row);
  object["name"] = process.name ? Json(*process.name) : Json();
  return object;
}

Json dumped_user_json(const DumpedUser& user) {
  return {{"id", user.id.value}, {"name", user.name}, {"flags", user.flags}};
}

Json listed_app_ids_json(const std::map<std::string, AppId>& packages) {
  Json object = Json::object();
  for (const auto& [name, id] : packages) object[name] = id.value;
  return object;
}

Json package_uids_json(const std::map<std::string, std::set<Uid>>& packages) {
  Json object = Json::object();
  for (const auto& [name, uids] : packages) {
    Json& list = object[name] = Json::array();
    for (const Uid uid : uids) list.push_back(uid.value);
  }
  return object;
}

Result<Json> packages_list_result(const FileInput& input) {
  return read_packages_list(input.bytes()).map(listed_app_ids_json);
}

Result<Json> user_dump_result(const FileInput& input) {
  return read_user_dump(input.bytes()).map([](const std::vector<DumpedUser>& users) {
    Json array = Json::array();
    for (const DumpedUser& user : users) array.push_back(dumped_user_json(user));
    return array;
  });
}

Result<Json> ps_result(const FileInput& input) {
  return read_ps(input.bytes(), input.api()).map([](const std::vector<ProcessRow>& rows) {
    Json array = Json::array();
    for (const ProcessRow& row : rows) array.push_back(process_row_json(row));
    return array;
  });
}

Result<Json> processes_result(const FileInput& input) {
  return read_processes(input.bytes(), input.api()).map([](const std::vector<NamedProcess>& rows) {
    Json array = Json::array();
    for (const NamedProcess& process : rows) array.push_back(named_process_json(process));
    return array;
  });
}

Result<Json> package_dump_result(const FileInput& input) {
  return read_package_dump(input.bytes()).map([](const PackageDump& dump) {
    Json object;
    Json& packages = object["packages"] = Json::object();
    for (const auto& [name, package] : dump.packages) {
      packages[name] = dumped_package_json(dump, package);
    }
    object["shared_users"] = dumped_shared_users_json(dump);
    return object;
  });
}

Result<Json> package_uids_result(const FileInput& input) {
  return read_package_uids(input.bytes()).map(package_uids_json);
}

Result<Json> packages_for_uid_result(const FileInput& input) {
  const Uid uid{input.argument()->get<std::int32_t>()};
  return read_app_ids(input.bytes()).map([&](const auto& packages) {
    return Json(packages_for_uid(packages, uid, input.api()));
  });
}

}  // namespace uidspec
