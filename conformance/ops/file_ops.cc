// The ops that read a device file: {"data": its bytes in base64}.
#include "ops/base64.h"
#include "ops/file_latitude.h"
#include "ops/file_results.h"
#include "ops/file_shrink.h"
#include "ops/registry.h"

namespace uidspec {
namespace {

Json file_args(std::string_view bytes) { return {{"data", to_base64(bytes)}}; }

std::string file_bytes(const Arg& args) { return args.only({"data"})["data"].base64(); }

Op file_op(const FileReader& reader) {
  Op op{reader.op, Levels{}, "data", "docs/formats.md#ops"};
  op.decode = [reader](const Arg& args) -> Call {
    return [reader, bytes = file_bytes(args)](ApiLevel api) {
      Result<Json> result = reader.read(bytes, api);
      return result ? Answer::ok(std::move(*result)) : Answer::error(result.error());
    };
  };
  op.generate = [reader](gen::Random& random, ApiLevel /*api*/) {
    return file_args(gen::any_file(random, reader.kind));
  };
  op.shrink = [](const Json& args, const Offer& offer) {
    return shrink_file(file_bytes(Arg(args, "args")),
                       [&](const std::string& bytes) { return offer(file_args(bytes)); });
  };
  op.is_unspecified = [reader](const Json& args, ApiLevel api) {
    return is_unspecified_file(reader, file_bytes(Arg(args, "args")), api);
  };
  op.from_corpus = file_args;
  return op;
}

}  // namespace

std::vector<Op> file_ops() {
  std::vector<Op> ops;
  for (const FileReader& reader : file_readers()) ops.push_back(file_op(reader));
  return ops;
}

}  // namespace uidspec
