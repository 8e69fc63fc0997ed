// The output of `ps` and `top`, in the columns of toybox, toolbox and busybox.
#include <array>
#include <optional>

#include "ops/ids/generator.h"
#include "ops/shell/generator.h"
#include "uidspec/ids/ranges.h"
#include "uidspec/names/bionic.h"

namespace uidspec::gen {
namespace {

// In `row`, the pid takes the place of a run of # and the user that of a run of @. The process's
// name takes that of a run of *, or else follows.
struct PrintedLayout {
  const char* name;
  const char* summary;
  const char* header;
  const char* row;
  bool needs_header = false;
};

constexpr std::size_t kPlainPsLayouts = 4;  // The first ones.
constexpr std::array<PrintedLayout, 12> kPrintedLayouts = {{
    {"ps", "", "USER           PID  PPID     VSZ    RSS WCHAN            ADDR S NAME",
     "@@@@@@@@@@@@ #####   610 4312000  90100 do_epoll_wait       0 S "},
    {"toolbox ps", "", "USER     PID   PPID  VSIZE  RSS     WCHAN    PC         NAME",
     "@@@@@@@@@ ##### 229   22451  1804  ffffffff 00000000 S "},
    {"ps -Z", "",
     "LABEL                          USER           PID  PPID     VSZ    RSS WCHAN            ADDR "
     "S NAME",
     "u:r:platform_app:s0:c512,c768  @@@@@@@@@@@@ #####   610 4312000  90100 0                   0 "
     "S "},
    {"ps -T", "", "USER           PID   TID  PPID     VSZ    RSS WCHAN            ADDR S CMD",
     "@@@@@@@@@@@@ #####  5120   610 4312000  90100 0                   0 S "},
    {"ps -f", "", "UID            PID  PPID C STIME TTY          TIME CMD",
     "@@@@@@@@@@@@ #####   610 0 10:15:01 ?     00:00:02 "},
    {"ps -o", "", "NAME                          PID USER", "*************************** ##### @",
     true},
    {"busybox ps", "", "PID   USER     TIME   COMMAND", "##### @@@@@@@@   0:07 "},
    {"top",
     "Tasks: 2 total,   1 running,   1 sleeping,   0 stopped,   0 zombie\n"
     "  Mem:      3.6G total,      2.0G used,      1.6G free,       22M buffers\n"
     "400%cpu   4%user   0%nice   7%sys 389%idle   0%iow   0%irq   0%sirq   0%host\n",
     "  PID USER         PR  NI VIRT  RES  SHR S[%CPU] %MEM     TIME+ ARGS",
     "##### @@@@@@@@@@@@ 20   0 4.1G  90M  60M S  1.0   2.4   0:01.10 "},
    {"toolbox top",
     "User 1%, System 4%, IOW 0%, IRQ 0%\n"
     "User 1 + Nice 0 + Sys 4 + Idle 95 + IOW 0 + IRQ 0 + SIRQ 0 = 100\n\n",
     "  PID PR CPU% S  #THR     VSS     RSS PCY UID      Name",
     "#####  1   4% S    12  90210K   7100K  fg @@@@@@@@ "},
    {"toolbox top, blank policy", "", "  PID PR CPU% S  #THR     VSS     RSS PCY UID      Name",
     "#####  1   4% S    12  90210K   7100K     @@@@@@@@ "},
    {"top of Android 7", "", "  PID USER     PR  NI CPU% S  #THR     VSS     RSS PCY Name",
     "##### @@@@@@@@ 20   0   4% S    12  90210K   7100K  fg "},
    {"top in a bug report", "", "  PID   TID USER         PR  NI[%CPU]S VIRT  RES PCY CMD",
     "#####  5120 @@@@@@@@@@@@ 20   0  1.0 S 4.1G  90M  fg "},
}};

// Puts `value` in place of the run of `mark`. Returns false if there is none.
bool fill_column(std::string& row, char mark, std::string value) {
  const std::size_t start = row.find(mark);
  if (start == std::string::npos) return false;
  const std::size_t width = row.rfind(mark) + 1 - start;
  if (value.size() < width) value.insert(mark == '#' ? 0 : value.size(), width - value.size(), ' ');
  row.replace(start, width, value);
  return true;
}

// The user and the uid of a row: the level's name for an id or, as with -n, its number.
Json process_owner(Random& random, ApiLevel api) {
  if (random.one_in(16)) return {{"user", "acme"}, {"uid", nullptr}};
  const auto user = static_cast<std::uint32_t>(real_user(random).value);
  const std::uint32_t app = random.pick<std::uint32_t>(
      {10024, 10000, 10124, 19999, 1000, 1000, 1023, 2000, 99000, 99005});
  const std::uint32_t uid = random.one_in(8) ? 0 : user * kPerUserRange + app;
  const std::optional<Name> name = getpwuid(NativeId{uid}, api);
  const bool has_name = name && !name->view().empty() && !random.one_in(5);
  return {{"user", has_name ? std::string(name->view()) : std::to_string(uid)}, {"uid", uid}};
}

}  // namespace

Sample ps_sample(Random& random, ApiLevel api) {
  const PrintedLayout& layout =
      kPrintedLayouts[random.below(random.one_in(4) ? kPrintedLayouts.size() : kPlainPsLayouts)];
  const bool has_header = layout.needs_header || !random.one_in(6);
  Sample sample{"", Json::array(), layout.name + std::string(has_header ? "" : " | grep")};
  for (int rounds = *layout.summary != '\0' && random.one_in(2) ? 2 : 1; rounds > 0; --rounds) {
    if (has_header) sample.bytes.append(layout.summary).append(layout.header).append("\n");
    for (int count = random.between(1, 4); count > 0; --count) {
      Json process = process_owner(random, api);
      process["pid"] = random.pick({1, 716, 32768, 65536, 4194300}) + count;
      const std::string name = random.pick({"init", "com.example.app:remote", "[irq/54-msm dsi]"});
      std::string row = layout.row;
      fill_column(row, '#', process["pid"].dump());
      fill_column(row, '@', process["user"]);
      if (!fill_column(row, '*', name)) row += name;
      sample.bytes += row + "\n";
      sample.says.push_back(std::move(process));
    }
  }
  return sample;
}

}  // namespace uidspec::gen
