#include "ops/shell/sources.h"

#include <algorithm>
#include <utility>

#include "device/shell/printers.h"
#include "ops/files/sources.h"
#include "uidspec/ids/ranges.h"

namespace uidspec {
namespace {

using device::Device;

constexpr device::Parts kPackagesAndUsers{.users = true, .packages = true};
constexpr Levels kToolboxLevels{17, 25};
constexpr Levels kToyboxLevels{26, kLastApi.value};

Json sorted_json(std::vector<std::string_view> names) {
  std::sort(names.begin(), names.end());
  return names;
}

Json granted_json(const device::Permissions& permissions, UserId user) {
  std::vector<std::string_view> names;
  for (const device::RuntimePermission& permission : permissions.runtime) {
    if (permission.is_granted_to(user)) names.push_back(permission.name);
  }
  return sorted_json(std::move(names));
}

Json held_package_json(const Device& device, const device::Package& package) {
  Json object;
  object["app_id"] = package.app_id.value;
  object["shared_user"] = package.shared_user.empty() ? Json() : Json(package.shared_user);
  Json& users = object["users"];
  for (std::size_t i = 0; i < device.users.size(); ++i) {
    if (device.users[i].is_partial) continue;
    Json& state = users[std::to_string(device.users[i].id.value)];
    state["installed"] = package.states[i].is_installed;
    state["permissions"] = granted_json(device.permissions_of(package), device.users[i].id);
  }
  return object;
}

// `packages` are those that the text shows as members, if they are.
Json held_shared_user_json(const Device& device, const device::SharedUser& shared,
                           std::span<const device::Package> packages) {
  std::vector<std::string_view> members;
  for (const device::Package& package : packages) {
    if (package.shared_user == shared.name) members.push_back(package.name);
  }
  Json object;
  object["app_id"] = shared.app_id.value;
  object["members"] = sorted_json(std::move(members));
  Json& permissions = object["permissions"] = Json::object();
  for (const device::User& user : device.users) {
    Json granted = granted_json(shared.permissions, user.id);
    if (!user.is_partial && !granted.empty())
      permissions[std::to_string(user.id.value)] = std::move(granted);
  }
  return object;
}

Json held_dump_json(const Device& device, bool is_named) {
  const std::span<const device::Package> all = device.packages;
  const auto dumped = is_named ? all.first(1) : all;
  Json object;
  Json& packages = object["packages"];
  for (const device::Package& package : dumped)
    packages[package.name] = held_package_json(device, package);
  Json& shared_users = object["shared_users"] = Json::object();
  for (const device::SharedUser& shared : device.shared_users) {
    if (is_named && shared.name != device.chosen_package().shared_user) continue;
    // From API 29 a shared user's record lists its members.
    shared_users[shared.name] =
        held_shared_user_json(device, shared, device.api >= ApiLevel{29} ? all : dumped);
  }
  return object;
}

FileSource listing_source(device::ListingOptions options) {
  FileSource source{.take = "pm list packages", .parts = kPackagesAndUsers};
  if (options.uids) source.take += " -U";
  if (options.paths) source.take += " -f";
  if (options.installers) source.take += " -i";
  if (options.versions) source.take += " --show-versioncode";
  if (options.uids || options.versions) source.levels.first = 26;
  source.print = [options](const Device& device) { return print_package_listing(device, options); };
  source.expected = [options](const Device& device) {
    Json object;
    for (const device::Package& package : device.packages) {
      Json& uids = object[package.name] = Json::array();
      if (!options.uids) continue;
      for (const Uid uid : listed_uids(device, package)) uids.push_back(uid.value);
    }
    return object;
  };
  source.weight = options.uids ? 3 : 1;
  return source;
}

Json held_packages_of_uid(const Device& device) {
  std::int32_t app_id = uid_to_look_up(device).get<std::int32_t>() % kPerUserRange;
  const bool is_sandbox = device.api >= ApiLevel{33} && kSdkSandboxIds.contains(app_id);
  std::vector<std::string_view> names;
  for (const device::Package& package : device.packages) {
    if (is_sandbox && package.name == "com.google.android.sdksandbox")
      app_id = package.app_id.value;
  }
  for (const device::Package& package : device.packages) {
    if (package.app_id.value == app_id) names.push_back(package.name);
  }
  return sorted_json(std::move(names));
}

Json held_users_json(const Device& device, bool with_partial) {
  Json array = Json::array();
  for (const device::User& user : device.users) {
    if (user.is_partial && !with_partial) continue;
    Json& object = array.emplace_back();
    object["id"] = user.id.value;
    object["name"] = user.name.value_or("null");
    object["flags"] = user.flags;
  }
  return array;
}

// "ps-A-Z" for "ps -A -Z".
std::string case_name(std::string_view command) {
  std::string name;
  for (const char c : command) {
    if (c != ' ' && c != '-') {
      name += c;
    } else if (!name.ends_with('-')) {
      name += '-';
    }
  }
  return name;
}

std::vector<FileSource> with_full_phones(std::vector<FileSource> sources) {
  for (FileSource& source : sources) source.full_phone = case_name(source.take);
  return sources;
}

}  // namespace

std::vector<FileSource> package_dump_sources() {
  constexpr device::Parts kParts{.users = true, .packages = true, .permissions = true};
  return with_full_phones({
      {.take = "dumpsys package",
       .parts = kParts,
       .print = device::print_package_dump,
       .expected = [](const Device& device) { return held_dump_json(device, false); }},
      {.take = "dumpsys package NAME",
       .parts = kParts,
       .print = device::print_one_package_dump,
       .expected = [](const Device& device) { return held_dump_json(device, true); },
       .weight = 4},
  });
}

std::vector<FileSource> package_listing_sources() {
  std::vector<FileSource> sources;
  constexpr int kOptionSets = 16;
  sources.reserve(kOptionSets);
  for (int bits = 0; bits < kOptionSets; ++bits) {
    sources.push_back(
        listing_source({(bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0, (bits & 8) != 0}));
  }
  return with_full_phones(std::move(sources));
}

std::vector<FileSource> packages_list_sources() {
  const auto expected = [](const Device& device) {
    Json object;
    for (const device::Package& package : device.packages)
      object[package.name] = package.app_id.value;
    return object;
  };
  return {{.parts = {.packages = true, .permissions = true},
           .print = device::print_packages_list,
           .expected = expected,
           .full_phone = "packages.list"}};
}

std::vector<FileSource> packages_for_uid_sources() {
  std::vector<FileSource> sources = packages_list_sources();
  sources.front().take = "packages.list";
  for (FileSource& source : packages_xml_sources(nullptr, {.packages = true})) {
    source.take = "packages.xml";
    sources.push_back(std::move(source));
  }
  for (FileSource& source : sources) {
    source.parts.users = true;
    source.expected = held_packages_of_uid;
  }
  return sources;
}

Json uid_to_look_up(const Device& device) {
  gen::Random random = device::choices(device.details, 2);
  // In a long file it is the last package, which a reader that stops early misses.
  const device::Package& package =
      device.packages.size() > 8 ? device.packages.back() : device.chosen_package();
  std::int32_t app_id = package.app_id.value;
  // Now and then its neighbour, the ids of its sandbox and its shared group, or an isolated one.
  if (device.packages.size() <= 8 && kApplicationIds.contains(app_id) && random.one_in(4)) {
    app_id = random.pick({app_id + 1, app_id + 10000, app_id + 10000, app_id + 40000, 99005});
  }
  return device.chosen_user().id.value * kPerUserRange + app_id;
}

std::vector<FileSource> user_sources() {
  const auto whole_users = [](const Device& device) { return held_users_json(device, false); };
  return with_full_phones({
      {.take = "pm list users",
       .parts = {.users = true},
       .print = device::print_user_list,
       .expected = whole_users,
       .weight = 4},
      {.take = "dumpsys user",
       .parts = {.users = true},
       .print = device::print_user_dump,
       .expected = [](const Device& device) { return held_users_json(device, true); },
       .weight = 2},
      {.take = "cmd user list -v",
       .levels = {30, kLastApi.value},
       .tier = Tier::kStrict,
       .parts = {.users = true},
       .print = device::print_verbose_user_list,
       .expected = whole_users},
  });
}

std::vector<FileSource> process_sources(bool with_names) {
  const auto source = [with_names](const char* take, Levels levels, device::ProcessCommand command,
                                   int weight) {
    const auto expected = [=](const Device& device) {
      Json array = Json::array();
      for (device::ShownProcess& row : shown_processes(device, command)) {
        Json& object = array.emplace_back();
        object["pid"] = row.pid;
        object["user"] = std::move(row.user);
        object["uid"] = row.process->uid.value;
        if (with_names) object["name"] = std::move(row.name);
      }
      return array;
    };
    return FileSource{
        .take = take,
        .levels = levels,
        .tier = command.is_top || command.scheduling ? Tier::kStrict : Tier::kRequired,
        .parts = {.users = true, .processes = true},
        .print = [command](const Device& device) { return print_processes(device, command); },
        .expected = expected,
        .weight = weight};
  };
  return with_full_phones({
      source("ps", kToolboxLevels, {}, 6),
      source("ps -Z", kToolboxLevels, {.labels = true}, 3),
      source("ps -A", kToyboxLevels, {}, 6),
      source("ps -A -Z", kToyboxLevels, {.labels = true}, 3),
      source("ps -A -T", kToyboxLevels, {.threads = true}, 2),
      source("ps -A -T -Z", kToyboxLevels, {.labels = true, .threads = true}, 2),
      source("top", {}, {.is_top = true}, 1),
      source("bugreport ps", kToyboxLevels, {.labels = true, .threads = true, .scheduling = true},
             1),
  });
}

}  // namespace uidspec
