#include "ops/files/generator.h"

#include <utility>
#include <vector>

#include "ops/ids/generator.h"

namespace uidspec::gen {
namespace {

void collect_ids(Node& node, std::vector<Field*>& ids) {
  for (Field& field : node.fields) {
    const bool is_id = field.name == "userId" || field.name == "sharedUserId" || field.name == "id";
    if (is_id && field.type == xml::Type::kInt) ids.push_back(&field);
  }
  for (Node& child : node.children) collect_ids(child, ids);
}

void spoil_an_id(Random& random, Node& root) {
  std::vector<Field*> ids;
  collect_ids(root, ids);
  if (ids.empty()) return;
  Field& id = *random.pick(ids);
  id = {id.name, near_miss_number(random, app_id_in_range(random).value)};
}

// An unknown element with enough interned strings to push every later one past index 32767.
Node pool_filler() {
  Node filler{"filler"};
  for (int count = 0; count <= 32767;) {
    Node& row = filler.children.emplace_back(Node{"row"});
    for (char name = 'a'; name < 'q'; ++name) {
      row.fields.push_back({{name}, std::to_string(count++), xml::Type::kInterned});
    }
  }
  return filler;
}

std::string any_tree_file(Random& random, Node root, Form form) {
  const bool is_abx = form == Form::kAbx || form == Form::kAbxSurrogates;
  if (random.one_in(6)) spoil_an_id(random, root);
  if (random.one_in(3)) add_unknown_content(random, root);
  if (is_abx && random.one_in(200)) root.children.insert(root.children.begin(), pool_filler());
  if (random.one_in(40)) root.tag = "settings";
  std::string bytes = encode(root, form);
  if (form != Form::kText) return sometimes_cut(random, bytes);
  if (random.one_in(40)) bytes.insert(bytes.find('\n') + 1, "<!DOCTYPE " + root.tag + ">\n");
  if (random.one_in(8)) bytes = resaved_text(random, bytes);
  return sometimes_cut(random, bytes);
}

std::string system_file(Random& random, Node root) {
  const Form form = random.pick({Form::kText, Form::kText, Form::kAbx, Form::kAbxSurrogates});
  return any_tree_file(random, std::move(root), form);
}

}  // namespace

std::string odd_user_name(Random& random) {
  return random.pick({"Owner", "", "Work: EU", "a}b", "{x:10}", "UserInfo{0:x", "null", " padded ",
                      "机主", "Kid😀", "𠮷 Zoë", "<\"a\" & 'b'>", "10", "a:1} running"});
}

std::string numbered_package(Random& random, int number) {
  // Each name starts with the one before it, which catches a lookup by prefix.
  std::string name = random.pick({"com.a", "com.a", "org.Example_1"});
  for (int i = 1; i < number; ++i) name += ".b";
  return name;
}

std::string resaved_text(Random& random, const std::string& text) {
  const char* const line_end = random.pick({"\r\n", "\n", "\r\r\n"});
  std::string result = random.one_in(4) ? line_end : "";
  for (const char c : text) result += c == '\n' ? std::string(line_end) : std::string(1, c);
  if (!random.one_in(2)) return result;
  result.insert(0, "\xEF\xBB\xBF");
  return random.one_in(2) ? to_utf16(result) : result;
}

std::string sometimes_cut(Random& random, std::string bytes) {
  if (!bytes.empty() && random.one_in(8)) bytes.resize(random.below(bytes.size()));
  return bytes;
}

std::string packages_file(Random& random, ApiLevel /*api*/) {
  return system_file(random, packages_tree(random));
}

std::string runtime_permissions_file(Random& random, ApiLevel /*api*/) {
  return system_file(random, runtime_permissions_tree(random));
}

std::string user_list_file(Random& random, ApiLevel /*api*/) {
  return system_file(random, user_list_tree(random));
}

std::string user_file(Random& random, ApiLevel /*api*/) {
  return system_file(random, user_tree(random));
}

std::string manifest_file(Random& random, ApiLevel /*api*/) {
  const Form form = random.pick({Form::kText, Form::kAxmlUtf16, Form::kAxmlUtf8});
  return any_tree_file(random, manifest_tree(random, form == Form::kText), form);
}

std::string abx_file(Random& random, ApiLevel /*api*/) {
  const Form form = random.one_in(4) ? Form::kAbxSurrogates : Form::kAbx;
  return any_tree_file(random, any_typed_tree(random, 3), form);
}

}  // namespace uidspec::gen
