// AndroidManifest.xml, as people write it and as aapt compiles it. That of a full phone has nothing
// odd in it, so that only its size can fail a port.
#include <string>
#include <vector>

#include "device/xml/files.h"
#include "device/xml/serializer.h"

namespace uidspec::device {
namespace {

// One of android.R.attr.
struct AndroidAttribute {
  const char* name;
  std::uint32_t id;
};
constexpr AndroidAttribute kLabelAttribute{"label", 0x01010001};
constexpr AndroidAttribute kNameAttribute{"name", 0x01010003};
constexpr AndroidAttribute kSharedUserIdAttribute{"sharedUserId", 0x0101000b};
constexpr AndroidAttribute kVersionCodeAttribute{"versionCode", 0x0101021b};
constexpr AndroidAttribute kMaxSdkVersionAttribute{"maxSdkVersion", 0x01010271};

// A package may also request what no package defines, which the device then has no record of.
std::vector<std::string> requested_permissions(const Device& device) {
  const Package& package = device.chosen_package();
  const Permissions& held = device.permissions_of(package);
  std::vector<std::string> names(held.install.begin(), held.install.end());
  for (const RuntimePermission& permission : held.runtime) names.emplace_back(permission.name);
  gen::Random random = choices(package.details, 'r');
  if (!random.one_in(4) || is_full_phone(device)) return names;
  names.emplace_back(random.pick({"SYNC", "com.a.权限", "com.a.😀", "com.a.read"}));
  // A pool spells a length from 128 on in two units, and in UTF-8 has two lengths.
  if (random.one_in(3)) names.back().append(random.between(100, 270), 'X');
  return names;
}

class ManifestWriter {
 public:
  ManifestWriter(const Device& device, bool is_compiled)
      : device_(device),
        random_(choices(device.chosen_package().details, 'm')),
        is_compiled_(is_compiled),
        prefix_(random_.pick({"android", "android", "android", "a", "n0"})),
        is_renamed_(random_.one_in(4) && !is_full_phone(device)) {}

  xml::Document run() {
    const Package& package = device_.chosen_package();
    out_.open("manifest");
    if (!is_compiled_) out_.attribute("xmlns:" + prefix_, kAndroidNamespace);
    // aapt sorts attributes by id, and puts those without one last.
    if (!package.shared_user.empty() || random_.one_in(16))
      add(kSharedUserIdAttribute, package.shared_user);
    if (random_.one_in(3)) add(kVersionCodeAttribute, "7", xml::Compiled::kInteger);
    out_.attribute("package", package.name);
    if (random_.one_in(4)) add_named("permission", package.name + ".permission.OWN_RECEIVER");
    for (const std::string& name : requested_permissions(device_)) add_request(name);
    out_.open("application");
    add(kLabelAttribute, random_.pick({"App", "<\"a\" & 'b'>", "机主😀"}));
    // The manifests of a large device's packages have hundreds of components.
    for (std::size_t i = 1; i < device_.packages.size(); ++i)
      add_named("activity", package.name + ".ui.Screen" + std::to_string(i) + "Activity");
    return out_.close().close().finish();
  }

 private:
  void add(AndroidAttribute attribute, std::string_view value,
           xml::Compiled compiled = xml::Compiled::kString) {
    if (!is_compiled_) {
      out_.attribute(prefix_ + ":" + attribute.name, value);
      return;
    }
    // Obfuscators change the names, since Android goes by the ids.
    const std::string name =
        is_renamed_ ? "x" + std::to_string(attribute.id & 0xFF) : attribute.name;
    out_.attribute({name, value, xml::Type::kString, true, attribute.id, compiled});
  }

  void add_named(std::string_view tag, const std::string& name) {
    out_.open(tag);
    add(kNameAttribute, name);
    out_.close();
  }

  void add_request(const std::string& name) {
    const bool is_from_23 =
        device_.api >= ApiLevel{23} && random_.one_in(6) && !is_full_phone(device_);
    out_.open(is_from_23 ? random_.pick({"uses-permission-sdk-23", "uses-permission-sdk-m"})
                         : "uses-permission");
    add(kNameAttribute, name);
    if (random_.one_in(8))
      add(kMaxSdkVersionAttribute, std::to_string(device_.api.value), xml::Compiled::kInteger);
    out_.close();
  }

  const Device& device_;
  gen::Random random_;
  const bool is_compiled_;
  const std::string prefix_;
  const bool is_renamed_;
  xml::Builder out_;
};

}  // namespace

xml::Document manifest_source(const Device& device) { return ManifestWriter(device, false).run(); }

xml::Document compiled_manifest(const Device& device) { return ManifestWriter(device, true).run(); }

ManifestFile manifest(const Device& device) {
  const Package& package = device.chosen_package();
  const std::vector<std::string> names = requested_permissions(device);
  ManifestFile file{package.name, std::nullopt, {names.begin(), names.end()}};
  if (!package.shared_user.empty()) file.shared_user = package.shared_user;
  return file;
}

}  // namespace uidspec::device
