#include "ops/serve.h"

#include <new>

#include "ops/registry.h"
#include "protocol/outcome.h"
#include "protocol/protocol.h"

namespace uidspec {
namespace {

Answer answer_request(const Arg& request, const Service& service) {
  const Arg name = request["op"];
  if (name.string() == "hello") {
    const Arg version = request["args"]["protocol"];
    if (version.int32() != kProtocolVersion) {
      version.reject("this program speaks protocol " + std::to_string(kProtocolVersion));
    }
    return Answer::ok(service.greet());
  }
  const Op* op = find_op(name.string());
  if (!op) name.reject("unknown op " + dump_json(name.string().substr(0, 80)));
  const int api = request["api"].int32();
  if (!op->levels.contains(api)) {
    return Answer::skip(name.string() + " covers API " + to_string(op->levels));
  }
  return service.answer(*op, request["args"], ApiLevel{api});
}

Json model_greeting() {
  Json greeting;
  greeting["name"] = "uidspec";
  greeting["api"] = {kFirstApi.value, kLastApi.value};
  for (const Op& op : all_ops()) greeting["ops"].push_back(op.name);
  return greeting;
}

}  // namespace

const Service& model_service() {
  static const Service service{model_greeting, [](const Op& op, const Arg& args, ApiLevel api) {
                                 return op.decode(args)(api);
                               }};
  return service;
}

std::string serve_line(std::string_view request, const Service& service) {
  Json id;
  Answer answer;
  try {
    const auto parsed = parse_json(request);
    if (!parsed) throw BadRequest(parsed.error());
    const Arg fields(*parsed, "");
    id = fields["id"].json();
    answer = answer_request(fields, service);
  } catch (const BadRequest& problem) {
    answer = Answer::error("bad_request", problem.what());
  } catch (const CannotCheck& problem) {
    return dump_json({{"id", id}, {kCannotCheckKey, problem.what()}});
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
