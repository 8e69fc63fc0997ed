#include "ops/protocol.h"

#include <limits>
#include <new>

#include "ops/registry.h"

namespace uidspec {
namespace {

Answer greet(const Arg& args) {
  const Arg version = args["protocol"];
  if (version.int32() != kProtocolVersion) {
    version.reject("this program speaks protocol " + std::to_string(kProtocolVersion));
  }
  Json greeting;
  greeting["name"] = "uidspec";
  greeting["api"] = {kFirstApi.value, kLastApi.value};
  for (const Op& op : all_ops()) greeting["ops"].push_back(op.name);
  return Answer::ok(greeting);
}

Answer answer_request(const Arg& request) {
  const Arg name = request["op"];
  if (name.string() == "hello") return greet(request["args"]);
  const Op* op = find_op(name.string());
  if (!op) name.reject("unknown op " + dump_json(name.string().substr(0, 80)));
  const int api = request["api"].int32();
  if (!op->levels.contains(api)) {
    return Answer::skip(name.string() + " covers API " + to_string(op->levels));
  }
  return op->decode(request["args"])(ApiLevel{api});
}

}  // namespace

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
  const auto parsed = parse_json(line);
  if (!parsed) return tl::unexpected<std::string>(parsed.error());
  try {
    const Arg reply(*parsed, "");
    const Arg reply_id = reply["id"];
    if (!same_json(reply_id.json(), id)) reply_id.reject("expected " + std::to_string(id));
    return Answer::decode(reply);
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
    }
    return greeting;
  } catch (const BadRequest& problem) {
    return tl::unexpected<std::string>(problem.what());
  }
}

std::string serve_line(std::string_view request) {
  Json id;
  Answer answer;
  try {
    const auto parsed = parse_json(request);
    if (!parsed) throw BadRequest(parsed.error());
    const Arg fields(*parsed, "");
    id = fields["id"].json();
    answer = answer_request(fields);
  } catch (const BadRequest& problem) {
    answer = Answer::error("bad_request", problem.what());
  } catch (const std::bad_alloc&) {
    answer = Answer::error(error_name(ErrorCode::kTooLarge), "out of memory");
  }
  // The value is written where it lies: a decoded file can be too large to copy lightly.
  const std::string rest =
      answer.kind == Answer::Kind::kOk ? "" : dump_json(answer.to_json()).substr(1);
  return R"({"id":)" + dump_json(id) + "," +
         (rest.empty() ? R"("ok":)" + dump_json(answer.value) + "}" : rest);
}

}  // namespace uidspec
