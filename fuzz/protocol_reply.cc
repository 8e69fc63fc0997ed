// What the runner makes of an adapter's output. The input is the reply to request 0.
#include <algorithm>

#include "protocol/answer.h"
#include "protocol/printable.h"
#include "protocol/protocol.h"
#include "support/target.h"

namespace uidspec::fuzz {
namespace {

void check_harmless(std::string_view text) {
  const std::string shown = printable(text, 200);
  require(
      std::none_of(shown.begin(), shown.end(), [](unsigned char c) { return c < ' ' || c == 127; }),
      "an adapter's text reaches the terminal without control characters", shown);
}

}  // namespace

void fuzz_protocol_reply(std::string_view bytes) {
  const auto answer = parse_reply(bytes, 0);
  if (!answer) return check_harmless(answer.error());
  const Json sent = *parse_json(bytes);
  require(sent.count("ok") + sent.count("error") + sent.count("skip") == 1,
          "a reply holds exactly one of ok, error and skip");

  Json written = answer->to_json();
  written["id"] = 0;
  const auto again = parse_reply(dump_json(written), 0);
  require(again && again->kind == answer->kind && again->message == answer->message &&
              same_json(again->value, answer->value) && same_json(again->value, answer->value),
          "a reply reads back once written");
  require(!agrees(*answer, Answer::ok(Json::array({answer->value}))), "another answer disagrees");

  const auto greeting = parse_greeting(*answer);
  check_harmless(greeting ? greeting->name : greeting.error());
  require(!greeting || !greeting->levels.empty(), "a greeting claims at least one level");
}

}  // namespace uidspec::fuzz
