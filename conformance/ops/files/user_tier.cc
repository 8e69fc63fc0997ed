// Which userlist.xml and N.xml a device writes, and where Android's readers depart from a plain
// reading of others.
#include <algorithm>
#include <iterator>
#include <set>

#include "ops/files/restriction_keys.h"
#include "ops/files/tier.h"
#include "ops/files/written.h"

namespace uidspec {
namespace {

using xml::Attribute;
using xml::Element;

constexpr std::int32_t kLastUserIdOfADevice = 21474;
constexpr std::int32_t kNoProfileGroup = -10000;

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
    findings.unspecified_if(child.tag() != "device_policy_local_restrictions" ||
                            count_descendants(child, child.tag()) > 0);
    findings.strict_if(tag != "restrictions" || count_children(child, tag) > 0 ||
                       document.encoding() != xml::Encoding::kText);
  }
}

}  // namespace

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
