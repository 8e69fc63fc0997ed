// Manifests, as people write them and as aapt compiles them.
#include <string>
#include <utility>

#include "ops/files/samples.h"

namespace uidspec::gen {
namespace {

// One of android.R.attr.
struct AndroidAttribute {
  const char* name;
  std::uint32_t id;
};
constexpr AndroidAttribute kLabel{"label", 0x01010001};
constexpr AndroidAttribute kName{"name", 0x01010003};
constexpr AndroidAttribute kSharedUserId{"sharedUserId", 0x0101000b};
constexpr AndroidAttribute kVersionCode{"versionCode", 0x0101021b};
constexpr AndroidAttribute kMaxSdkVersion{"maxSdkVersion", 0x01010271};

class ManifestWriter {
 public:
  ManifestWriter(Random& random, Form form, ApiLevel api)
      : random_(random),
        api_(api),
        is_text_(form == Form::kText),
        prefix_(random.pick({"android", "android", "android", "a", "n0"})),
        is_renamed_(!is_text_ && random.one_in(4)) {}

  XmlSample<ManifestFile> run() {
    builder_.open("manifest");
    if (is_text_) builder_.attribute("xmlns:" + prefix_, kAndroidNamespace);
    // aapt sorts attributes by id, and puts those without one last.
    if (random_.one_in(2)) {
      const std::string id = random_.pick({"android.uid.system", "a.shared", "a.shared", ""});
      add(kSharedUserId, id);
      if (!id.empty()) content_.shared_user = id;
    }
    if (random_.one_in(3)) add(kVersionCode, "7", xml::Compiled::kInteger);
    content_.package = numbered_package(random_, 1);
    builder_.attribute("package", *content_.package);
    for (int count = random_.between(0, 3); count > 0; --count) add_permission();
    if (random_.one_in(2)) {
      builder_.open("application");
      add(kLabel, "App " + odd_user_name(random_));
      builder_.close();
    }
    return {builder_.close().finish(), std::move(content_)};
  }

 private:
  void add(AndroidAttribute attribute, std::string_view value,
           xml::Compiled compiled = xml::Compiled::kString) {
    if (is_text_) {
      builder_.attribute(prefix_ + ":" + attribute.name, value);
      return;
    }
    // Obfuscators change the names, since Android goes by the ids.
    const std::string name =
        is_renamed_ ? "x" + std::to_string(attribute.id & 0xFF) : attribute.name;
    builder_.attribute({name, value, xml::Type::kString, true, attribute.id, compiled});
  }

  void add_permission() {
    std::string name = numbered_permission(random_, 1);
    // A pool spells a length from 128 on in two units, and in UTF-8 has two lengths.
    if (random_.one_in(16)) name.append(static_cast<std::size_t>(random_.between(100, 270)), 'X');
    if (random_.one_in(16)) name += random_.pick({".权限", ".😀"});
    const std::string_view tag =
        random_.one_in(3) ? random_.pick({"permission", "permission", "uses-permission-sdk-23",
                                          "uses-permission-sdk-m"})
                          : "uses-permission";
    builder_.open(tag);
    add(kName, name);
    if (tag != "permission" && random_.one_in(8))
      add(kMaxSdkVersion, std::to_string(api_.value), xml::Compiled::kInteger);
    builder_.close();
    if (tag == "uses-permission" || (tag != "permission" && api_ >= ApiLevel{23}))
      content_.permissions.insert(std::move(name));
  }

  Random& random_;
  const ApiLevel api_;
  const bool is_text_;
  const std::string prefix_;
  const bool is_renamed_;
  xml::Builder builder_;
  ManifestFile content_;
};

}  // namespace

XmlSample<ManifestFile> manifest_sample(Random& random, Form form, ApiLevel api) {
  return ManifestWriter(random, form, api).run();
}

}  // namespace uidspec::gen
