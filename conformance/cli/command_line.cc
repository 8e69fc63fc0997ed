// The command line: turns words into Options and calls a command.
#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <limits>

#include "cli/commands.h"
#include "cli/inspect.h"
#include "protocol/protocol.h"
#include "system/console.h"
#include "system/fatal.h"

namespace uidspec {
namespace {

// Numbers are read here because CLI11 takes 010 for eight and lets some values wrap.
template <typename Integer>
Integer read_integer(std::string_view flag, std::string_view text, Integer min, Integer max) {
  Integer number{};
  const auto read = std::from_chars(text.data(), text.data() + text.size(), number);
  if (read.ec != std::errc{} || read.ptr != text.data() + text.size() || number < min ||
      number > max) {
    throw Fatal(
        fmt::format("{}: expected a whole number from {} to {}, got '{}'", flag, min, max, text));
  }
  return number;
}

double read_time(std::string_view flag, const std::string& text) {
  char* end = nullptr;
  const double seconds = std::strtod(text.c_str(), &end);
  if (*end != '\0' || !(seconds > 0 && seconds < 1e9)) {
    throw Fatal(fmt::format("{}: expected a positive number, got '{}'", flag, text));
  }
  return seconds;
}

Levels read_levels(const std::string& text) {
  const auto levels = parse_levels(text);
  if (!levels || (*levels & Levels{}).empty()) {
    throw Fatal(
        fmt::format("--api: expected N or A-B within {}, got '{}'", to_string(Levels{}), text));
  }
  return *levels & Levels{};
}

// Declares one command's options.
class Command {
 public:
  Command(CLI::App& app, Options& options, const char* name, const char* summary)
      : app_(*app.add_subcommand(name, summary)), options_(options) {}

  CLI::App& app() { return app_; }

  CLI::Option* option(const char* flag, const char* type, const char* help,
                      const std::function<void(const std::string&)>& read) {
    return app_.add_option_function<std::string>(flag, read, help)->type_name(type);
  }

  Command& file(const char* flag, std::string& path, const char* help) {
    option(flag, "FILE", help, [&path, flag](const std::string& text) {
      if (text.empty()) throw Fatal(fmt::format("{}: the file name is empty", flag));
      path = text;
    });
    return *this;
  }

  Command& list(const char* flag, const char* type, std::vector<std::string>& values,
                const char* help) {
    app_.add_option(flag, values, help)->type_name(type)->allow_extra_args(false);
    return *this;
  }

  template <typename Target, typename Integer>
  Command& integer(const char* flag, Target& target, Integer min, Integer max, const char* help) {
    option(flag, "N", help,
           [=, &target](const std::string& text) { target = read_integer(flag, text, min, max); });
    return *this;
  }

  template <typename Target>
  Command& time(const char* flag, const char* unit, Target& target, const char* help) {
    option(flag, unit, help,
           [=, &target](const std::string& text) { target = read_time(flag, text); });
    return *this;
  }

  Command& levels() {
    option("--api", "N|A-B", "Only these API levels",
           [&api = options_.api](const std::string& text) { api = read_levels(text); });
    return *this;
  }

  Command& ops() {
    return levels().list("--op", "GLOB", options_.op_globs, "Only the ops that match; repeatable");
  }

  Command& filters() {
    return ops().list("--skip-tag", "TAG", options_.skip_tags,
                      "Leave out what has this tag, such as quirk; repeatable");
  }

  Command& case_files(const char* help) {
    app_.add_flag("--unspecified", options_.unspecified,
                  "Include the cases in which the protocol leaves a port free");
    return list("--cases", "FILE", options_.case_files, help)
        .list("--id", "GLOB", options_.id_globs, "Only the cases whose id matches; repeatable");
  }

  Command& adapter() {
    app_.footer("The adapter's command and arguments follow `--`.");
    app_.add_flag("--trace", options_.trace,
                  "Show every request and reply, and the adapter's whole log");
    return time("--timeout", "SECONDS", options_.timeout,
                "Time for each request (default 10), and to exit (default 2)");
  }

  Command& strict() {
    app_.add_flag("--strict", options_.strict, "Also compare the answers to what is tagged strict");
    return *this;
  }

  Command& restarts() {
    return integer("--max-restarts", options_.max_restarts, 0, 1000000,
                   "Give up after this many restarts; a time-out counts as ten (default 200)");
  }

 private:
  CLI::App& app_;
  Options& options_;
};

void declare_run(Command run, Options& options) {
  run.filters()
      .strict()
      .adapter()
      .restarts()
      .case_files("Use these cases, not the built-in ones; repeatable")
      .file("--known-failures", options.known_failures, "Failures that do not fail the run")
      .file("--write-known-failures", options.write_known_failures,
            "Write or update that list from this run")
      .list("--require", "GLOB", options.required_globs,
            "Fail if one of these ops is missing or skipped; repeatable")
      .integer("--show", options.show, 0, 1000000,
               "Show every group, with N failures each (default: what fits a screen)")
      .file("--junit", options.junit, "Write a JUnit report")
      .file("--json", options.json, "Write a JSON report")
      .file("--html", options.html, "Write a report page");
  run.option("--shard", "I/N", "Only the I-th of N parts of the cases, from 1",
             [&](const std::string& text) {
               const std::size_t slash = text.find('/');
               if (slash == std::string::npos)
                 throw Fatal("--shard: expected I/N, such as 1/4, got '" + text + "'");
               options.shards = read_integer("--shard's N", text.substr(slash + 1), 1, 1000000);
               options.shard =
                   read_integer("--shard's I", text.substr(0, slash), 1, options.shards);
             });
}

int inspect_with(const Options& options) {
  const auto api = options.api ? std::optional(ApiLevel{options.api->last}) : std::nullopt;
  return inspect_command({options.value, options.as_json, api});
}

}  // namespace

int dispatch(const char* program, std::vector<std::string> words) {
  CLI::App app("Checks a port of Android's uid and multi-user rules against Android's answers.",
               "uidspec");
  app.set_version_flag("--version",
                       fmt::format("uidspec {} (protocol {})", UIDSPEC_VERSION, kProtocolVersion));
  app.require_subcommand(0, 1);
  Options options{.program = program};
  int (*chosen)(const Options&) = nullptr;
  const auto command = [&](const char* name, const char* summary, int (*function)(const Options&)) {
    Command declared(app, options, name, summary);
    declared.app().callback([&chosen, function] { chosen = function; });
    return declared;
  };
  constexpr std::int64_t kMax = std::numeric_limits<std::int64_t>::max();

  declare_run(command("run", "Run the cases against an adapter", run_command), options);
  command("diff", "Compare an adapter with the model on generated inputs", diff_command)
      .filters()
      .strict()
      .adapter()
      .integer("--seed", options.seed, std::uint64_t{0}, UINT64_MAX,
               "Repeat the run with this seed (default: a new one)")
      .integer("--count", options.count, std::int64_t{0}, kMax,
               "Inputs to generate (default 20000, or no limit with --seconds)")
      .time("--seconds", "SECONDS", options.seconds, "Stop after this long, shrinking included")
      .time("--hours", "HOURS", options.hours,
            "The same in hours; findings go to uidspec-findings.jsonl unless --save is given")
      .list("--corpus", "DIR", options.corpora,
            "Try the files in this folder, and mutate them; repeatable")
      .file("--known", options.known_findings, "Differences like these cases do not fail the run")
      .file("--save", options.save, "Add each difference to this file as a case");
  Command sweep = command("sweep", "Compare an adapter with the model on every id", sweep_command);
  sweep.ops()
      .adapter()
      .integer("--from", options.from, -kMax, kMax,
               "The first id (default: the lowest, or 0 with --count)")
      .integer("--count", options.count, std::int64_t{1}, kMax,
               "How many ids (default: up to the highest)")
      .integer("--jobs", options.jobs, 1, 256,
               "Adapters to run at once (default: one for each core)");
  for (const char* flag : {"--op", "--api"}) sweep.app().get_option(flag)->required();
  command("identify", "Say which API levels an adapter behaves like", identify_command)
      .filters()
      .strict()
      .adapter()
      .restarts()
      .file("--json", options.json, "Write the findings as JSON");
  CLI::App& wrap =
      command("wrap", "Be the adapter for a converter such as abx2xml", wrap_command).app();
  wrap.add_option("KIND", options.value, "abx-to-xml, xml-to-abx or axml-to-xml")->required();
  wrap.footer(
      "The converter's command follows `--`. {in} and {out} stand for its files; without them it "
      "gets standard input and output.");
  command("template", "Print an adapter of one file to start from", template_command)
      .app()
      .add_option("LANGUAGE", options.value,
                  "python, java, go, js, cpp or rust; android for Android's own classes")
      ->required();
  command("serve", "Answer as an adapter, with the model", serve_command);
  command("cases", "Print the cases as JSON Lines", cases_command)
      .filters()
      .case_files("Print these, not the built-in ones; repeatable")
      .list("--takes", "NAME", options.takes,
            "Only what needs no other command, file or step; repeatable")
      .file("--extract", options.extract, "Write the file of the one matching case here");
  command("derive", "Complete cases that lack `expect` with the model's answers", derive_command)
      .app()
      .add_option("FILE", options.value, "JSON Lines, or - for standard input")
      ->required();
  command("ops", "List the ops with their levels and arguments; with --op, what a port can take",
          ops_command)
      .ops();
  CLI::App& explain =
      command("explain", "Decode the uids, names such as u10_a24 and denials in a text",
              explain_command)
          .levels()
          .app();
  explain.allow_extras()->footer("The text follows the options; - is standard input.");
  CLI::App& inspect =
      command("inspect", "Show what a device file says", inspect_with).levels().app();
  inspect.add_flag("--json", options.as_json, "Print JSON, not a table");
  inspect.add_option("FILE", options.value, "The file, or - for standard input")->required();
  Command confirm =
      command("confirm", "Hold a device's bug report against the model", confirm_command);
  confirm.levels()
      .integer("--show", options.show, 0, 1000000, "Show N failures of each kind (default 5)")
      .file("--save", options.save, "Add the device's answers to this file as cases");
  confirm.app().get_option("--api")->type_name("N")->description(
      "Judge it as this API level (default: the one that it states)");
  confirm.app()
      .add_option("BUGREPORT", options.value,
                  "The text that `adb bugreport` writes, or - for standard input")
      ->required();

  // The adapter's words are its own: CLI11 would split one that looks like [a,b].
  const bool takes_adapter =
      !words.empty() && (words[0] == "run" || words[0] == "diff" || words[0] == "sweep" ||
                         words[0] == "identify" || words[0] == "wrap");
  if (const auto dashes = std::ranges::find(words, "--"); takes_adapter && dashes != words.end()) {
    options.adapter.assign(dashes + 1, words.end());
    words.erase(dashes, words.end());
  }
  if (!words.empty() && words[0] == "explain") std::erase(words, "--");
  std::ranges::reverse(words);
  try {
    app.parse(words);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& problem) {
    throw Fatal(fmt::format(
        "{}; {}see --help", problem.what(),
        takes_adapter && options.adapter.empty() ? "the adapter's command follows `--`; " : ""));
  }
  if (!chosen) {
    std::fputs(app.help().c_str(), stderr);
    return kExitUsage;
  }
  for (const std::string& word : explain.remaining()) {
    options.value += (options.value.empty() ? "" : " ") + word;
  }
  return chosen(options);
}

}  // namespace uidspec
