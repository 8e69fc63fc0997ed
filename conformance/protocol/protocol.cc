#include "protocol/protocol.h"

#include <algorithm>
#include <utility>

#include "protocol/answer.h"

namespace uidspec {

Levels decode_levels(const Arg& range) {
  const std::vector<Arg> ends = range.items();
  if (ends.size() != 2 || ends[0].int32() > ends[1].int32()) range.reject("expected [first, last]");
  return {ends[0].int32(), ends[1].int32()};
}

std::string hello_request() {
  return R"({"id":0,"op":"hello","args":{"protocol":)" + std::to_string(kProtocolVersion) + "}}";
}

void append_request(std::string& out, std::uint64_t id, std::string_view op, int api,
                    std::string_view args) {
  out.append(R"({"id":)").append(std::to_string(id)).append(R"(,"op":")").append(op);
  out.append(R"(","api":)").append(std::to_string(api)).append(R"(,"args":)").append(args);
  out += '}';
}

tl::expected<Answer, std::string> parse_reply(std::string_view line, std::uint64_t id) {
  auto parsed = parse_json(line);
  if (!parsed) return tl::unexpected<std::string>(parsed.error());
  try {
    const Arg reply(*parsed, "");
    const Arg reply_id = reply["id"];
    if (!same_json(reply_id.json(), id)) reply_id.reject("expected " + std::to_string(id));
    // The result is taken out first, so that it is not copied.
    Json result = parsed->contains("ok") ? std::exchange((*parsed)["ok"], Json()) : Json();
    Answer answer = Answer::decode(reply);
    if (answer.kind == Answer::Kind::kOk) answer.value = std::move(result);
    return answer;
  } catch (const BadRequest& problem) {
    return tl::unexpected<std::string>(problem.what());
  }
}

tl::expected<Greeting, std::string> parse_greeting(const Answer& answer) {
  if (answer.kind != Answer::Kind::kOk) {
    return tl::unexpected<std::string>("it answered " + dump_json(answer.to_json()));
  }
  try {
    const Arg fields(answer.value, "ok");
    Greeting greeting{fields["name"].string(), fields["ops"].strings()};
    if (const auto api = fields.find("api"); api && !api->is_null()) {
      greeting.levels = decode_levels(*api);
      greeting.names_levels = true;
    }
    const auto lists_by_op = [&](std::string_view key) {
      std::map<std::string, std::vector<std::string>> lists;
      const auto object = fields.find(key);
      if (!object || object->is_null()) return lists;
      for (const auto& [op, list] : object->entries()) {
        if (std::count(greeting.ops.begin(), greeting.ops.end(), op) == 0)
          list.reject("this op is not in `ops`");
        lists[op] = list.strings();
      }
      return lists;
    };
    greeting.fields = lists_by_op("fields");
    greeting.takes = lists_by_op("takes");
    if (const auto tags = fields.find("skip_tags"); tags && !tags->is_null()) {
      greeting.skip_tags = tags->strings();
    }
    return greeting;
  } catch (const BadRequest& problem) {
    return tl::unexpected<std::string>(problem.what());
  }
}

}  // namespace uidspec
