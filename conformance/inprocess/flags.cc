#include "inprocess/flags.h"

#include <sys/stat.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <string_view>

#include "protocol/printable.h"

namespace uidspec::inprocess {

tl::expected<Flags, std::string> Flags::parse(std::span<char* const> words) {
  Flags flags;
  std::map<std::string, std::string> values;  // Of libFuzzer's flags.
  for (const std::string word : words.subspan(1)) {
    const std::size_t equals = word.find('=');
    const std::string name = word.substr(0, equals);
    const std::string value = equals == std::string::npos ? "" : word.substr(equals + 1);
    struct stat status {};
    if (word == "-ignore_remaining_args=1") break;
    if (name == "--keep-going") {
      if (word != name) return tl::unexpected<std::string>("--keep-going takes no value");
      flags.keeps_going = true;
    } else if (name == "--save" || name == "--known") {
      // libFuzzer would take a file after a space for an input.
      if (value.empty()) return tl::unexpected<std::string>("write " + name + "=FILE, as one word");
      (name == "--save" ? flags.save : flags.known) = value;
    } else if (word.starts_with("--")) {
      flags.unknown.push_back(word);
    } else if (word.starts_with('-')) {
      values[name] = value;
    } else if (stat(word.c_str(), &status) == 0 && S_ISDIR(status.st_mode)) {
      flags.corpora.push_back(word);
    } else if (S_ISREG(status.st_mode)) {
      flags.replays_files = true;
    }
  }
  const auto number = [&](const char* name, int otherwise) {
    return values.contains(name) ? std::atoi(values[name].c_str()) : otherwise;
  };
  flags.forks = number("-fork", 0) > 0;
  flags.processes = std::clamp(std::max(number("-fork", 0), number("-jobs", 0)), 1, 1024);
  flags.ignores_crashes = number("-ignore_crashes", flags.keeps_going ? 1 : 0) != 0;
  flags.limits_memory = values.contains("-rss_limit_mb");
  flags.detects_leaks = number("-detect_leaks", 1) != 0;
  if (number("-minimize_crash_internal_step", 0) != 0) flags.replays_files = false;
  flags.artifact_prefix = values["-artifact_prefix"];
  flags.exact_artifact_path = values["-exact_artifact_path"];
  if (number("-timeout", 0) > 0) flags.timeout = number("-timeout", 0);
  if (!values.contains("-stop_file")) flags.total_time = number("-max_total_time", 0);
  flags.error_status = number("-error_exitcode", flags.error_status);
  return flags;
}

std::vector<std::string> Flags::defaults() const {
  // Shrinking a finding is part of the input that showed it, and does not make that a slow one.
  std::vector<std::string> words{"-report_slow_units=120"};
  if (!replays_files) words.push_back("-max_len=" + std::to_string(kLongestInput));
  // Under ASan a full phone can take a gigabyte, in the model and in the port. One allocation keeps
  // libFuzzer's own limit.
  if (!limits_memory) words.insert(words.end(), {"-rss_limit_mb=4096", "-malloc_limit_mb=2048"});
  if (keeps_going && forks) words.emplace_back("-ignore_crashes=1");
  return words;
}

void refuse_to_fuzz(const std::string& why) {
  std::fprintf(stderr, "uidspec_add_fuzz_target: %s\n", printable(why).c_str());
  std::_Exit(2);
}

}  // namespace uidspec::inprocess
