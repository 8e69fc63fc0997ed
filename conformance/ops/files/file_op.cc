#include "ops/files/file_op.h"

#include <zlib.h>

#include <algorithm>
#include <utility>

#include "device/generate.h"
#include "ops/files/file_view.h"
#include "ops/files/mutator.h"
#include "ops/files/printed_input.h"
#include "ops/files/shrink.h"
#include "protocol/base64.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

std::string file_bytes(const Json& args) { return Arg(args, "args")["data"].base64(); }

// ABX's lengths and string indexes are unsigned, and ports that read them as signed go wrong above
// 32767. Class 1 has room for such a length, and class 2 for as many strings.
int file_size_class(const Json& args) {
  constexpr std::size_t kMostSigned = 32767;
  const std::size_t bytes = Arg(args, "args")["data"].string().size() / 4 * 3;
  return bytes > 4 * kMostSigned ? 2 : bytes > kMostSigned ? 1 : 0;
}

// The checked arguments of one request.
struct FileRequest {
  FileInput input(ApiLevel api) const { return {bytes, api, argument ? &*argument : nullptr}; }

  std::string bytes;
  std::optional<Json> argument;
};

FileRequest decode_file_request(const FileOp& entry, const Arg& args) {
  if (!entry.argument) return {args.only({"data"})["data"].base64(), std::nullopt};
  const FileArgument& argument = *entry.argument;
  FileRequest request{args.only({"data", argument.name})["data"].base64(), std::nullopt};
  if (argument.is_optional && !args.find(argument.name)) return request;
  const Arg value = args[argument.name];
  argument.check(value);
  request.argument.emplace(value.json());
  return request;
}

Answer file_answer(Result<Json> result) {
  return result ? Answer::ok(std::move(*result)) : Answer::error(result.error());
}

Assessment assess_file(const FileOp& entry, const FileInput& input) {
  Result<Json> result = entry.read(input);
  const bool is_past_a_limit = !result && result.error().code == ErrorCode::kTooLarge;
  FileDemand demand =
      is_past_a_limit ? FileDemand{Tier::kUnspecified} : entry.demand(input, result);
  std::vector<std::string> tags{std::string(encoding_name(xml::detect_encoding(input.bytes())))};
  if (!result) tags.emplace_back("damaged");
  if (demand.is_required_if_taken) tags.emplace_back(kIfTakenTag);
  return {file_answer(std::move(result)), demand.tier, std::move(tags), std::move(demand.needs)};
}

// The arguments for `bytes`, with a value for the op's other argument if it has one.
Json complete_file_args(const FileOp& entry, std::string_view bytes, gen::Random& random,
                        ApiLevel api) {
  Json args = file_args(bytes);
  if (!entry.argument) return args;
  Json value = entry.argument->generate(random, FileInput(bytes, api));
  if (!value.is_null()) args[std::string(entry.argument->name)] = std::move(value);
  return args;
}

bool skips_tag(const Wish& wish, std::string_view tag) {
  return std::find(wish.skip_tags.begin(), wish.skip_tags.end(), tag) != wish.skip_tags.end();
}

bool is_wished(const Wish& wish, const FileSource& source) {
  return (source.take.empty() || wish.takes.allows(source.take)) &&
         !skips_tag(wish, encoding_name(source.encoding)) && !skips_tag(wish, tag_of(source.tier));
}

// One of the sources that suit `wish` best: first by what the port takes, then by level.
const FileSource& choose_source(const FileOp& entry, gen::Random& random, const Wish& wish) {
  const auto rank = [&](const FileSource& source) {
    return (is_wished(wish, source) ? 2 : 0) + (source.levels.contains(wish.api.value) ? 1 : 0);
  };
  int best = 0;
  int total = 0;
  for (const FileSource& source : entry.sources) {
    const int own = rank(source);
    if (own > best) total = 0;
    best = std::max(best, own);
    if (own == best) total += source.weight;
  }
  int left = random.between(1, total);
  return *std::find_if(entry.sources.begin(), entry.sources.end(), [&](const FileSource& source) {
    return rank(source) == best && (left -= source.weight) <= 0;
  });
}

Input generate_file(const FileOp& entry, gen::Random& random, const Wish& wish) {
  const FileSource& source = choose_source(entry, random, wish);
  const ApiLevel api{std::clamp(wish.api.value, source.levels.first, source.levels.last)};
  const device::Size size = wish.full_phone      ? device::Size::kFullPhone
                            : random.one_in(250) ? device::Size::kMiddling
                                                 : device::Size::kSmall;
  device::Device device = device::generate(random, api, source.parts, size);
  if (entry.mishandle != nullptr && !wish.full_phone && random.one_in(8)) {
    const std::string bytes = entry.mishandle(random, source.print(device));
    Json args = complete_file_args(entry, bytes, random, wish.api);
    if (wish.skip_tags.empty()) return {std::move(args)};
    const Assessment made =
        assess_file(entry, decode_file_request(entry, Arg(args, "args")).input(wish.api));
    const auto is_skipped = [&](std::string_view tag) { return skips_tag(wish, tag); };
    if (!is_skipped(tag_of(made.tier)) &&
        std::none_of(made.tags.begin(), made.tags.end(), is_skipped)) {
      return {std::move(args)};
    }
  }
  Input input = printed_input(entry, source, std::move(device));
  // For the level that is asked, another level's file is only bytes from elsewhere.
  if (api != wish.api) input.origin.reset();
  return input;
}

TakeChoices take_choices(const FileOp& entry) {
  TakeChoices takes{.respell = entry.respell_take};
  for (const FileSource& source : entry.sources) {
    if (source.take.empty()) continue;
    const auto known = std::find_if(takes.choices.begin(), takes.choices.end(),
                                    [&](const auto& choice) { return choice.name == source.take; });
    if (known == takes.choices.end()) {
      takes.choices.push_back({source.take, source.levels});
    } else {
      known->levels = {std::min(known->levels.first, source.levels.first),
                       std::max(known->levels.last, source.levels.last)};
    }
  }
  return takes;
}

Op to_op(const FileOp& entry) {
  Op op{entry.name, entry.levels, entry.argument ? entry.argument->all_names : "data", entry.doc};
  op.decode = [&entry](const Arg& args) -> Call {
    return [&entry, request = decode_file_request(entry, args)](ApiLevel api) {
      return file_answer(entry.read(request.input(api)));
    };
  };
  op.assess = [&entry](const Json& args, ApiLevel api) {
    return assess_file(entry, decode_file_request(entry, Arg(args, "args")).input(api));
  };
  op.generate = [&entry](gen::Random& random, const Wish& wish) {
    return generate_file(entry, random, wish);
  };
  op.from_corpus = [&entry](std::string_view bytes) {
    // Files of one kind start alike, so all of the bytes choose the other argument.
    gen::Random random(crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
    return complete_file_args(entry, bytes, random, kLastApi);
  };
  FileParts& file = op.file.emplace(FileParts{});
  file.mutate = [&entry](const Json& args, gen::Random& random, ApiLevel api) {
    const std::string parent = file_bytes(args);
    // A change that leaves the compared tiers most often gets four more tries.
    for (int tries = random.one_in(6) ? 0 : 4;; --tries) {
      const std::string bytes = gen::mutate_file(random, parent);
      Json changed = complete_file_args(entry, bytes, random, api);
      if (tries == 0) return changed;
      const FileRequest request = decode_file_request(entry, Arg(changed, "args"));
      if (assess_file(entry, request.input(api)).tier <= Tier::kQuirk) return changed;
    }
  };
  op.shrink = [](const Json& args, const Offer& offer) {
    Json others = args;
    others.erase("data");
    return shrink_file(file_bytes(args), [&](const std::string& bytes) {
      Json smaller = file_args(bytes);
      smaller.update(others);
      return offer(std::move(smaller));
    });
  };
  op.result_paths = entry.result_paths;
  if (entry.respell != nullptr) {
    file.respell = [&entry](const Json& args, const Json& expected, Json& actual) {
      entry.respell(decode_file_request(entry, Arg(args, "args")).input(kLastApi), expected,
                    actual);
    };
  }
  op.takes = take_choices(entry);
  file.full_phones = full_phones(entry);
  file.bytes = file_bytes;
  file.size_class = file_size_class;
  file.show = [](const Json& args, std::size_t limit) {
    std::string others;
    for (const auto& item : args.items()) {
      if (item.key() != "data") others += item.key() + " " + dump_json(item.value()) + ", ";
    }
    return others + show_file(file_bytes(args), limit);
  };
  return op;
}

}  // namespace

const Result<xml::Document>& FileInput::document() const {
  if (!document_) document_.emplace(with_notes::decode(bytes_, &xml_notes_));
  return *document_;
}

std::vector<Op> to_ops(std::span<const FileOp> entries) {
  std::vector<Op> ops;
  for (const FileOp& entry : entries) ops.push_back(to_op(entry));
  return ops;
}

std::string_view encoding_name(xml::Encoding encoding) {
  if (encoding == xml::Encoding::kText) return "text";
  return encoding == xml::Encoding::kAbx ? "abx" : "axml";
}

Json file_args(std::string_view bytes) {
  Json args;
  args["data"] = to_base64(bytes);
  return args;
}

}  // namespace uidspec
