#include "ops/files/generator.h"

#include <sstream>
#include <vector>

#include "ops/ids/generator.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/names/bionic.h"

namespace uidspec::gen {
namespace {

std::string packages_list_text(Random& random) {
  const char* const tail = random.pick({"", " default", " platform:privapp 3003,1028",
                                        " default:targetSdkVersion=34 none 0 12 1 @system"});
  std::string text;
  for (int number = random.between(1, 5); number > 0; --number) {
    const std::string name = numbered_package(random, number);
    const AppId id = any_app_id(random);
    text += name + " " + std::to_string(id.value);
    text += random.pick({" 0", " 1"}) + (" /data/user/0/" + name) + tail + "\n";
  }
  return text;
}

std::string user_dump_text(Random& random) {
  const bool is_dumpsys = random.one_in(2);
  std::ostringstream text;
  text << "Users:\n";
  const int first = real_user(random).value;
  for (int i = 0, count = random.between(1, 4); i < count; ++i) {
    const int id = first + i;
    text << (is_dumpsys ? "  " : "\t") << "UserInfo{" << id << ":" << odd_user_name(random) << ":";
    text << random.pick({"13", "10", "4", "0", "30", "c13", "4c10", "10061030"}) << "}";
    if (is_dumpsys) {
      text << " serialNo=" << id + 1
           << random.pick({"", " isPrimary=false", " <removing>  <partial>"})
           << "\n    Created: <unknown>\n";
    } else {
      text << random.pick({"\n", " running\n"});
    }
  }
  return text.str();
}

std::string ps_user_word(Random& random) {
  const UserId user = real_user(random);
  const NativeId id{
      static_cast<std::uint32_t>(get_uid(user, app_id_in_range(random), kLastApi).value)};
  const std::optional<Name> name = getpwuid(id, kLastApi);
  if (random.one_in(4))
    return random.pick({"root", "system", "media_rw", "u10_system", "app_24", "acme"});
  return name && !random.one_in(5) ? std::string(name->view()) : std::to_string(id.value);
}

std::string ps_text(Random& random) {
  struct Layout {
    const char* header;
    const char* before_user;
    const char* after_pid;
  };
  const Layout layout = random.pick<Layout>(
      {{"USER           PID  PPID     VSZ    RSS WCHAN            ADDR S NAME\n", "",
        "   1 57912 2084 do_epoll_wait 0 S "},
       {"USER     PID   PPID  VSIZE  RSS     WCHAN    PC         NAME\n", "",
        "  229   22451  1804  ffffffff 00000000 S "},
       {"", "", "  229   22451  1804  SyS_epoll_ 0000000000 S "},
       {"LABEL            USER   PID  PPID  VSZ  RSS WCHAN  ADDR S NAME\n",
        "u:r:platform_app:s0:c512,c768 ", "   1 57912 2084 0 0 S "}});
  std::string text = layout.header;
  for (int count = random.between(1, 5); count > 0; --count) {
    text += layout.before_user + ps_user_word(random) + "    ";
    text += std::to_string(random.pick({1, 716, 32768, 65536, 4194300}) + count) + layout.after_pid;
    text += random.pick({"init\n", "com.example.app:remote\n", "[irq/54-msm dsi]\n"});
  }
  return text;
}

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

std::string any_tree_file(Random& random, FileKind kind) {
  const Form form = any_form(random, kind);
  const bool is_abx = form == Form::kAbx || form == Form::kAbxSurrogates;
  Node root = sound_tree(random, kind, form);
  if (random.one_in(6)) spoil_an_id(random, root);
  if (random.one_in(3)) add_unknown_content(random, root);
  if (is_abx && random.one_in(200)) root.children.insert(root.children.begin(), pool_filler());
  if (random.one_in(40)) root.tag = "settings";
  std::string bytes = encode(root, form);
  if (form != Form::kText) return bytes;
  if (random.one_in(40)) bytes.insert(bytes.find('\n') + 1, "<!DOCTYPE " + root.tag + ">\n");
  return random.one_in(8) ? as_brought(random, bytes) : bytes;
}

}  // namespace

Form any_form(Random& random, FileKind kind) {
  if (kind == FileKind::kManifest)
    return random.pick({Form::kText, Form::kAxmlUtf16, Form::kAxmlUtf8});
  if (kind != FileKind::kAnyAbx && !random.one_in(2)) return Form::kText;
  return random.one_in(4) ? Form::kAbxSurrogates : Form::kAbx;
}

std::string sound_lines(Random& random, FileKind kind) {
  if (kind == FileKind::kPackagesList) return packages_list_text(random);
  return kind == FileKind::kUserDump ? user_dump_text(random) : ps_text(random);
}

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

std::string as_brought(Random& random, const std::string& text) {
  const char* const line_end = random.pick({"\r\n", "\n", "\r\r\n"});
  std::string result = random.one_in(4) ? line_end : "";
  for (const char c : text) result += c == '\n' ? std::string(line_end) : std::string(1, c);
  if (!random.one_in(2)) return result;
  result.insert(0, "\xEF\xBB\xBF");
  return random.one_in(2) ? to_utf16(result) : result;
}

std::string any_file(Random& random, FileKind kind) {
  std::string bytes = is_tree(kind) ? any_tree_file(random, kind) : sound_lines(random, kind);
  if ((kind == FileKind::kPackagesList || kind == FileKind::kUserDump) && random.one_in(16)) {
    // Takes the first id beyond 32 bits.
    bytes.insert(bytes.find(kind == FileKind::kUserDump ? '{' : ' ') + 1, "4294967296");
  }
  if (!is_tree(kind) && random.one_in(5)) bytes = as_brought(random, bytes);
  if (random.one_in(8)) bytes.resize(random.below(bytes.size()));
  return bytes;
}

}  // namespace uidspec::gen
