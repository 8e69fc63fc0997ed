// The ops that take a device file: {"data": its bytes in base64}.
#include "ops/files/file_view.h"
#include "ops/files/results.h"
#include "ops/files/shrink.h"
#include "ops/files/tier.h"
#include "ops/registry.h"
#include "protocol/base64.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

Json file_args(std::string_view bytes) { return {{"data", to_base64(bytes)}}; }

std::string file_bytes(const Arg& args) { return args["data"].base64(); }

Op file_op(const FileReader& reader) {
  Op op{reader.op, Levels{}, "data", "docs/formats.md#ops"};
  op.decode = [reader](const Arg& args) -> Call {
    return [reader, bytes = file_bytes(args.only({"data"}))](ApiLevel api) {
      Result<Json> result = reader.read(bytes, api);
      return result ? Answer::ok(std::move(*result)) : Answer::error(result.error());
    };
  };
  op.generate = [reader](gen::Random& random, ApiLevel /*api*/) {
    return file_args(gen::any_file(random, reader.kind));
  };
  op.shrink = [](const Json& args, const Offer& offer) {
    return shrink_file(file_bytes(Arg(args, "args")), [&](const std::string& bytes) {
      Json smaller = args;
      smaller.update(file_args(bytes));
      return offer(std::move(smaller));
    });
  };
  op.tier = [reader](const Json& args, ApiLevel api) {
    return is_unspecified_file(reader, file_bytes(Arg(args, "args")), api) ? Tier::kUnspecified
                                                                           : Tier::kRequired;
  };
  op.file = [](const Json& args) { return file_bytes(Arg(args, "args")); };
  op.show_input = [](const Json& args, std::size_t limit) {
    return show_file(file_bytes(Arg(args, "args")), limit);
  };
  op.from_corpus = file_args;
  return op;
}

Answer rewrite_abx(std::string_view bytes, xml::Supplementary supplementary) {
  const auto write = [&](const xml::Document& document) {
    return check_written_out_size(document).and_then(
        [&] { return write_abx(document, supplementary); });
  };
  return answer_of(xml::decode_abx(bytes).and_then(write), to_base64);
}

// Takes the files that `decode_abx` does.
Op rewrite_op(Op op) {
  op.name = "rewrite_abx";
  op.args = "data, portable";
  op.decode = [](const Arg& args) -> Call {
    const auto portable = args.only({"data", "portable"}).find("portable");
    const auto supplementary = portable && portable->boolean() ? xml::Supplementary::kSurrogates
                                                               : xml::Supplementary::kFourBytes;
    return [=, bytes = file_bytes(args)](ApiLevel) { return rewrite_abx(bytes, supplementary); };
  };
  op.generate = [any_abx = op.generate](gen::Random& random, ApiLevel api) {
    Json args = any_abx(random, api);
    if (random.one_in(4)) args["portable"] = true;
    return args;
  };
  return op;
}

}  // namespace

std::vector<Op> file_ops() {
  std::vector<Op> ops;
  for (const FileReader& reader : file_readers()) {
    ops.push_back(file_op(reader));
    if (reader.kind == gen::FileKind::kAnyAbx) ops.push_back(rewrite_op(ops.back()));
  }
  return ops;
}

}  // namespace uidspec
