// Which packages.xml and runtime-permissions.xml a device writes, and where Android's readers
// depart from a plain reading of others.
#include <charconv>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "ops/files/tier.h"
#include "ops/files/written.h"

namespace uidspec {
namespace {

using xml::Attribute;
using xml::Element;

constexpr std::int32_t kLastInstalledAppId = 19999;  // Process.LAST_APPLICATION_UID.

// The `name` of `element`; empty if it has none that is a string.
std::string_view written_name(const Element& element) {
  const Attribute* name = element.find("name");
  return name != nullptr && name->is_string() ? name->bytes : "";
}

// Whether Integer.parseInt(value, 16) reads it.
bool is_hex_flags(const Attribute& attribute) {
  const std::string digits = attribute.spelled();
  const char* const end = digits.data() + digits.size();
  std::int32_t flags = 0;
  const std::from_chars_result read = std::from_chars(digits.data(), end, flags, 16);
  return read.ec == std::errc() && read.ptr == end;
}

// Whether `text` has the form in which UUID.toString writes.
bool is_uuid(std::string text) {
  for (char& c : text) c = (c >= '0' && c <= '9') || (c >= 'a' && c <= 'f') ? 'x' : c;
  return text == "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
}

// The parts of an entry that are in no result, but that Android's reader may throw on.
void judge_other_parts(const Element& entry, TierFindings& findings) {
  const std::optional<std::string> domain_set = entry.get("domainSetId");
  findings.unspecified_if(domain_set && !is_uuid(*domain_set));
  for (const Element& child : entry.children()) {
    if (child.tag().ends_with("-keyset")) {
      const Attribute* id = child.find("identifier");
      findings.unspecified_if(id == nullptr ||
                              !(id->type == xml::Type::kLong || written_number(id)));
    }
    if (child.tag() != "perms") continue;
    for (const Element& item : child.children()) findings.strict_if(written_name(item).empty());
  }
}

// Settings.readPackageLPw and readSharedUserLPw drop an entry that they cannot use, and read on.
void judge_package_entries(const Element& root, TierFindings& findings) {
  std::set<std::pair<std::string_view, std::string_view>> names;  // With their tags.
  std::map<std::int32_t, bool> is_shared_by_id;
  std::set<std::int32_t> joined_ids;
  for (const Element& entry : root.children()) {
    findings.unspecified_if(entry.tag() == "version" &&
                            !(written_number(entry.find("sdkVersion")) &&
                              written_number(entry.find("databaseVersion"))));
    const bool is_package = entry.tag() == "package";
    if (!is_package && entry.tag() != "shared-user") continue;
    const std::string_view name = written_name(entry);
    findings.unspecified_if(name.empty() || !names.emplace(entry.tag(), name).second);
    findings.strict_if(!is_valid_package_name(name));
    findings.unspecified_if(is_package && entry.find("codePath") == nullptr);
    judge_other_parts(entry, findings);

    const Attribute* own = entry.find("userId");
    const Attribute* joined = is_package ? entry.find("sharedUserId") : nullptr;
    findings.strict_if(own != nullptr && joined != nullptr);
    const bool is_member = joined != nullptr && (own == nullptr || written_number(own) == 0);
    const std::int32_t id = written_number(is_member ? joined : own).value_or(0);
    findings.unspecified_if(id < 1);
    findings.strict_if(id > kLastInstalledAppId);
    if (is_member) {
      joined_ids.insert(id);
    } else {
      findings.unspecified_if(!is_shared_by_id.emplace(id, !is_package).second);
    }
  }
  for (const std::int32_t id : joined_ids) findings.unspecified_if(!is_shared_by_id[id]);
  findings.strict_if(has_nested(root, {"package", "shared-user"}));
}

// The children of `list` with this tag, each of which names a permission.
void judge_grants(const Element& list, std::string_view tag, TierFindings& findings) {
  std::map<std::string_view, bool> is_granted_by_name;
  for (const Element& item : list.children()) {
    findings.strict_if(item.tag() != tag || !item.children().empty());
    if (item.tag() != tag) continue;
    const Attribute* granted = item.find("granted");
    const Attribute* flags = item.find("flags");
    const std::optional<bool> is_granted = granted != nullptr ? written_truth(*granted) : true;
    findings.unspecified_if(written_name(item).empty() || !is_granted);
    findings.unspecified_if(flags != nullptr && !is_hex_flags(*flags));
    const auto [first, is_new] = is_granted_by_name.emplace(written_name(item), is_granted == true);
    findings.strict_if(!is_new);
    findings.unspecified_if(first->second != is_granted);
  }
}

}  // namespace

bool is_valid_package_name(std::string_view name) {
  bool is_at_front = true;
  for (const char c : name) {
    const bool is_letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    const bool may_follow = (c >= '0' && c <= '9') || c == '_';
    if (!is_letter && c != '.' && (is_at_front || !may_follow)) return false;
    is_at_front = c == '.';
  }
  return name == "android" || name.find('.') != std::string_view::npos;
}

Tier package_ids_content_tier(const xml::Document& document) {
  TierFindings findings;
  judge_package_entries(document.root(), findings);
  return findings.tier();
}

Tier install_permissions_content_tier(const xml::Document& document) {
  TierFindings findings;
  judge_package_entries(document.root(), findings);
  for (const Element& owner : document.root().children()) {
    if (owner.tag() != "package" && owner.tag() != "shared-user") continue;
    findings.strict_if(count_descendants(owner, "perms") != (owner.child("perms") ? 1 : 0));
    for (const Element& list : owner.children()) {
      if (list.tag() != "perms") continue;
      judge_grants(list, "item", findings);
      // Android credits what stands under a member to its shared user.
      findings.strict_if(!list.children().empty() && owner.find("sharedUserId") != nullptr);
    }
  }
  return findings.tier();
}

Tier runtime_permissions_content_tier(const xml::Document& document) {
  const Element& root = document.root();
  const auto has = [&](std::string_view tag) { return count_descendants(root, tag) > 0; };
  const bool is_from_11 = root.child("package") != nullptr ||
                          (root.child("pkg") == nullptr && has("permission") && !has("item"));
  TierFindings findings;
  const Attribute* version = root.find("version");
  findings.unspecified_if(version != nullptr && !written_number(version));
  findings.unspecified_if(root.child("package") != nullptr && root.child("pkg") != nullptr);
  // The reader of Android 6 to 10 looks into unknown elements; its successor does not.
  if (has_nested(root, {"pkg", "package", "shared-user"}))
    findings.add(is_from_11 ? Tier::kStrict : Tier::kUnspecified);
  std::set<std::pair<std::string_view, std::string_view>> names;  // With their tags.
  for (const Element& owner : root.children()) {
    if (owner.tag() != "pkg" && owner.tag() != "package" && owner.tag() != "shared-user") {
      findings.strict_if(!owner.children().empty());
      continue;
    }
    const std::string_view name = written_name(owner);
    findings.unspecified_if(name.empty() || !names.emplace(owner.tag(), name).second);
    findings.strict_if(!is_valid_package_name(name));
    findings.unspecified_if(owner.child(is_from_11 ? "item" : "permission") != nullptr);
    findings.unspecified_if(!is_from_11 && has_nested(owner, {"item"}));
    judge_grants(owner, is_from_11 ? "permission" : "item", findings);
    for (const Element& item : owner.children()) {
      const bool has_flags = item.find("flags") != nullptr;
      findings.strict_if(item.find("granted") == nullptr || !has_flags);
      findings.unspecified_if(item.tag() == "permission" && !has_flags);
    }
  }
  return findings.tier();
}

}  // namespace uidspec
