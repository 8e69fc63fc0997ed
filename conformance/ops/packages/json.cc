#include "ops/packages/json.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "protocol/answer.h"
#include "uidspec/formats/tree.h"

namespace uidspec::pm {
namespace {

constexpr std::pair<Protection, std::string_view> kProtectionNames[] = {
    {Protection::kNormal, "normal"},
    {Protection::kDangerous, "dangerous"},
    {Protection::kSignature, "signature"},
    {Protection::kUndefined, "undefined"},
};

Protection decode_protection(const Arg& text) {
  for (const auto& [protection, name] : kProtectionNames) {
    if (name == text.string()) return protection;
  }
  text.reject("expected normal, dangerous, signature or undefined");
}

std::vector<std::pair<std::string, Arg>> entries_or_none(const Arg& object, std::string_view key) {
  const std::optional<Arg> member = object.find(key);
  return member ? member->entries() : std::vector<std::pair<std::string, Arg>>{};
}

// A request may end up in packages.xml.
std::string decode_request(const Arg& request) {
  const std::string& name = request.string();
  const bool has_control =
      std::any_of(name.begin(), name.end(), [](unsigned char c) { return c < ' '; });
  if (has_control || name.find("\uFFFE") != name.npos || name.find("\uFFFF") != name.npos) {
    request.reject("packages.xml cannot hold a control character, U+FFFE or U+FFFF");
  }
  return name;
}

Apk decode_apk(const Arg& manifest) {
  Apk apk{manifest["package"].string()};
  if (const auto name = manifest.find("shared_user")) {
    apk.shared_user = name->nullable_string().value_or("");
  }
  for (const Arg& hex : manifest["certs"].items()) apk.certs.push_back(decode_certificate(hex));
  for (const Arg& request : items_or_none(manifest, "permissions")) {
    apk.permissions.push_back(decode_request(request));
  }
  return apk;
}

std::vector<Apk> decode_apks(const Arg& object, std::string_view key) {
  std::vector<Apk> apks;
  for (const Arg& manifest : items_or_none(object, key)) {
    apks.push_back(decode_apk(manifest.only({"package", "shared_user", "certs", "permissions"})));
  }
  return apks;
}

PermissionDef decode_permission_def(const Arg& object) {
  object.only({"protection", "gids"});
  PermissionDef def;
  if (const auto name = object.find("protection")) def.protection = decode_protection(*name);
  for (const Arg& gid : items_or_none(object, "gids")) def.gids.emplace(gid.int32());
  return def;
}

Load decode_load(const Arg& step) {
  Load load{{step["xml"].string()}, decode_apks(step, "apks")};
  for (const auto& [key, text] : entries_or_none(step, "runtime_xml")) {
    const std::optional<std::int32_t> user = xml::parse_int32(key);
    if (!user || std::to_string(*user) != key) text.reject("the key must be a user id");
    load.files.runtime_permissions_xml[UserId{*user}] = text.string();
  }
  return load;
}

Step decode_step(const Arg& step) {
  const Arg action = step["do"];
  const std::string& name = action.string();
  if (name == "install") {
    return Install{decode_apk(step.only({"do", "package", "shared_user", "certs", "permissions"}))};
  }
  if (name == "uninstall") return decode_uninstall(step);
  if (name == "load") return decode_load(step.only({"do", "xml", "apks", "runtime_xml"}));
  if (name == "grant_runtime" || name == "revoke_runtime") {
    step.only({"do", "package", "permission", "user"});
    return SetRuntime{name == "grant_runtime", step["package"].string(),
                      step["permission"].string(), UserId{step["user"].int32()}};
  }
  if (name == "check_permission") {
    step.only({"do", "permission", "uid"});
    return CheckPermission{step["permission"].string(), Uid{step["uid"].int32()}};
  }
  if (name != "reboot" && name != "state") {
    action.reject("unknown step " + dump_json(name.substr(0, 80)) +
                  "; known: install, uninstall, reboot, load, grant_runtime, revoke_runtime, "
                  "check_permission, state");
  }
  step.only({"do"});
  return name == "reboot" ? Step{Reboot{}} : Step{GetState{}};
}

struct StepEncoder {
  Json operator()(const Install& step) const {
    Json json = encode_apk(step.apk);
    json["do"] = "install";
    return json;
  }
  Json operator()(const Uninstall& step) const {
    Json json{{"do", "uninstall"}, {"package", step.package}};
    if (step.data == AppData::kKeep) json["keep_data"] = true;
    return json;
  }
  Json operator()(const Reboot&) const { return {{"do", "reboot"}}; }
  Json operator()(const Load& step) const {
    Json json{{"do", "load"}, {"xml", step.files.packages_xml}};
    for (const Apk& apk : step.apks) json["apks"].push_back(encode_apk(apk));
    for (const auto& [user, text] : step.files.runtime_permissions_xml) {
      json["runtime_xml"][std::to_string(user.value)] = text;
    }
    return json;
  }
  Json operator()(const SetRuntime& step) const {
    return {{"do", step.granted ? "grant_runtime" : "revoke_runtime"},
            {"package", step.package},
            {"permission", step.permission},
            {"user", step.user.value}};
  }
  Json operator()(const CheckPermission& step) const {
    return {{"do", "check_permission"}, {"permission", step.permission}, {"uid", step.uid.value}};
  }
  Json operator()(const GetState&) const { return {{"do", "state"}}; }
};

struct OutcomeEncoder {
  static void add_grants(Json& owner, const Grants& grants) {
    owner["permissions"] = grants.install;
    Json& runtime = owner["runtime"] = Json::object();
    for (const auto& [user, held] : grants.runtime) runtime[std::to_string(user.value)] = held;
  }

  Json operator()(std::monostate) const { return Json::object(); }
  Json operator()(Failure failure) const { return {{"error", failure_name(failure)}}; }
  Json operator()(const Error& error) const {
    if (error.code == ErrorCode::kSecurity) return {{"error", "SecurityException"}};
    if (error.code == ErrorCode::kIllegalArgument) return {{"error", "IllegalArgumentException"}};
    return {{"error", error_name(error.code)}};
  }
  Json operator()(AppId id) const { return {{"app_id", id.value}}; }
  Json operator()(const Freed& freed) const {
    return {{"freed_app_id", freed.app_id ? Json(freed.app_id->value) : Json()}};
  }
  Json operator()(bool granted) const { return {{"granted", granted}}; }
  Json operator()(const State& state) const {
    Json json{{"packages", Json::array()}, {"shared_users", Json::array()}};
    for (const auto& [name, package] : state.packages) {
      Json entry{{"package", name},
                 {"app_id", package.app_id.value},
                 {"shared_user", package.shared_user ? Json(*package.shared_user) : Json()},
                 {"scanned", package.scanned}};
      if (!package.shared_user) add_grants(entry, package.grants);
      json["packages"].push_back(std::move(entry));
    }
    for (const auto& [name, shared] : state.shared_users) {
      Json entry{{"name", name}, {"app_id", shared.app_id.value}, {"members", shared.members}};
      add_grants(entry, shared.grants);
      json["shared_users"].push_back(std::move(entry));
    }
    return json;
  }
};

}  // namespace

std::vector<Arg> items_or_none(const Arg& object, std::string_view key) {
  const std::optional<Arg> array = object.find(key);
  return array ? array->items() : std::vector<Arg>{};
}

Certificate decode_certificate(const Arg& hex) {
  std::optional<Certificate> cert = Certificate::from_hex(hex.string());
  if (!cert) hex.reject("expected an even number of hex digits");
  return std::move(*cert);
}

Uninstall decode_uninstall(const Arg& step) {
  const auto keep = step.only({"do", "package", "keep_data"}).find("keep_data");
  return {step["package"].string(), keep && keep->boolean() ? AppData::kKeep : AppData::kDelete};
}

Json encode_apk(const Apk& apk) {
  Json manifest{{"package", apk.package}, {"certs", Json::array()}};
  if (!apk.shared_user.empty()) manifest["shared_user"] = apk.shared_user;
  for (const Certificate& cert : apk.certs) manifest["certs"].push_back(cert.hex());
  if (!apk.permissions.empty()) manifest["permissions"] = apk.permissions;
  return manifest;
}

Scenario decode_scenario(const Arg& args) {
  args.only({"steps", "users", "permission_defs", "system"});
  Scenario scenario;
  Device& device = scenario.device;
  if (const auto users = args.find("users")) {
    device.users.clear();
    for (const Arg& user : users->items()) {
      device.users.emplace(static_cast<int>(user.integer(0, std::numeric_limits<int>::max())));
    }
  }
  for (const auto& [name, def] : entries_or_none(args, "permission_defs")) {
    device.permissions[name] = decode_permission_def(def);
  }
  device.system = decode_apks(args, "system");
  for (const Arg& step : args["steps"].items()) scenario.steps.push_back(decode_step(step));
  return scenario;
}

Json encode_scenario(const Scenario& scenario) {
  const Device& device = scenario.device;
  Json args{{"steps", Json::array()}};
  if (device.users != Device{}.users) {
    Json& users = args["users"] = Json::array();
    for (const UserId user : device.users) users.push_back(user.value);
  }
  for (const auto& [name, def] : device.permissions) {
    Json& json = args["permission_defs"][name];
    for (const auto& [protection, text] : kProtectionNames) {
      if (protection == def.protection) json["protection"] = text;
    }
    for (const Gid gid : def.gids) json["gids"].push_back(gid.value);
  }
  for (const Apk& apk : device.system) args["system"].push_back(encode_apk(apk));
  for (const Step& step : scenario.steps) args["steps"].push_back(encode_step(step));
  return args;
}

Json encode_step(const Step& step) { return std::visit(StepEncoder{}, step); }

Json encode_outcome(const Outcome& outcome) { return std::visit(OutcomeEncoder{}, outcome); }

}  // namespace uidspec::pm
