// Sound trees, in the layouts that Android's writers have used.
#include <array>
#include <bit>
#include <limits>

#include "ops/files/generator.h"
#include "ops/ids/generator.h"

namespace uidspec::gen {
namespace {

using xml::Type;

std::string any_file_permission(Random& random) {
  return random.pick({"android.permission.INTERNET", "android.permission.CAMERA",
                      "android.permission.READ_CONTACTS", "com.example.permission.C2D_MESSAGE",
                      "android.permission.INTERACT_ACROSS_USERS_FULL"});
}

void add_grants(Random& random, Node& list, const std::string& tag) {
  const int first = random.between(0, 5);
  for (int count = random.between(0, 4); count > 0; --count) {
    Node item{tag, {{"name", any_file_permission(random) + std::string(first + count, '_')}}};
    if (random.one_in(3)) item.fields[0].type = Type::kInterned;
    if (!random.one_in(4)) {
      item.fields.push_back(boolean_field("granted", !random.one_in(3)));
      item.fields.push_back(
          number_field("flags", random.pick({0, 0x30, 0xb00, -1}), Type::kIntHex));
    }
    list.children.push_back(std::move(item));
  }
}

Node package_entry(Random& random, std::string tag, std::string name, std::string id_name, int id) {
  Node entry{std::move(tag), {{"name", std::move(name)}, number_field(std::move(id_name), id)}};
  if (random.one_in(2)) {
    const Node cert{"cert",
                    {number_field("index", 0), {"key", "\x30\x82\x04\xa8", Type::kBytesHex}}};
    entry.children.push_back({"sigs", {number_field("count", 1)}, {cert}});
  }
  if (!random.one_in(3)) add_grants(random, entry.children.emplace_back(Node{"perms"}), "item");
  return entry;
}

Node restrictions_node(Random& random) {
  Node node{"restrictions"};
  for (const char* key : {"no_sms", "no_outgoing_calls", "no_debugging_features", "acme_no_fun"}) {
    if (random.one_in(3)) node.fields.push_back(boolean_field(key, !random.one_in(3)));
  }
  return node;
}

Field any_typed_field(Random& random, std::string name) {
  const auto type = static_cast<Type>(random.between(2, 13));
  if (type <= Type::kInterned) return {std::move(name), odd_user_name(random), type};
  if (type <= Type::kBytesBase64) {
    const int size =
        random.one_in(60) ? random.between(32767, 32769) : random.pick({1, 2, 3, 0, 58, 256});
    std::string bytes(size, '\0');
    for (char& byte : bytes) byte = static_cast<char>(size < 100 ? random.below(256) : 0xFB);
    return {std::move(name), std::move(bytes), type};
  }
  if (type >= Type::kTrue) return {std::move(name), "", type};
  const double real = random.pick({1.0, 0.5, -2.25, 16.7, 1e7, -1.25e-5, 0.0});
  if (type == Type::kFloat)
    return number_field(std::move(name), std::bit_cast<std::int32_t>(static_cast<float>(real)),
                        type);
  if (type == Type::kDouble)
    return number_field(std::move(name), std::bit_cast<std::int64_t>(real), type);
  using Limits = std::numeric_limits<std::int64_t>;
  const auto edge = random.pick<std::int64_t>(
      {0, -1, 0x300, 0x80000000, 0x100000000, Limits::min(), Limits::max()});
  return number_field(std::move(name), random.one_in(2) ? edge : any_uid(random).value, type);
}

}  // namespace

Node packages_tree(Random& random) {
  Node root{"packages"};
  if (random.one_in(2)) {
    root.children.push_back({"version", {number_field("sdkVersion", random.between(23, 35))}});
    add_grants(random, root.children.emplace_back(Node{"permissions"}), "item");
  }
  const int first_shared = random.one_in(2) ? any_app_id(random).value / 4 * 4 : 1000;
  const int shared_count = random.between(0, 3);
  for (int number = random.between(1, 6); number > 0; --number) {
    const bool is_member = shared_count > 0 && random.one_in(2);
    const int id =
        is_member ? first_shared + random.between(0, shared_count - 1) : any_app_id(random).value;
    const std::string name = numbered_package(random, number);
    const std::string id_name = is_member ? "sharedUserId" : "userId";
    Node& package = root.children.emplace_back(package_entry(random, "package", name, id_name, id));
    package.fields.insert(package.fields.begin() + 1,
                          {{"codePath", "/data/app/" + name},
                           number_field("ft", 0x17e5a3c2b10 + number, Type::kLongHex)});
    if (random.one_in(5)) {
      root.children.push_back(package_entry(random, "updated-package",
                                            name + random.pick({"", ".old"}), id_name, id ^ 1));
    }
  }
  for (int i = 0; i < shared_count; ++i) {
    const std::string name = std::array{"android.uid.system", "android.media", "a.shared"}[i];
    const auto place = random.one_in(4) ? root.children.begin() : root.children.end();
    root.children.insert(place,
                         package_entry(random, "shared-user", name, "userId", first_shared + i));
  }
  return root;
}

Node runtime_permissions_tree(Random& random) {
  const bool is_from_11 = random.one_in(2);
  Node root{"runtime-permissions",
            {{"fingerprint", "acme/heron/heron:11/RQ1A/1:user/release-keys"}}};
  for (int number = random.between(0, 5); number > 0; --number) {
    const char* const tag = random.one_in(3) ? "shared-user" : is_from_11 ? "package" : "pkg";
    Node& owner =
        root.children.emplace_back(Node{tag, {{"name", numbered_package(random, number)}}});
    add_grants(random, owner, is_from_11 ? "permission" : "item");
  }
  return root;
}

Node user_list_tree(Random& random) {
  Node root{"users",
            {number_field("nextSerialNumber", any_user(random).value),
             number_field("version", random.between(1, 11))}};
  if (random.one_in(2))
    root.children.push_back({"guestRestrictions", {}, {restrictions_node(random)}});
  if (random.one_in(2))
    root.children.push_back({"deviceOwnerUserId", {number_field("id", -10000)}});
  const int first = any_user(random).value;
  for (int count = random.between(0, 3); count >= 0; --count) {
    root.children.push_back({"user", {number_field("id", first ^ count)}});
  }
  return root;
}

Node user_tree(Random& random) {
  Node root{
      "user",
      {number_field("id", any_user(random).value),
       number_field("serialNumber", any_user(random).value),
       number_field("flags", random.pick({19, 16, 4, 0x1030, 0x4c13, 0x10061030, -2147483632})),
       number_field("created", 1709036801476, Type::kLong)}};
  if (random.one_in(2))
    root.fields.push_back(number_field("profileGroupId", any_user(random).value));
  if (random.one_in(4)) root.fields.push_back(boolean_field("partial", !random.one_in(4)));
  const std::string name = odd_user_name(random);
  if (!name.empty()) root.children.push_back({"name", {}, {}, name});
  if (!random.one_in(4)) root.children.push_back(restrictions_node(random));
  if (random.one_in(3)) {
    const Node inner{
        "restrictions_user", {number_field("user_id", 0)}, {restrictions_node(random)}};
    root.children.push_back({"device_policy_local_restrictions", {}, {inner}});
  }
  return root;
}

Node manifest_tree(Random& random, bool is_text) {
  const std::string prefix = random.pick({"android", "android", "a", "n0"});
  const bool is_renamed = !is_text && random.one_in(4);
  const auto android = [&](const std::string& name, std::uint32_t id, std::string value) {
    if (is_text) return Field{prefix + ":" + name, std::move(value)};
    return Field{is_renamed ? "x" + std::to_string(id & 0xFF) : name, std::move(value),
                 Type::kString, id};
  };
  Node root{"manifest"};
  if (is_text)
    root.fields.push_back({"xmlns:" + prefix, "http://schemas.android.com/apk/res/android"});
  if (random.one_in(2)) {
    root.fields.push_back(
        android("sharedUserId", 0x0101000b, random.pick({"android.uid.system", "a.shared"})));
  }
  root.fields.push_back({"package", numbered_package(random, 1)});
  for (int count = random.between(0, 4); count > 0; --count) {
    // A pool spells a length from 128 on in two units.
    const std::string padding(random.one_in(8) ? random.between(90, 300) : 0, 'X');
    const char* const tag = random.one_in(5) ? "permission" : "uses-permission";
    root.children.push_back(
        {tag, {android("name", 0x01010003, any_file_permission(random) + padding)}});
  }
  root.children.push_back(
      {"application", {android("label", 0x01010001, "App " + odd_user_name(random))}});
  return root;
}

Node any_typed_tree(Random& random, int depth) {
  Node node{random.pick({"a", "item", "b-c", "user"})};
  for (int count = random.between(0, 3); count > 0; --count) {
    node.fields.push_back(any_typed_field(random, "v" + std::to_string(count)));
  }
  for (int count = random.between(0, depth); count > 0; --count) {
    node.children.push_back(any_typed_tree(random, depth - 1));
  }
  if (node.children.empty() && random.one_in(3)) node.text = "t" + odd_user_name(random);
  return node;
}

void add_unknown_content(Random& random, Node& root) {
  if (root.text) return;
  for (Node& child : root.children) {
    if (random.one_in(3)) add_unknown_content(random, child);
  }
  // Every attribute of `restrictions` is a restriction.
  if (root.tag != "restrictions" && random.one_in(2)) root.fields.push_back({"acme-userId", "7"});
  Node unknown{random.pick({"acme", "packages2", "user-extra"}), {{"name", "acme"}, {"id", "x"}}};
  // A copy of a known element, where no reader should look, and with another name or id.
  if (!root.children.empty()) {
    Node& decoy = unknown.children.emplace_back(random.pick(root.children));
    if (!decoy.fields.empty()) {
      Field& key = decoy.fields[0];
      if (key.type <= Type::kInterned) key.bytes += "9";
      if (key.type == Type::kInt) key.bytes.back() = '9';
    }
  }
  root.children.insert(
      root.children.begin() + random.between(0, static_cast<int>(root.children.size())),
      std::move(unknown));
}

}  // namespace uidspec::gen
