#include "packages/package_parser.h"

#include "uidspec/formats/words.h"

namespace uidspec::pm {
namespace {

// FileUtils.isValidExtFilename, for a dotted name.
bool is_file_name(std::string_view name) {
  return name != "." && name != ".." && name.size() <= 255;
}

}  // namespace

tl::expected<void, Failure> parse_package(std::string_view package, std::string_view shared_user,
                                          const Certificates& certs) {
  if (package != "android") {
    if (!is_dotted_name(package) || !is_file_name(package)) {
      return Refused(Failure::kBadPackageName);
    }
    if (!shared_user.empty() && !is_dotted_name(shared_user)) {
      return Refused(Failure::kBadSharedUserId);
    }
  }
  if (certs.empty()) return Refused(Failure::kNoCertificates);
  return {};
}

}  // namespace uidspec::pm
