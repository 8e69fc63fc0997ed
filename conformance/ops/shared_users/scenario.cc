#include "ops/shared_users/scenario.h"

#include <algorithm>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "ops/packages/json.h"

namespace uidspec::shared_users {
namespace {

constexpr std::pair<std::string_view, Capabilities> kCapabilityNames[] = {
    {"installed_data", kInstalledData},
    {"shared_user_id", kSharedUserId},
    {"permission", kPermission},
    {"rollback", kRollback},
    {"auth", kAuth},
};

Signer decode_past_signer(const Arg& object) {
  object.only({"cert", "capabilities"});
  Signer signer{pm::decode_certificate(object["cert"]), 0};
  for (const Arg& name : object["capabilities"].items()) {
    const auto* known =
        std::find_if(std::begin(kCapabilityNames), std::end(kCapabilityNames),
                     [&](const auto& entry) { return entry.first == name.string(); });
    if (known == std::end(kCapabilityNames)) {
      name.reject("expected installed_data, shared_user_id, permission, rollback or auth");
    }
    signer.capabilities |= known->second;
  }
  return signer;
}

Apk decode_manifest(const Arg& manifest) {
  Apk apk{manifest["package"].string()};
  if (const auto name = manifest.find("shared_user")) {
    apk.shared_user = name->nullable_string().value_or("");
  }
  for (const Arg& hex : manifest["certs"].items()) apk.certs.push_back(pm::decode_certificate(hex));
  for (const Arg& signer : pm::items_or_none(manifest, "lineage")) {
    apk.lineage.push_back(decode_past_signer(signer));
  }
  if (const auto max_sdk = manifest.find("shared_user_max_sdk")) {
    apk.shared_user_max_sdk = max_sdk->int32();
  }
  return apk;
}

Step decode_step(const Arg& step) {
  const Arg action = step["do"];
  const std::string& name = action.string();
  if (name == "install") {
    return decode_manifest(
        step.only({"do", "package", "shared_user", "shared_user_max_sdk", "certs", "lineage"}));
  }
  if (name == "uninstall") return pm::decode_uninstall(step);
  if (name != "reboot" && name != "state") {
    action.reject("unknown step " + dump_json(name.substr(0, 80)) +
                  "; known: install, uninstall, reboot, state");
  }
  step.only({"do"});
  return name == "reboot" ? Step{Reboot{}} : Step{GetState{}};
}

Json encode_manifest(const Apk& apk) {
  Json manifest = pm::encode_apk({apk.package, apk.shared_user, apk.certs});
  if (apk.shared_user_max_sdk != 0) manifest["shared_user_max_sdk"] = apk.shared_user_max_sdk;
  for (const Signer& signer : apk.lineage) {
    Json names = Json::array();
    for (const auto& [name, capability] : kCapabilityNames) {
      if ((signer.capabilities & capability) != 0) names.push_back(name);
    }
    manifest["lineage"].push_back({{"cert", signer.cert.hex()}, {"capabilities", names}});
  }
  return manifest;
}

Json encode_state(const State& state) {
  Json packages = Json::array();
  for (const auto& [name, record] : state.packages) {
    packages.push_back(
        {{"package", name},
         {"app_id", record.app_id.value},
         {"shared_user", record.shared_user.empty() ? Json() : Json(record.shared_user)},
         {"scanned", record.scanned}});
  }
  Json groups = Json::array();
  for (const auto& [name, shared] : state.shared_users) {
    const std::set<std::string> members(shared.members.begin(), shared.members.end());
    groups.push_back({{"name", name}, {"app_id", shared.app_id.value}, {"members", members}});
  }
  return {{"packages", std::move(packages)}, {"shared_users", std::move(groups)}};
}

}  // namespace

Outcome take_step(PackageManager& model, const Step& step) {
  if (const auto* apk = std::get_if<Apk>(&step)) {
    const auto id = model.install(*apk);
    return id ? Outcome{*id} : Outcome{id.error()};
  }
  if (const auto* uninstall = std::get_if<Uninstall>(&step)) {
    const auto freed = model.uninstall(uninstall->package, uninstall->data);
    return freed ? Outcome{Freed{*freed}} : Outcome{freed.error()};
  }
  if (std::holds_alternative<Reboot>(step)) model.reboot();
  return {};
}

Scenario decode_scenario(const Arg& args) {
  args.only({"steps", "system"});
  Scenario scenario;
  for (const Arg& manifest : pm::items_or_none(args, "system")) {
    scenario.system.push_back(decode_manifest(
        manifest.only({"package", "shared_user", "shared_user_max_sdk", "certs", "lineage"})));
  }
  for (const Arg& step : args["steps"].items()) scenario.steps.push_back(decode_step(step));
  return scenario;
}

Json encode_step(const Step& step) {
  if (const auto* apk = std::get_if<Apk>(&step)) {
    Json json = encode_manifest(*apk);
    json["do"] = "install";
    return json;
  }
  if (const auto* uninstall = std::get_if<Uninstall>(&step)) return pm::encode_step(*uninstall);
  return {{"do", std::holds_alternative<Reboot>(step) ? "reboot" : "state"}};
}

Json encode_scenario(const Scenario& scenario) {
  Json args{{"steps", Json::array()}};
  for (const Apk& apk : scenario.system) args["system"].push_back(encode_manifest(apk));
  for (const Step& step : scenario.steps) args["steps"].push_back(encode_step(step));
  return args;
}

Json play(const Scenario& scenario, ApiLevel api) {
  PackageManager model(api, scenario.system);
  Json results = Json::array();
  for (const Step& step : scenario.steps) {
    const auto encode = [](const auto& outcome) { return pm::encode_outcome(outcome); };
    results.push_back(std::holds_alternative<GetState>(step)
                          ? encode_state(model.state())
                          : std::visit(encode, take_step(model, step)));
  }
  return results;
}

}  // namespace uidspec::shared_users
