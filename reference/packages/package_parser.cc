#include "packages/package_parser.h"

namespace uidspec::pm {
namespace {

// PackageParser.validateName: at least one dot, and each part empty or [A-Za-z][A-Za-z0-9_]*.
bool is_dotted_name(std::string_view name) {
  char previous = '.';
  for (const char c : name) {
    const bool may_start = c == '.' || ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z');
    const bool may_follow = c == '_' || ('0' <= c && c <= '9');
    if (!may_start && !(may_follow && previous != '.')) return false;
    previous = c;
  }
  return name.find('.') != name.npos;
}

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
