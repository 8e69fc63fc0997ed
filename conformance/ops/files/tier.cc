#include "ops/files/tier.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <set>
#include <string>

#include "ops/files/shrink.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

enum class FileKind { kSystem, kInstallPermissions, kRuntimePermissions, kManifest, kAnyAbx };

bool mentions(std::string_view text, std::string_view phrase) {
  return text.find(phrase) != std::string_view::npos;
}

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

// Whether one reader may take `text` for a number and another not: "+5", " 5" or "05", but not
// "5", "5x" or "4294967301".
bool is_doubtful_number(std::string text) {
  const std::size_t size = text.size();
  std::erase_if(text, [](char c) { return mentions("+ \t\r\n", {&c, 1}); });
  if (text.empty() || text.find_first_not_of("0123456789", text[0] == '-') != std::string::npos) {
    return false;
  }
  return text.size() != size || (text != "0" && text[text[0] == '-'] == '0');
}

bool is_odd_field(const gen::Node& node, const gen::Field& field) {
  const xml::Attribute attribute{field.name, field.bytes, field.type};
  const std::string value = attribute.spelled();
  if (node.tag == "restrictions" || is_among(field.name, {"granted", "partial"})) {
    return !is_among(value, {"true", "false"});
  }
  if (field.name == "name") return value.empty();
  const bool is_id = is_among(field.name, {"userId", "sharedUserId", "id"});
  const bool is_count = is_among(node.tag, {"user", "users"}) &&
                        is_among(field.name, {"serialNumber", "flags", "profileGroupId",
                                              "nextSerialNumber", "version"});
  if (!is_id && !is_count) return false;
  return (field.type != xml::Type::kInt && !attribute.is_string()) || is_doubtful_number(value) ||
         (is_count && !attribute.int32());
}

std::optional<std::string> field_value(const gen::Node& node, std::string_view name) {
  const auto field = std::find_if(node.fields.begin(), node.fields.end(),
                                  [&](const gen::Field& each) { return each.name == name; });
  if (field == node.fields.end()) return std::nullopt;
  return xml::Attribute{name, field->bytes, field->type}.spelled();
}

// Whether `node` or a descendant repeats or lacks what Android writes once.
bool is_odd_system_node(const gen::Node& node) {
  if (node.tag == "name" && (!node.text || node.text->empty() || !node.children.empty()))
    return true;
  if (field_value(node, "userId") && field_value(node, "sharedUserId")) return true;
  std::set<std::string> seen;
  for (const gen::Node& child : node.children) {
    const std::optional<std::string> name = field_value(child, "name");
    const bool is_single =
        name || is_among(child.tag, {"name", "restrictions", "guestRestrictions", "perms"});
    if (is_single && !seen.insert(child.tag + " " + name.value_or("")).second) return true;
    const auto shared_id = child.tag == "shared-user" ? field_value(child, "userId") : std::nullopt;
    if (shared_id && !seen.insert(*shared_id).second) return true;
  }
  return std::any_of(node.fields.begin(), node.fields.end(),
                     [&](auto& field) { return is_odd_field(node, field); }) ||
         std::any_of(node.children.begin(), node.children.end(), is_odd_system_node);
}

bool mixes_permission_layouts(const gen::Node& root) {
  std::set<bool> layouts;
  for (const gen::Node& owner : root.children) {
    if (is_among(owner.tag, {"pkg", "package"})) layouts.insert(owner.tag == "pkg");
    for (const gen::Node& item : owner.children) {
      if (is_among(item.tag, {"item", "permission"})) layouts.insert(item.tag == "item");
    }
  }
  return layouts.size() > 1;
}

// aapt refuses a manifest without a package, a nameless `uses-permission` and an empty name.
bool is_odd_manifest(const gen::Node& root, bool is_text) {
  const auto is_empty = [](const gen::Field& field) { return field.bytes.empty(); };
  if ((!is_text && !field_value(root, "package")) ||
      std::any_of(root.fields.begin(), root.fields.end(), is_empty))
    return true;
  return std::any_of(root.children.begin(), root.children.end(), [&](const gen::Node& child) {
    const auto is_name = [&](const gen::Field& field) {
      return !is_empty(field) && (field.resource_id == 0x01010003 || field.name.ends_with(":name"));
    };
    return child.tag == "uses-permission" &&
           std::none_of(child.fields.begin(), child.fields.end(), is_name);
  });
}

// Java's releases differ in the digits that they print for some long fractions.
bool has_long_fraction(const gen::Node& node) {
  return std::any_of(
             node.fields.begin(), node.fields.end(),
             [](const gen::Field& field) {
               return (field.type == xml::Type::kFloat || field.type == xml::Type::kDouble) &&
                      xml::Attribute{field.name, field.bytes, field.type}.spelled().size() > 8;
             }) ||
         std::any_of(node.children.begin(), node.children.end(), has_long_fraction);
}

// XML's editions differ on which characters beyond ASCII a name may hold.
bool has_wide_name(const gen::Node& node) {
  const auto is_wide = [](const std::string& name) {
    return std::any_of(name.begin(), name.end(), [](char c) { return (c & 0x80) != 0; });
  };
  return is_wide(node.tag) ||
         std::any_of(node.fields.begin(), node.fields.end(),
                     [&](const gen::Field& field) { return is_wide(field.name); }) ||
         std::any_of(node.children.begin(), node.children.end(), has_wide_name);
}

bool is_odd_tree(FileKind kind, const EditableFile& file) {
  const gen::Node& root = file.root;
  const bool is_text = file.form == gen::Form::kText;
  if (is_text ? has_wide_name(root) : !file.is_exact) return true;
  if (kind == FileKind::kAnyAbx) return has_long_fraction(root);
  if (kind == FileKind::kManifest) return is_odd_manifest(root, is_text);
  if (root.tag == "user" && !(field_value(root, "serialNumber") && field_value(root, "flags")))
    return true;
  if (root.tag == "users" &&
      !(field_value(root, "nextSerialNumber") && field_value(root, "version")))
    return true;
  if (kind == FileKind::kRuntimePermissions && mixes_permission_layouts(root)) return true;
  return file.form >= gen::Form::kAxmlUtf16 || is_odd_system_node(root);
}

// Whether `message` gives one of the causes that the protocol names.
bool is_required_refusal(std::string_view message) {
  constexpr std::array kCauses = {"the file is cut: ",
                                  "the file is empty",
                                  "a DOCTYPE is not allowed",
                                  "is not the root of",
                                  "not a decimal 32-bit integer",
                                  "this is not binary XML"};
  return std::any_of(kCauses.begin(), kCauses.end(),
                     [&](const char* cause) { return mentions(message, cause); });
}

// The well-formed files that the model refuses all go beyond ASCII, or declare something unusual.
bool is_surely_ill_formed(std::string_view bytes, std::string_view message) {
  return xml::detect_encoding(bytes) == xml::Encoding::kText && !mentions(message, "declar") &&
         std::none_of(bytes.begin(), bytes.end(),
                      [](char c) { return (c & 0x80) != 0 || c == '\0'; });
}

Tier tree_tier(FileKind kind, const FileInput& input, const Result<Json>& result) {
  const auto unspecified_if = [](bool is_free) {
    return is_free ? Tier::kUnspecified : Tier::kRequired;
  };
  const bool is_refused_at_will = !result && !is_required_refusal(result.error().message);
  if (!input.document())
    return unspecified_if(is_refused_at_will &&
                          !is_surely_ill_formed(input.bytes(), result.error().message));
  // This op's result holds no id, so a port need not look at them.
  if (!result && kind == FileKind::kInstallPermissions &&
      mentions(result.error().message, "decimal"))
    return Tier::kUnspecified;
  const std::optional<EditableFile> file = to_editable(input.bytes());
  return unspecified_if(is_refused_at_will || !file || is_odd_tree(kind, *file));
}

}  // namespace

Tier package_ids_tier(const FileInput& input, const Result<Json>& result) {
  return tree_tier(FileKind::kSystem, input, result);
}

Tier install_permissions_tier(const FileInput& input, const Result<Json>& result) {
  return tree_tier(FileKind::kInstallPermissions, input, result);
}

Tier runtime_permissions_tier(const FileInput& input, const Result<Json>& result) {
  return tree_tier(FileKind::kRuntimePermissions, input, result);
}

Tier user_list_tier(const FileInput& input, const Result<Json>& result) {
  return tree_tier(FileKind::kSystem, input, result);
}

Tier user_tier(const FileInput& input, const Result<Json>& result) {
  return tree_tier(FileKind::kSystem, input, result);
}

Tier manifest_tier(const FileInput& input, const Result<Json>& result) {
  return tree_tier(FileKind::kManifest, input, result);
}

Tier abx_tree_tier(const FileInput& input, const Result<Json>& result) {
  return tree_tier(FileKind::kAnyAbx, input, result);
}

Tier rewritten_abx_tier(const FileInput& input, const Result<Json>& result) {
  return tree_tier(FileKind::kAnyAbx, input, result);
}

}  // namespace uidspec
