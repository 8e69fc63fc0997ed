#include "ops/shell/generator.h"

#include <optional>
#include <sstream>
#include <utility>

#include "ops/files/generator.h"
#include "ops/ids/generator.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/names/bionic.h"

namespace uidspec::gen {
namespace {

std::string ps_user_word(Random& random) {
  const UserId user = real_user(random);
  const NativeId id{
      static_cast<std::uint32_t>(get_uid(user, app_id_in_range(random), kLastApi).value)};
  const std::optional<Name> name = getpwuid(id, kLastApi);
  if (random.one_in(4))
    return random.pick({"root", "system", "media_rw", "u10_system", "app_24", "acme"});
  return name && !random.one_in(5) ? std::string(name->view()) : std::to_string(id.value);
}

// Now and then takes the id after the first `mark` beyond 32 bits.
std::string sometimes_overflowing(Random& random, std::string text, char mark) {
  if (random.one_in(16)) text.insert(text.find(mark) + 1, "4294967296");
  return text;
}

std::string line_file(Random& random, std::string text) {
  if (random.one_in(5)) text = resaved_text(random, text);
  return sometimes_cut(random, std::move(text));
}

}  // namespace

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

std::string packages_list_file(Random& random, ApiLevel /*api*/) {
  return line_file(random, sometimes_overflowing(random, packages_list_text(random), ' '));
}

std::string user_dump_file(Random& random, ApiLevel /*api*/) {
  return line_file(random, sometimes_overflowing(random, user_dump_text(random), '{'));
}

std::string ps_file(Random& random, ApiLevel /*api*/) { return line_file(random, ps_text(random)); }

}  // namespace uidspec::gen
