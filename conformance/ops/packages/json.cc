#include "ops/packages/json.h"

#include <algorithm>
#include <limits>
#include <map>

#include "uidspec/formats/tree.h"

namespace uidspec::pm {
namespace {

using scenario::Fields;
using scenario::ListOf;
using scenario::ObjectOf;
using scenario::Scalar;
using scenario::Writer;

struct ProtectionName {
  // In the order of Protection.
  static constexpr std::string_view kNames[] = {"normal", "dangerous", "signature", "undefined"};

  static void read(const Arg& arg, Protection& protection) {
    protection = static_cast<Protection>(scenario::read_choice(arg, kNames, "protection"));
  }
  static void write(Writer out, Protection protection) {
    out.text(kNames[static_cast<int>(protection)]);
  }
};

// A request may end up in packages.xml.
struct RequestName : Scalar {
  static void read(const Arg& arg, std::string& name) {
    name = arg.string();
    const bool has_control =
        std::any_of(name.begin(), name.end(), [](unsigned char c) { return c < ' '; });
    if (has_control || name.find("\uFFFE") != name.npos || name.find("\uFFFF") != name.npos) {
      arg.reject("packages.xml cannot hold a control character, U+FFFE or U+FFFF");
    }
  }
};

struct DeviceUser : Scalar {
  static void read(const Arg& arg, UserId& user) {
    user.value = static_cast<int>(arg.integer(0, std::numeric_limits<int>::max()));
  }
};

struct FilesByUser {
  static void read(const Arg& arg, std::map<UserId, std::string>& files) {
    scenario::for_each_member(arg, [&](const std::string& key, const Arg& text) {
      const std::optional<std::int32_t> user = xml::parse_int32(key);
      if (!user || std::to_string(*user) != key) text.reject("the key must be a user id");
      files[UserId{*user}] = text.string();
    });
  }
  static void write(Writer out, const std::map<UserId, std::string>& files) {
    for (const auto& [user, text] : files) out[std::to_string(user.value)].text(text);
  }
};

void describe_apk(Fields& fields, Apk& apk) {
  describe_identity(fields, apk.package, apk.shared_user, apk.certs);
  fields.unless_empty<ListOf<RequestName>>("permissions", apk.permissions);
}

void describe_permission(Fields& fields, PermissionDef& def) {
  fields.optional<ProtectionName>("protection", def.protection);
  fields.unless_empty<ListOf<Scalar>>("gids", def.gids);
}

struct StepFields {
  void operator()(Install& step) const { describe_apk(fields, step.apk); }
  void operator()(Uninstall& step) const { describe_uninstall(fields, step); }
  void operator()(Load& step) const {
    fields.required("xml", step.files.packages_xml);
    fields.unless_empty<ListOf<ObjectOf<describe_apk>>>("apks", step.apks);
    fields.unless_empty<FilesByUser>("runtime_xml", step.files.runtime_permissions_xml);
  }
  void operator()(RuntimeChange& step) const {
    fields.required("package", step.package);
    fields.required("permission", step.permission);
    fields.required("user", step.user);
  }
  void operator()(CheckPermission& step) const {
    fields.required("permission", step.permission);
    fields.required("uid", step.uid);
  }
  void operator()(Reboot) const {}
  void operator()(GetState) const {}

  Fields& fields;
};

void write_grants(Writer owner, const Grants& grants) {
  owner["permissions"].texts(grants.install);
  const Writer runtime = owner["runtime"].object();
  for (const auto& [user, held] : grants.runtime) runtime[std::to_string(user.value)].texts(held);
}

struct ResultWriter {
  void operator()(std::monostate) const {}
  void operator()(Failure failure) const { write_result(out, failure); }
  void operator()(AppId id) const { write_result(out, id); }
  void operator()(const Freed& freed) const { write_result(out, freed); }
  void operator()(bool granted) const { out["granted"].boolean(granted); }
  void operator()(const Error& error) const {
    if (error.code == ErrorCode::kSecurity) return out["error"].text("SecurityException");
    if (error.code != ErrorCode::kIllegalArgument) return write_error(out, error);
    out["error"].text("IllegalArgumentException");
  }
  void operator()(const State& state) const {
    const Writer packages = out["packages"].array();
    for (const auto& [name, package] : state.packages) {
      const Writer entry = packages.append();
      write_record(entry, name, package.app_id, package.shared_user, package.scanned);
      if (!package.shared_user) write_grants(entry, package.grants);
    }
    const Writer shared_users = out["shared_users"].array();
    for (const auto& [name, shared] : state.shared_users) {
      const Writer entry = shared_users.append();
      entry["name"].text(name);
      entry["app_id"].number(shared.app_id.value);
      entry["members"].texts(shared.members);
      write_grants(entry, shared.grants);
    }
  }

  Writer out;
};

}  // namespace

void describe_scenario(Fields& args, Scenario& scenario) {
  static const Device usual;
  Device& device = scenario.device;
  args.optional<ListOf<DeviceUser>>("users", device.users, usual.users);
  args.unless_empty<scenario::MapOf<ObjectOf<describe_permission>>>("permission_defs",
                                                                    device.permissions);
  args.unless_empty<ListOf<ObjectOf<describe_apk>>>("system", device.system);
  args.steps(scenario.steps,
             [](Fields& fields, Step& step) { std::visit(StepFields{fields}, step); });
}

void write_step_result(Writer out, const StepResult& result) {
  std::visit(ResultWriter{out.object()}, result);
}

}  // namespace uidspec::pm
