// The state of a device, and what happens to a text on its way to a tool.
#include "ops/shell/generator.h"

#include <algorithm>
#include <set>
#include <utility>

#include "ops/files/generator.h"
#include "ops/ids/generator.h"
#include "uidspec/formats/xml.h"

namespace uidspec::gen {

std::vector<std::int32_t> device_users(Random& random) {
  std::set<std::int32_t> users;
  if (!random.one_in(10)) users.insert(0);
  for (int more = random.between(0, 2); more > 0 || users.empty(); --more) {
    users.insert(real_user(random).value);
  }
  return {users.begin(), users.end()};
}

std::vector<InstalledPackage> installed_packages(Random& random) {
  std::vector<InstalledPackage> packages;
  const std::int32_t first_id = random.pick({10024, 10000, 10124, 10255, 19990});
  for (int number = 1, count = random.between(1, 4); number <= count; ++number) {
    InstalledPackage package{numbered_package(random, number), first_id + number, ""};
    if (random.one_in(3)) {
      const bool is_system = random.one_in(4);
      package.app_id = is_system ? 1000 : first_id;
      package.shared_user = is_system ? "android.uid.system" : "com.a.shared";
    }
    const auto place = static_cast<std::ptrdiff_t>(random.below(packages.size() + 1));
    packages.insert(packages.begin() + place, std::move(package));
  }
  return packages;
}

std::string pasted_text(Random& random, const std::string& text) {
  const std::string prompt =
      random.pick({"demo:/ $ ", "1|demo:/data # ", "shell@demo:/ $ ", "me@pc:~$ ", "me@mac ~ % ",
                   "C:\\Users\\me>", "PS C:\\Users\\me> ", "$ "});
  std::string pasted = text;
  // grep colours what it matched: here the start of the last line.
  const std::size_t last_line = text.size() < 2 ? 0 : text.rfind('\n', text.size() - 2) + 1;
  if (random.one_in(3) && !text.starts_with('<') && !text.empty() && text[last_line] > 0) {
    pasted.insert(last_line + 1, "\x1B[m\x1B[K").insert(last_line, "\x1B[01;31m\x1B[K");
  }
  if (random.one_in(4)) return pasted + prompt;
  pasted.insert(0, prompt + "adb shell\n");
  return random.one_in(2) ? pasted + prompt : pasted;
}

std::string sometimes_handled(Random& random, std::string bytes) {
  if (xml::detect_encoding(bytes) == xml::Encoding::kText) {
    if (random.one_in(40)) {
      const std::size_t id = std::min({bytes.find("Id="), bytes.find("uid:"), bytes.find("Info{")});
      const std::size_t digit = bytes.find_first_of("0123456789", id < bytes.size() ? id : 0);
      if (digit < bytes.size()) bytes.insert(digit, "4294967296");
    }
    if (random.one_in(16)) bytes = pasted_text(random, bytes);
    if (random.one_in(16)) bytes = resaved_text(random, bytes);
  }
  if (!bytes.empty() && random.one_in(16)) bytes.resize(random.below(bytes.size()));
  return bytes;
}

}  // namespace uidspec::gen
