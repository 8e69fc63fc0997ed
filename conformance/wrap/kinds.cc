#include "wrap/kinds.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>

#include "ops/registry.h"
#include "protocol/base64.h"
#include "protocol/printable.h"
#include "system/fatal.h"
#include "uidspec/formats/xml.h"
#include "wrap/carriable.h"
#include "wrap/converted_tree.h"

namespace uidspec {
namespace {

// Output with status 0 that cannot be read. Its end is shown, which is where it is most often cut.
Answer unreadable(std::string_view cause, std::string_view output) {
  constexpr std::size_t kBytesShown = 60;
  const std::size_t start = output.size() - std::min(output.size(), kBytesShown);
  return Answer::error("ill-formed output",
                       fmt::format("status 0, but the output is unreadable ({}): {}{}", cause,
                                   start > 0 ? "..." : "", printable(output.substr(start))));
}

// Runs the converter, and has `read` answer from its output if that is sound and in `encoding`.
Answer answer_from_output(
    Converter& converter, const std::string& input, xml::Encoding encoding,
    const std::function<Answer(const xml::Document&, const std::string& bytes)>& read) {
  const auto& [kind, text] = converter.convert(input);
  if (kind == Conversion::Kind::kRefused) {
    return Answer::error(error_name(ErrorCode::kMalformed), text);
  }
  if (kind == Conversion::Kind::kNoOutput) return Answer::error("missing output", text);
  if (kind == Conversion::Kind::kEndless) return Answer::error("ill-formed output", text);
  if (xml::detect_encoding(text) != encoding) {
    return unreadable(encoding == xml::Encoding::kText ? "it is still binary" : "it is not ABX",
                      text);
  }
  const auto document = xml::decode(text);
  return document ? read(*document, text) : unreadable(document.error().message, text);
}

// Whether the bytes of a token of white space stand anywhere in `file`; its tree does not show
// them.
bool has_white_space_token(std::string_view file) {
  constexpr char kToken = 0x27;  // IGNORABLE_WHITESPACE, as a string. Two bytes of length follow.
  for (std::size_t at = 0; at + 3 < file.size(); ++at) {
    if (file[at] == kToken && file[at + 1] == 0 &&
        std::string_view(" \t\r\n").find(file[at + 3]) != std::string_view::npos) {
      return true;
    }
  }
  return false;
}

Answer answer_abx_to_xml(Converter& converter, const std::string& file, ApiLevel /*api*/) {
  const auto source = xml::decode_abx(file);
  if (const auto why = source ? obstacle_to_text(*source) : std::nullopt) return Answer::skip(*why);
  const auto read = [&](const xml::Document& output, const std::string& /*bytes*/) {
    if (!source) return Answer::ok(converted_tree(output.roots(), {nullptr, nullptr}, {}));
    const Spacing spacing = has_white_space_token(file) ? Spacing::kAnywhere : Spacing::kOwnLine;
    return Answer::ok(converted_tree(output.roots(), source->roots(), spacing));
  };
  return answer_from_output(converter, file, xml::Encoding::kText, read);
}

// The converter gets the file's tree as the text that Android would write.
Answer answer_xml_to_abx(Converter& converter, const std::string& file, ApiLevel /*api*/) {
  const auto source = xml::decode_abx(file);
  if (!source) return Answer::skip("XML text cannot carry a damaged ABX file");
  if (const auto why = obstacle_to_round_trip(*source)) return Answer::skip(*why);
  const auto read = [&](const xml::Document& output, const std::string& /*bytes*/) {
    return Answer::ok(converted_tree(output.roots(), source->roots(), Spacing::kOwnLine));
  };
  return answer_from_output(converter, xml::write_text(*source, xml::Escaping::kControls),
                            xml::Encoding::kAbx, read);
}

Answer model_manifest(const std::string& file, ApiLevel api) {
  const Json args{{"data", to_base64(file)}};
  return find_op("read_manifest")->decode(Arg(args, "args"))(api);
}

Answer answer_axml_to_xml(Converter& converter, const std::string& file, ApiLevel api) {
  if (const auto source = xml::decode(file)) {
    if (source->encoding() != xml::Encoding::kAxml) return Answer::skip("this is no compiled XML");
    if (model_manifest(file, api).kind != Answer::Kind::kOk) {
      return Answer::skip("a decoder need not refuse compiled XML that is no manifest");
    }
    if (const auto why = obstacle_to_text_manifest(*source)) return Answer::skip(*why);
  }
  const auto read = [&](const xml::Document& /*output*/, const std::string& bytes) {
    Answer answer = model_manifest(bytes, api);
    return answer.kind == Answer::Kind::kOk ? answer
                                            : unreadable(answer.message.value_or(""), bytes);
  };
  return answer_from_output(converter, file, xml::Encoding::kText, read);
}

}  // namespace

const ConverterKind& find_converter_kind(std::string_view name) {
  static const std::vector<ConverterKind> kKinds = {
      {"abx-to-xml", "decode_abx", {}, {"input.abx", "output.xml"}, false, answer_abx_to_xml},
      {"xml-to-abx",
       "decode_abx",
       {"damaged"},
       {"input.xml", "output.abx"},
       false,
       answer_xml_to_abx},
      {"axml-to-xml",
       "read_manifest",
       {"text", "abx"},
       {"AndroidManifest.xml", "output.xml"},
       true,
       answer_axml_to_xml},
  };
  std::vector<std::string_view> names;
  for (const ConverterKind& kind : kKinds) {
    if (kind.name == name) return kind;
    names.push_back(kind.name);
  }
  throw Fatal(
      fmt::format("`{}` is no kind of converter; the kinds are {}", name, fmt::join(names, ", ")));
}

Service converter_service(const ConverterKind& kind, Converter& converter, std::string name) {
  const auto greet = [&kind, name = std::move(name)] {
    Json greeting{{"name", name}, {"ops", Json::array({kind.op})}};
    if (!kind.skip_tags.empty()) greeting["skip_tags"] = kind.skip_tags;
    return greeting;
  };
  // A case is asked on many levels in a row, and reading a large file takes as long as converting
  // it.
  struct Latest {
    std::string data;
    std::optional<Answer> answer;
  };
  auto answer = [&kind, &converter, latest = Latest{}](const Op& op, const Arg& args,
                                                       ApiLevel api) mutable {
    if (op.name != kind.op) throw BadRequest(fmt::format("{} answers only {}", kind.name, kind.op));
    const Arg data = args.only({"data"})["data"];
    if (!latest.answer || kind.depends_on_level || data.string() != latest.data) {
      latest = {data.string(), kind.answer(converter, data.base64(), api)};
    }
    return *latest.answer;
  };
  return {greet, std::move(answer)};
}

}  // namespace uidspec
