// The commands of `uidspec`. Each returns its exit status or throws Fatal.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "protocol/levels.h"

namespace uidspec {

// Everything that the command line can say, with numbers already checked. Each command reads the
// options that it was given.
struct Options {
  std::string program;  // As it was called, for the commands that a report suggests.
  std::vector<std::string> adapter;
  std::optional<double> timeout;
  bool trace = false;
  int max_restarts = 200;

  std::optional<Levels> api;
  std::vector<std::string> op_globs;
  std::vector<std::string> id_globs;
  std::vector<std::string> skip_tags;
  std::vector<std::string> takes;
  bool unspecified = false;
  bool strict = false;
  std::vector<std::string> case_files;

  std::string known_failures;
  std::string write_known_failures;
  std::vector<std::string> required_globs;
  int shard = 1;
  int shards = 1;
  std::optional<int> show;
  std::string junit;
  std::string json;
  std::string html;
  std::string extract;

  std::optional<std::uint64_t> seed;
  std::optional<std::int64_t> count;
  std::optional<double> seconds;
  std::optional<double> hours;
  std::vector<std::string> corpora;
  std::string save;
  std::string known_findings;

  std::optional<std::int64_t> from;
  std::optional<int> jobs;

  std::string value;  // The command's one operand, such as the file that `inspect` reads.
  bool as_json = false;
};

// Reads the command line, whose first word was `program`, and calls the command that it names.
int dispatch(const char* program, std::vector<std::string> words);

int run_command(const Options& options);
int diff_command(const Options& options);
int sweep_command(const Options& options);
int identify_command(const Options& options);
int serve_command(const Options& options);
int cases_command(const Options& options);
int derive_command(const Options& options);
int ops_command(const Options& options);
int explain_command(const Options& options);
int confirm_command(const Options& options);
int wrap_command(const Options& options);
int template_command(const Options& options);

}  // namespace uidspec
