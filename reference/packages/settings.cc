#include "packages/settings.h"

#include <utility>

namespace uidspec::pm {
namespace {

void erase_one(std::multiset<std::string>& names, const std::string& name) {
  names.erase(names.find(name));
}

}  // namespace

Settings::Settings() {
  for (const auto& [name, id] : kBuiltInSharedUsers) add_shared_user(std::string(name), id);
}

SharedUserSetting* Settings::add_shared_user(std::string name, AppId id) {
  if (const auto known = shared_users.find(name); known != shared_users.end()) {
    return known->second.app_id == id ? &known->second : nullptr;
  }
  return ids.claim(id) ? &(shared_users[std::move(name)] = {id}) : nullptr;
}

SharedUserSetting* Settings::find_or_create_shared_user(const std::string& name) {
  if (!shared_users.contains(name)) {
    const std::optional<AppId> id = ids.allocate();
    if (!id) return nullptr;
    shared_users[name] = {*id};
    unsaved_shared_users.insert(name);
  }
  return &shared_users[name];
}

PackageSetting* Settings::find_record(const std::string& package,
                                      const std::optional<std::string>& shared_user) {
  const auto found = records.find(package);
  const bool fits = found != records.end() && found->second.shared_user == shared_user;
  return fits ? &found->second : nullptr;
}

PackageSetting& Settings::add_record(const std::string& package, PackageSetting record) {
  if (record.shared_user) shared_users[*record.shared_user].members.insert(package);
  return records[package] = std::move(record);
}

void Settings::set_requests(const std::string& package, std::vector<std::string> requests) {
  PackageSetting& record = records[package];
  if (record.shared_user) {
    auto& requesters = shared_users[*record.shared_user].requesters;
    for (const std::string& dropped : record.requests) erase_one(requesters[dropped], package);
    for (const std::string& added : requests) requesters[added].insert(package);
  }
  record.requests = std::move(requests);
}

std::optional<AppId> Settings::remove_record(const std::string& package) {
  set_requests(package, {});
  const PackageSetting record = std::move(records.extract(package).mapped());
  if (record.shared_user) {
    auto& members = shared_users[*record.shared_user].members;
    erase_one(members, package);
    if (!members.empty()) return std::nullopt;
    shared_users.erase(*record.shared_user);
  }
  ids.release(record.app_id);
  grants_by_id.erase(record.app_id);
  return record.app_id;
}

const Grants& Settings::grants(AppId id) const {
  static const Grants none;
  const auto found = grants_by_id.find(id);
  return found == grants_by_id.end() ? none : found->second;
}

}  // namespace uidspec::pm
