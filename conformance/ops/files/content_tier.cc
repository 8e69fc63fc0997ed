// Which trees a device writes, and where Android's readers depart from a plain reading of others.
#include <algorithm>
#include <charconv>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "ops/files/restriction_keys.h"
#include "ops/files/tier.h"

namespace uidspec {
namespace {

using xml::Attribute;
using xml::Element;

constexpr std::int32_t kLastInstalledAppId = 19999;  // Process.LAST_APPLICATION_UID.
constexpr std::int32_t kLastUserIdOfADevice = 21474;
constexpr std::int32_t kNoProfileGroup = -10000;

// The number, if it is there as Android writes one: an int, or its plain decimal text.
std::optional<std::int32_t> written_number(const Attribute* attribute) {
  if (attribute == nullptr) return std::nullopt;
  const std::optional<std::int32_t> number = attribute->int32();
  if (!number || attribute->type == xml::Type::kInt) return number;
  const bool is_plain = attribute->is_string() && attribute->bytes == std::to_string(*number);
  return is_plain ? number : std::nullopt;
}

// The same for a truth value.
std::optional<bool> written_truth(const Attribute& attribute) {
  if (attribute.type >= xml::Type::kTrue) return attribute.type == xml::Type::kTrue;
  if (!attribute.is_string() || (attribute.bytes != "true" && attribute.bytes != "false"))
    return std::nullopt;
  return attribute.bytes == "true";
}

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

std::size_t count_children(const Element& parent, std::string_view tag) {
  std::size_t count = 0;
  for (const Element& child : parent.children()) count += child.tag() == tag ? 1 : 0;
  return count;
}

std::size_t count_descendants(const Element& parent, std::string_view tag) {
  std::size_t count = 0;
  for (const Element& child : parent.children())
    count += (child.tag() == tag ? 1 : 0) + count_descendants(child, tag);
  return count;
}

// Whether one of `tags` stands deeper in `parent` than among its children.
bool has_nested(const Element& parent, std::initializer_list<std::string_view> tags) {
  for (const Element& child : parent.children()) {
    if (child.children().empty()) continue;
    for (const std::string_view tag : tags) {
      if (count_descendants(child, tag) > 0) return true;
    }
  }
  return false;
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

// UserRestrictionsUtils.readRestrictions keeps only the keys that it knows, and from Android 12,
// the first with ABX, only the true ones.
void judge_restrictions(const Element& restrictions, xml::Encoding encoding,
                        TierFindings& findings) {
  for (const Attribute& attribute : restrictions.attributes()) {
    const auto is_in = [&](const auto& keys) {
      return std::find(std::begin(keys), std::end(keys), attribute.name) != std::end(keys);
    };
    const bool is_old = is_in(kRestrictionsOfAndroid11);
    const std::optional<bool> value = written_truth(attribute);
    findings.unspecified_if(!value || !(is_old || is_in(kLaterRestrictions)));
    findings.unspecified_if(value == false && (!is_old || encoding != xml::Encoding::kText));
  }
}

// A number that every release from 4.2 writes, and that is never negative.
void judge_counter(const Attribute* attribute, TierFindings& findings) {
  const std::optional<std::int32_t> number = written_number(attribute);
  findings.unspecified_if(attribute != nullptr && !number);
  findings.strict_if(number.value_or(-1) < 0);
}

void judge_user_id(const Attribute* attribute, TierFindings& findings) {
  const std::int32_t id = written_number(attribute).value_or(-1);
  findings.unspecified_if(id < 0);
  findings.strict_if(id > kLastUserIdOfADevice);
}

// UserManagerService.readUserLP takes the last element with this tag, however deep it lies. Only
// Android 11 to 13 keep it from looking into the device policy's restrictions.
void judge_user_child(const xml::Document& document, std::string_view tag, TierFindings& findings) {
  findings.unspecified_if(count_children(document.root(), tag) > 1);
  for (const Element& child : document.root().children()) {
    if (count_descendants(child, tag) == 0) continue;
    findings.unspecified_if(child.tag() != "device_policy_local_restrictions");
    findings.strict_if(tag != "restrictions" || count_children(child, tag) > 0 ||
                       document.encoding() != xml::Encoding::kText);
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

Tier user_list_content_tier(const xml::Document& document) {
  const Element& root = document.root();
  TierFindings findings;
  judge_counter(root.find("version"), findings);
  // UserManagerService.readUserListLP raises the next serial number above every id.
  const std::int32_t next_serial = written_number(root.find("nextSerialNumber")).value_or(-1);
  std::set<std::int32_t> ids;
  for (const Element& user : root.children()) {
    // It also throws on a bad id of the device's owner.
    findings.unspecified_if(user.tag().ends_with("OwnerUserId") &&
                            !written_number(user.find("id")));
    if (user.tag() != "user") continue;
    judge_user_id(user.find("id"), findings);
    const std::int32_t id = written_number(user.find("id")).value_or(-1);
    findings.unspecified_if(id >= next_serial || !ids.insert(id).second);
    findings.strict_if(!ids.empty() && id < *ids.rbegin());
  }
  findings.unspecified_if(ids.empty() || has_nested(root, {"user", "guestRestrictions"}) ||
                          count_children(root, "guestRestrictions") > 1);
  const Element* guest = root.child("guestRestrictions");
  if (guest != nullptr && !guest->children().empty()) {
    const Element& first = *guest->children().begin();
    findings.unspecified_if(first.tag() != "restrictions");
    judge_restrictions(first, document.encoding(), findings);
  }
  return findings.tier();
}

Tier user_content_tier(const xml::Document& document) {
  const Element& root = document.root();
  TierFindings findings;
  judge_user_id(root.find("id"), findings);
  judge_counter(root.find("serialNumber"), findings);
  // With a vendor's flag in the top bit, the flags are a negative number.
  if (written_number(root.find("flags")).value_or(0) < 0) {
    findings.add(Tier::kQuirk);
  } else {
    judge_counter(root.find("flags"), findings);
  }
  if (const Attribute* group = root.find("profileGroupId")) {
    judge_counter(group, findings);
    findings.unspecified_if(written_number(group) == kNoProfileGroup);
  }
  if (const Attribute* partial = root.find("partial")) {
    findings.unspecified_if(!written_truth(*partial));
    findings.strict_if(written_truth(*partial) == false);
  }
  findings.unspecified_if(root.child("userProperties") != nullptr && root.find("type") == nullptr);
  // RestrictionsSet.readRestrictions throws on a bad id.
  for (const Element& element : document.elements())
    findings.unspecified_if(element.tag() == "restrictions_user" &&
                            !written_number(element.find("user_id")));
  judge_user_child(document, "name", findings);
  judge_user_child(document, "restrictions", findings);
  if (const Element* name = root.child("name"))
    findings.unspecified_if(name->text().empty() || !name->children().empty());
  if (const Element* restrictions = root.child("restrictions"))
    judge_restrictions(*restrictions, document.encoding(), findings);
  return findings.tier();
}

}  // namespace uidspec
