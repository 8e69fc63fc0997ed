#include "uidspec/formats/package_listings.h"

#include <utility>

#include "uidspec/formats/line_files.h"
#include "uidspec/formats/package_files.h"
#include "uidspec/formats/xml.h"
#include "uidspec/ids/user_handle.h"

namespace uidspec {
namespace {

// Android finds the host of the SDK sandbox by its service, which the files do not show.
std::optional<AppId> sdk_sandbox_host(const std::map<std::string, AppId>& packages) {
  for (const char* name : {"com.google.android.sdksandbox", "com.android.sdksandbox"}) {
    if (const auto host = packages.find(name); host != packages.end()) return host->second;
  }
  return std::nullopt;
}

}  // namespace

Result<std::map<std::string, AppId>> read_app_ids(std::string_view bytes) {
  if (!xml::looks_like_xml(bytes)) return read_packages_list(bytes);
  return xml::decode(bytes).and_then(read_package_ids).map([](PackageIds ids) {
    return std::move(ids.packages);
  });
}

std::set<std::string> packages_for_uid(const std::map<std::string, AppId>& packages, Uid uid,
                                       ApiLevel api) {
  if (uid.value < 0 || is_isolated(uid, api)) return {};
  std::optional<AppId> app_id = get_app_id(uid);
  if (api >= ApiLevel{33} && kSdkSandboxIds.contains(app_id->value)) {
    app_id = sdk_sandbox_host(packages);
  }
  std::set<std::string> names;
  for (const auto& [name, id] : packages) {
    if (id == app_id) names.insert(name);
  }
  return names;
}

}  // namespace uidspec
