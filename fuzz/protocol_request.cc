// `uidspec serve`. The input is one request.
#include "ops/registry.h"
#include "ops/serve.h"
#include "protocol/answer.h"
#include "protocol/protocol.h"
#include "support/target.h"

namespace uidspec::fuzz {
namespace {

const Json& member(const Json& value, const char* key) {
  static const Json kNothing;
  return value.contains(key) ? value.at(key) : kNothing;
}

// A sweep takes time in proportion to its count, by design.
bool is_long_sweep(const Json& request) {
  const Json& count = member(member(request, "args"), "count");
  return member(request, "op") == "sweep" && count.is_number() && count > 5000;
}

}  // namespace

void fuzz_protocol_request(std::string_view bytes) {
  const Json request = parse_json(bytes).value_or(Json());
  if (is_long_sweep(request)) return;
  const std::string line = serve_line(bytes);
  require(line.find('\n') == std::string::npos, "a reply is one line", line);
  auto reply = parse_json(line);
  require(reply && same_json(member(*reply, "id"), member(request, "id")),
          "a reply is JSON and has its request's id", line);
  (*reply)["id"] = 1;
  const auto answer = parse_reply(dump_json(*reply), 1);
  require(answer.has_value(), "the runner accepts each of the model's replies", line);
  require(answer->kind != Answer::Kind::kError || !answer->message.value_or("").empty(),
          "each of the model's errors has a message", line);
  require(serve_line(bytes) == line, "no state carries over", line);
}

}  // namespace uidspec::fuzz
