#include "ops/shell/mishandle.h"

#include <algorithm>
#include <utility>

#include "ops/files/mishandle.h"
#include "uidspec/formats/xml.h"

namespace uidspec::gen {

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

std::string mishandled_text(Random& random, std::string bytes) {
  if (xml::looks_like_xml(bytes)) return mishandled_xml(random, std::move(bytes));
  if (random.one_in(3)) return bytes.substr(0, random.below(bytes.size()));
  if (random.one_in(6)) {
    const std::size_t id = std::min({bytes.find("Id="), bytes.find("uid:"), bytes.find("Info{")});
    const std::size_t digit = bytes.find_first_of("0123456789", id < bytes.size() ? id : 0);
    return bytes.insert(std::min(digit, bytes.size()), "4294967296");
  }
  if (random.one_in(2)) return resaved_text(random, bytes);
  bytes = pasted_text(random, bytes);
  return random.one_in(4) ? resaved_text(random, bytes) : bytes;
}

}  // namespace uidspec::gen
