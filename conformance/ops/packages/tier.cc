// Which package scenarios rest on accidents of Android's code, or on the model's own choices.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "ops/packages/steps.h"
#include "uidspec/formats/xml.h"
#include "uidspec/ids/user_handle.h"

namespace uidspec::pm {
namespace {

std::set<AppId> listed_ids(const State& state) {
  std::set<AppId> ids;
  for (const auto& entry : state.packages) ids.insert(entry.second.app_id);
  for (const auto& entry : state.shared_users) ids.insert(entry.second.app_id);
  return ids;
}

// Whether each shared user has members, all with records, and the id that its name suggests.
bool shared_users_are_consistent(const State& state) {
  std::map<std::string, std::size_t> records;
  for (const auto& entry : state.packages) ++records[entry.second.shared_user.value_or("")];
  return std::all_of(state.shared_users.begin(), state.shared_users.end(), [&](const auto& entry) {
    const SharedUserState& shared = entry.second;
    return !shared.members.empty() && shared.members.size() == records[entry.first] &&
           !is_misplaced_built_in(entry.first, shared.app_id);
  });
}

// Whether every scanned package holds its normal requests.
bool normal_requests_are_held(const Device& device, const State& state) {
  for (const auto& [name, package] : state.packages) {
    for (const std::string& request : package.requests) {
      const bool normal = declaration_of(device, request).protection == Protection::kNormal;
      if (normal && !grants_of(state, package).install.contains(request)) return false;
    }
  }
  return true;
}

// Whether `state` shows just what an element of packages.xml says, as it would for any reader.
bool state_matches_element(const Device& device, const State& state, const xml::Element& element) {
  const std::string name = element.get("name").value_or("");
  const auto says = [&](std::string_view attribute, AppId id) {
    return id.value > 0 && element.get(attribute) == std::to_string(id.value);
  };
  const Grants* grants = nullptr;
  const std::optional<Certificates>* certs = nullptr;
  if (element.tag() == "permissions") {
    for (const xml::Element& item : element.children()) {
      if (!declaration_of(device, item.get("name").value_or("")).gids.empty()) return false;
    }
  } else if (element.tag() == "package") {
    if (!state.packages.contains(name)) return false;
    const PackageState& package = state.packages.at(name);
    if (element.find("userId") && element.find("sharedUserId")) return false;
    if (!says(package.shared_user ? "sharedUserId" : "userId", package.app_id)) return false;
    if (!element.find("codePath") || !element.find("publicFlags")) return false;
    if (element.find("installStatus")) return false;
    grants = &grants_of(state, package);
    certs = &package.certs;
  } else if (element.tag() == "shared-user") {
    if (!state.shared_users.contains(name)) return false;
    const SharedUserState& shared = state.shared_users.at(name);
    if (!says("userId", shared.app_id)) return false;
    grants = &shared.grants;
    certs = &shared.certs;
  }
  if (!grants) return true;
  const xml::Element* sigs = element.child("sigs");
  if (!sigs || !*certs || sigs->get("count") != std::to_string((*certs)->size())) return false;
  if (const xml::Element* perms = element.child("perms")) {
    for (const xml::Element& item : perms->children()) {
      const bool held = grants->install.contains(item.get("name").value_or(""));
      if (item.get("granted") != (held ? "true" : "false")) return false;
    }
  }
  return true;
}

// Whether `state` shows every grant of a runtime-permissions.xml, under the owner that it names.
bool state_matches_runtime_file(const State& state, UserId user, const std::string& text) {
  const auto document = xml::decode_text(text);
  if (!document) return false;
  for (const xml::Element& owner : document->root().children()) {
    const std::string name = owner.get("name").value_or("");
    const bool is_package = owner.tag() == "pkg";
    if (!(is_package ? state.packages.contains(name) : state.shared_users.contains(name))) continue;
    auto runtime =
        (is_package ? state.packages.at(name).grants : state.shared_users.at(name).grants).runtime;
    for (const xml::Element& item : owner.children()) {
      const bool held = runtime[user].contains(item.get("name").value_or(""));
      if (item.get("granted") != (held ? "true" : "false")) return false;
    }
  }
  return true;
}

// Android would update the system package, and would keep a part of the files or fail to boot.
bool is_where_the_model_stops(const StepResult& result) {
  const Failure* failure = std::get_if<Failure>(&result);
  const Error* error = std::get_if<Error>(&result);
  return (failure && *failure == Failure::kSystemUpdate) ||
         (error && (error->code == ErrorCode::kMalformed || error->code == ErrorCode::kTooLarge));
}

// Follows a scenario, and tells of each step whether it went as designed or met an accident.
class AccidentFinder {
 public:
  explicit AccidentFinder(const Device& device) : model_(device), after_(model_.state()) {}

  // The tier of the steps so far. Requires that it was not kUnspecified before `step`.
  Tier take(const Step& step) {
    result_ = take_step(model_, step);
    if (is_where_the_model_stops(result_)) return Tier::kUnspecified;
    if (is_by_design_) {
      before_ = std::exchange(after_, model_.state());
      is_by_design_ = shared_users_are_consistent(after_) && std::visit(*this, step);
    }
    return quirk_if(!is_by_design_);
  }

  // By design a new id is the lowest that is neither in use nor freed in this boot.
  bool operator()(const Install& step) const {
    std::set<AppId> taken = listed_ids(before_);
    const AppId* id = std::get_if<AppId>(&result_);
    if (id && taken.contains(*id)) return !changed_owner(step.apk.package);
    taken.insert(freed_.begin(), freed_.end());
    AppId lowest{kApplicationIds.first};
    while (taken.contains(lowest)) ++lowest.value;
    if (id) return *id == lowest && !changed_owner(step.apk.package);
    switch (std::get<Failure>(result_)) {
      case Failure::kInsufficientStorage:
        return !kApplicationIds.contains(lowest.value);
      case Failure::kUidChanged:  // Unless it is an update, it deletes the data that was kept.
        return before_.packages.contains(step.apk.package) &&
               before_.packages.at(step.apk.package).scanned;
      default:
        return true;
    }
  }

  // A member that leaves takes along all that it alone requested.
  bool operator()(const Uninstall& step) {
    const Freed* freed = std::get_if<Freed>(&result_);
    if (!freed || step.data == AppData::kKeep) return true;
    if (freed->app_id) {
      freed_.insert(*freed->app_id);
      return true;
    }
    const PackageState& removed = before_.packages.at(step.package);
    return std::all_of(removed.requests.begin(), removed.requests.end(),
                       [&](const std::string& request) {
                         return any_member_requests(after_, *removed.shared_user, request) ||
                                !holds_anywhere(grants_of(after_, removed), request);
                       });
  }

  bool operator()(const Reboot&) {
    freed_.clear();
    return true;
  }

  bool operator()(const Load& step) {
    freed_.clear();
    if (!normal_requests_are_held(model_.device(), after_)) return false;
    std::set<std::pair<std::string_view, std::string>> seen;
    const auto document = xml::decode_text(step.files.packages_xml);
    for (const xml::Element& element : document->root().children()) {
      if (!seen.emplace(element.tag(), element.get("name").value_or("")).second) return false;
      if (!state_matches_element(model_.device(), after_, element)) return false;
    }
    for (const auto& [user, text] : step.files.runtime_permissions_xml) {
      if (!state_matches_runtime_file(after_, user, text)) return false;
    }
    return std::all_of(step.apks.begin(), step.apks.end(), [&](const Apk& apk) {
      return after_.packages.contains(apk.package) && after_.packages.at(apk.package).scanned;
    });
  }

  // An id without an owner holds nothing.
  bool operator()(const CheckPermission& step) const {
    return !std::get<bool>(result_) || listed_ids(after_).contains(get_app_id(step.uid));
  }

  bool operator()(const RuntimeChange&) const { return true; }
  bool operator()(const GetState&) const { return true; }

 private:
  bool changed_owner(const std::string& package) const {
    return before_.packages.contains(package) &&
           before_.packages.at(package).app_id != after_.packages.at(package).app_id;
  }

  PackageManager model_;
  State before_;
  State after_;
  StepResult result_;
  std::set<AppId> freed_;
  bool is_by_design_ = true;
};

}  // namespace

Tier tier_of(const Scenario& scenario) {
  AccidentFinder finder(scenario.device);
  Tier tier = Tier::kRequired;
  for (const Step& step : scenario.steps) {
    tier = finder.take(step);
    if (tier == Tier::kUnspecified) break;
  }
  return tier;
}

}  // namespace uidspec::pm
