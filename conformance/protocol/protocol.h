// The lines of the adapter protocol (docs/protocol.md), from both ends. No line includes its
// newline.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <tl/expected.hpp>
#include <vector>

#include "protocol/arg.h"
#include "protocol/levels.h"

namespace uidspec {

struct Answer;

inline constexpr int kProtocolVersion = 1;

// What an adapter says of itself.
struct Greeting {
  std::string name;
  std::vector<std::string> ops;
  Levels levels;
  bool names_levels = false;                               // If not, it claims them all.
  std::map<std::string, std::vector<std::string>> fields;  // By op: the parts of `ok` to compare.
  std::map<std::string, std::vector<std::string>> takes;   // By op: commands, files or steps.
  std::vector<std::string> skip_tags;
};

// Reads [first, last]. Throws BadRequest.
Levels decode_levels(const Arg& range);

// The first request, whose id is 0.
std::string hello_request();

// Appends a request to `out`. `args` is JSON text.
void append_request(std::string& out, std::uint64_t id, std::string_view op, int api,
                    std::string_view args);

// The answer in `line`, or why it is no well-formed reply to request `id`.
tl::expected<Answer, std::string> parse_reply(std::string_view line, std::uint64_t id);

// The greeting in the answer to hello_request(), or why it is none.
tl::expected<Greeting, std::string> parse_greeting(const Answer& answer);

}  // namespace uidspec
