#include "ops/shared_users/json.h"

#include <iterator>
#include <string>
#include <string_view>

namespace uidspec::shared_users {
namespace {

using scenario::Fields;
using scenario::Writer;

struct Lineage {
  static constexpr std::string_view kNames[] = {"installed_data", "shared_user_id", "permission",
                                                "rollback", "auth"};
  static constexpr Capabilities kBits[] = {kInstalledData, kSharedUserId, kPermission, kRollback,
                                           kAuth};

  static void read(const Arg& arg, std::vector<Signer>& lineage) {
    scenario::for_each_item(arg, [&](const Arg& item) {
      item.only({"cert", "capabilities"});
      Signer& signer = lineage.emplace_back(Signer{scenario::read_certificate(item["cert"]), 0});
      scenario::for_each_item(item["capabilities"], [&](const Arg& name) {
        signer.capabilities |= kBits[scenario::read_choice(name, kNames, "capability")];
      });
    });
  }

  static void write(Writer out, const std::vector<Signer>& lineage) {
    for (const Signer& signer : lineage) {
      const Writer item = out.append();
      item["cert"].text(signer.cert.hex());
      const Writer names = item["capabilities"].array();
      for (std::size_t index = 0; index < std::size(kBits); ++index) {
        if ((signer.capabilities & kBits[index]) != 0) names.append().text(kNames[index]);
      }
    }
  }
};

void describe_manifest(Fields& fields, Apk& apk) {
  describe_identity(fields, apk.package, apk.shared_user, apk.certs);
  fields.unless_empty<Lineage>("lineage", apk.lineage);
  fields.optional("shared_user_max_sdk", apk.shared_user_max_sdk, 0);
}

}  // namespace

void describe_scenario(Fields& args, Scenario& scenario) {
  args.unless_empty<scenario::ListOf<scenario::ObjectOf<describe_manifest>>>("system",
                                                                             scenario.system);
  args.steps(scenario.steps, [](Fields& fields, Step& step) {
    if (auto* install = std::get_if<Install>(&step)) describe_manifest(fields, *install);
    if (auto* uninstall = std::get_if<Uninstall>(&step)) describe_uninstall(fields, *uninstall);
  });
}

void write_step_result(Writer out, const StepResult& result) {
  out.object();
  if (const auto* failure = std::get_if<Failure>(&result)) write_result(out, *failure);
  if (const auto* id = std::get_if<AppId>(&result)) write_result(out, *id);
  if (const auto* freed = std::get_if<Freed>(&result)) write_result(out, *freed);
}

void write_state(Writer out, const State& state) {
  const Writer packages = out["packages"].array();
  for (const auto& [name, record] : state.packages) {
    std::optional<std::string> shared_user;
    if (!record.shared_user.empty()) shared_user = record.shared_user;
    write_record(packages.append(), name, record.app_id, shared_user, record.scanned);
  }
  const Writer groups = out["shared_users"].array();
  for (const auto& [name, shared] : state.shared_users) {
    const Writer entry = groups.append();
    entry["name"].text(name);
    entry["app_id"].number(shared.app_id.value);
    const Writer members = entry["members"].array();
    const auto& all = shared.members;  // It may repeat a name, which is listed once.
    for (auto member = all.begin(); member != all.end(); member = all.upper_bound(*member)) {
      members.append().text(*member);
    }
  }
}

}  // namespace uidspec::shared_users
