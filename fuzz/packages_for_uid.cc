// From a uid to its packages, in packages.xml or packages.list.
#include "ops/random.h"
#include "support/line_laws.h"
#include "uidspec/formats/package_listings.h"
#include "uidspec/ids/ranges.h"

namespace uidspec::fuzz {
namespace {

void check_look_ups(const std::map<std::string, AppId>& packages, std::int32_t user) {
  for (const auto& [name, id] : packages) {
    if (id.value < 0 || id.value > kApplicationIds.last) continue;
    const auto found = packages_for_uid(packages, Uid{user * kPerUserRange + id.value}, kLastApi);
    require(found.contains(name), "a package is found by its uid in any user", name);
    for (const std::string& other : found) {
      require(packages.at(other) == id, "only packages with the uid's app id are found", other);
    }
  }
  for (const std::int32_t uid : {-1, 99005, 1090005}) {
    require(packages_for_uid(packages, Uid{uid}, kLastApi).empty(),
            "a negative or isolated uid has no package");
  }
  const auto hosts = packages_for_uid(packages, Uid{20024}, kLastApi);
  require(hosts.empty() != (packages.contains("com.android.sdksandbox") ||
                            packages.contains("com.google.android.sdksandbox")),
          "a sandbox's uid has packages exactly if the file has a host");
}

}  // namespace

void fuzz_packages_for_uid(std::string_view bytes) {
  check_sample("packages_for_uid", bytes);
  const auto packages = read_app_ids(bytes);
  if (!packages) return check_refusal(packages.error());
  check_look_ups(*packages, gen::Random(bytes).between(0, 21473));
}

}  // namespace uidspec::fuzz
