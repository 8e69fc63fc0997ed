// `ps` and `top`, from toolbox's ps.c and top.c and from toybox's ps.c.
#include <algorithm>
#include <cstdlib>

#include "device/shell/layout.h"
#include "device/shell/printers.h"
#include "uidspec/ids/ranges.h"
#include "uidspec/names/bionic.h"

namespace uidspec::device {
namespace {

constexpr std::size_t kThreadNameSize = 15;  // The kernel's TASK_COMM_LEN, less the NUL.

bool has_toybox(ApiLevel api) { return api >= ApiLevel{26}; }

// The columns that no op reports.
struct OtherCells {
  std::string label;
  int parent;
  int virtual_size;
  int resident_size;
  std::string_view wchan;
  std::uint64_t address;
  std::string_view state;
};

std::string selinux_label(const Process& process, ApiLevel api) {
  if (api < ApiLevel{18}) return "-";
  if (process.is_kernel_thread) return "u:r:kernel:s0";
  const int app_id = process.uid.value % kPerUserRange;
  if (app_id < kApplicationIds.first) {
    return app_id == kShellAppId.value ? "u:r:shell:s0"
           : app_id == 0               ? "u:r:init:s0"
                                       : "u:r:system_app:s0";
  }
  const bool is_app = kApplicationIds.contains(app_id);
  std::string label = is_app ? "u:r:untrusted_app:s0" : "u:r:isolated_app:s0";
  if (api < ApiLevel{23}) return label;
  // The categories are the two bytes of the app's number and of the user.
  const auto categories = [](int number, int base) {
    return "c" + std::to_string(base + number % 256) + ",c" +
           std::to_string(base + 256 + number / 256);
  };
  label += ":";
  if (is_app && api >= ApiLevel{28}) label += categories(app_id - kApplicationIds.first, 0) + ",";
  return label + categories(process.uid.value / kPerUserRange, 512);
}

OtherCells other_cells(const ShownProcess& row, ApiLevel api, ProcessCommand command) {
  const Process& process = *row.process;
  gen::Random random = choices(process.details);
  OtherCells cells{command.labels ? selinux_label(process, api) : "",
                   row.pid == 1 ? 0 : 1,
                   10240,
                   2048,
                   "0",
                   0,
                   "S"};
  // Only root is shown where another's process sleeps.
  if (random.one_in(2)) {
    cells.wchan =
        api >= ApiLevel{30}
            ? random.pick({"do_epoll_wait", "futex_wait_queue", "poll_schedule_timeout.constprop.0",
                           "__arm64_sys_rt_sigsuspend"})
            : random.pick({"SyS_epoll_wait", "futex_wait_queue_me", "poll_schedule_timeout"});
    if (api < ApiLevel{29} && !process.is_kernel_thread)
      cells.address = 0x7f80000000 + random.below(1 << 22);
  }
  cells.state = random.pick({"S", "S", "S", "R", "D"});
  if (process.is_kernel_thread) {
    cells.parent = 2;
    cells.virtual_size = cells.resident_size = 0;
  } else {
    cells.virtual_size += 4 * random.between(0, api >= ApiLevel{30} ? 9000000 : 500000);
    cells.resident_size += std::min(cells.virtual_size / 2, 4 * random.between(0, 60000));
  }
  return cells;
}

// clang-format off
constexpr LayoutRow kToolboxHeader[] = {
    {17, 22, "$has_labels" "LABEL                          USER     PID   PPID  NAME\n"},
    {23, 23, "$has_labels" "LABEL                          USER      PID   PPID  NAME\n"},
    {24, 25, "$has_labels" "LABEL                          "},
    {17, 20, "$has_sizes" "USER     PID   PPID  VSIZE  RSS     WCHAN    PC         NAME\n"},
    {21, 22, "$has_sizes" "USER     PID   PPID  VSIZE  RSS     WCHAN    PC        NAME\n"},
    {23, 25, "$has_sizes" "USER      PID   PPID  VSIZE  RSS   WCHAN              PC  NAME\n"},
};

constexpr LayoutRow kTopHeader[] = {
    {17, 23,   "\n\n\n"},
    {17, 25,   "User 1%, System 4%, IOW 0%, IRQ 0%\n"
               "User 1 + Nice 0 + Sys 4 + Idle 95 + IOW 0 + IRQ 0 + SIRQ 0 = 100\n\n"},
    {17, 23,   "  PID PR CPU% S  #THR     VSS     RSS PCY UID      Name\n"},
    {24, 25,   "  PID USER     PR  NI CPU% S  #THR     VSS     RSS PCY Name\n"},
    {26, kNow, "Tasks: $count total,   1 running,   1 sleeping,   0 stopped,   0 zombie\n"},
    {26, 28,   "Mem:   3809036k total,  2097152k used,  1711884k free,    22528k buffers\n"
               "Swap:   524284k total,        0k used,   524284k free,   991232k cached\n"},
    {29, kNow, "  Mem:      3.6G total,      2.0G used,      1.6G free,       22M buffers\n"
               " Swap:      512M total,         0 used,      512M free,      968M cached\n"},
    {26, kNow, "400%cpu   4%user   0%nice   7%sys 389%idle   0%iow   0%irq   0%sirq   0%host\n"
               "  PID USER         PR  NI VIRT  RES  SHR S[%CPU] %MEM     TIME+ ARGS\n"},
};
// clang-format on

bool toolbox_has_sizes(ApiLevel api, ProcessCommand command) {
  return !command.labels || api >= ApiLevel{24};
}

// A cell as printf pads it: on the right for a negative `width`. A space follows.
void add_cell(std::string& out, std::string_view text, int width) {
  const auto padding =
      static_cast<std::size_t>(std::max(0, std::abs(width) - static_cast<int>(text.size())));
  if (width > 0) out.append(padding, ' ');
  out.append(text).append(width < 0 ? padding + 1 : 1, ' ');
}

void print_toolbox_row(std::string& out, const ShownProcess& row, const OtherCells& cells,
                       ApiLevel api, ProcessCommand command) {
  if (command.labels) add_cell(out, cells.label, -30);
  add_cell(out, row.user, -9);
  add_cell(out, std::to_string(row.pid), -5);
  add_cell(out, std::to_string(cells.parent), -5);
  if (!toolbox_has_sizes(api, command)) return;
  add_cell(out, std::to_string(cells.virtual_size), -6);
  add_cell(out, std::to_string(cells.resident_size), -5);
  if (api >= ApiLevel{23}) {
    add_cell(out, cells.wchan.substr(0, 10), 10);
    add_cell(out, hex_digits(cells.address, 10), 0);
  } else {
    add_cell(out, cells.wchan == "0" ? "ffffffff" : "c02f09fc", 0);
    add_cell(out, hex_digits(cells.address & 0xffffffff, 8), 0);
  }
  add_cell(out, cells.state, 0);
}

void print_top_row(std::string& out, const ShownProcess& row, const OtherCells& cells,
                   ApiLevel api) {
  add_cell(out, std::to_string(row.pid), 5);
  if (has_toybox(api)) {
    add_cell(out, row.user, -12);
    out += row.process->is_kernel_thread ? "20   0    0    0    0 " : "20   0 4.1G  90M  60M ";
    out.append(cells.state).append("  0.0   2.4   0:01.10 ");
    return;
  }
  const bool has_user_first = api >= ApiLevel{24};
  if (has_user_first) add_cell(out, row.user, -8);
  out.append(has_user_first ? "20   0   0% " : " 0   0% ").append(cells.state).append("     1 ");
  add_cell(out, std::to_string(cells.virtual_size) + "K", 7);
  add_cell(out, std::to_string(cells.resident_size) + "K", 7);
  add_cell(out, row.process->is_kernel_thread ? "" : "fg", 3);
  if (!has_user_first) add_cell(out, row.user, -8);
}

// A line of toybox's. A long cell overflows, and the following ones give up padding to get back
// into their columns.
class ToyboxLine {
 public:
  explicit ToyboxLine(std::string& out) : out_(out), column_(out.size()) {}

  void add(std::string_view text, int width) {
    const auto size = static_cast<std::size_t>(std::abs(width));
    const std::size_t start = width < 0 ? column_ : column_ + size - std::min(size, text.size());
    if (out_.size() < start) out_.resize(start, ' ');
    out_.append(text) += ' ';
    column_ += size + 1;
  }

 private:
  std::string& out_;
  std::size_t column_;  // Where the next one starts.
};

// All but the name of `row`, or of the header if that is null.
void print_toybox_row(std::string& out, const ShownProcess* row, const OtherCells& cells,
                      ApiLevel api, ProcessCommand command) {
  ToyboxLine line(out);
  const auto add = [&](std::string_view title, int width, std::string_view text) {
    line.add(row == nullptr ? title : text, width);
  };
  const int pid_width = api == ApiLevel{30} ? 6 : 5;
  if (command.labels) add("LABEL", -30, cells.label);
  add("USER", -12, row != nullptr ? row->user : "");
  add("PID", pid_width, std::to_string(row != nullptr ? row->pid : 0));
  if (command.threads) add("TID", 5, std::to_string(row != nullptr ? row->tid : 0));
  add("PPID", pid_width, std::to_string(cells.parent));
  add("VSZ", api >= ApiLevel{34} ? 10 : 7, std::to_string(cells.virtual_size));
  add("RSS", 6, std::to_string(cells.resident_size));
  add("WCHAN", -10, cells.wchan);
  add("ADDR", 10, hex_digits(cells.address));
  add("S", 1, cells.state);
  if (!command.scheduling) return;
  add("PRI", 3, "19");
  add("NI", 3, "0");
  add("RTPRIO", 6, "-");
  add("SCH", 3, "0");
  add("PCY", 3, "fg");
  if (api >= ApiLevel{28}) add("TIME", 8, "00:00:02");
}

std::string shown_name(const Process& process, ApiLevel api, ProcessCommand command) {
  constexpr std::size_t kToolboxTopNameSize = 63;
  const std::string& name = process.name;
  if (!has_toybox(api)) return command.is_top ? name.substr(0, kToolboxTopNameSize) : name;
  if (process.is_kernel_thread) return command.threads ? name : "[" + name + "]";
  if (name.starts_with('/'))
    return name.substr(name.rfind('/') + 1, command.threads ? kThreadNameSize : name.size());
  // The runtime names an app's first thread after the end of the process's name.
  return command.threads ? name.substr(name.size() - std::min(name.size(), kThreadNameSize)) : name;
}

}  // namespace

std::vector<ShownProcess> shown_processes(const Device& device, ProcessCommand command) {
  static const Process init{1, kRootUid, "/init"};
  static const Process ps{0, kShellUid, "ps"};
  static const Process top{0, kShellUid, "top"};
  std::vector<ShownProcess> rows;
  rows.reserve(device.processes.size() + 2);
  const auto add = [&](const Process& process, std::int32_t pid, std::int32_t next_pid) {
    const std::optional<Name> name =
        getpwuid(NativeId{static_cast<std::uint32_t>(process.uid.value)}, device.api);
    const std::string user = name ? std::string(name->view()) : std::to_string(process.uid.value);
    // toolbox's `top` would cut this name to another user's, and no reader could tell.
    if (command.is_top && !has_toybox(device.api) && user.size() > 8) return;
    rows.push_back({&process, pid, pid, user, shown_name(process, device.api, command)});
    if (!command.threads || process.uid.value < kApplicationIds.first) return;
    gen::Random random = choices(process.details, 1);
    for (std::int32_t tid = pid + 1; tid < next_pid && random.one_in(2); ++tid) {
      rows.push_back(
          {&process, pid, tid, user,
           random.pick({"RenderThread", "AsyncTask #1", "Signal Catcher", "pool-1-thread-1"})});
    }
  };
  const std::int32_t own_pid = device.processes.back().pid + 4;
  add(init, 1, 2);
  for (std::size_t i = 0; i < device.processes.size(); ++i) {
    const bool is_last = i + 1 == device.processes.size();
    add(device.processes[i], device.processes[i].pid,
        is_last ? own_pid : device.processes[i + 1].pid);
  }
  add(command.is_top ? top : ps, own_pid, own_pid + 1);
  return rows;
}

std::string print_processes(const Device& device, ProcessCommand command) {
  const ApiLevel api = device.api;
  const std::vector<ShownProcess> rows = shown_processes(device, command);
  std::string out;
  out.reserve(128 * (rows.size() + 1));
  if (command.is_top) {
    print_rows(out, kTopHeader, api, {{"count", std::to_string(rows.size())}});
  } else if (has_toybox(api)) {
    print_toybox_row(out, nullptr, {}, api, command);
    out += command.threads ? "CMD            \n" : "NAME                       \n";
  } else {
    print_rows(out, kToolboxHeader, api,
               {{"has_labels", only_if(command.labels)},
                {"has_sizes", only_if(toolbox_has_sizes(api, command))}});
  }
  for (const ShownProcess& row : rows) {
    const OtherCells cells = other_cells(row, api, command);
    if (command.is_top) {
      print_top_row(out, row, cells, api);
    } else if (has_toybox(api)) {
      print_toybox_row(out, &row, cells, api, command);
    } else {
      print_toolbox_row(out, row, cells, api, command);
    }
    out.append(row.name) += '\n';
  }
  return out;
}

}  // namespace uidspec::device
