#include "protocol/json.h"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "protocol/printable.h"
#include "uidspec/formats/text.h"

namespace uidspec {
namespace {

// Why `text` is no JSON, given the byte, counted from 1, at which that became clear.
std::string syntax_problem(std::string_view text, std::size_t position) {
  const std::size_t stray = clean_utf8_prefix(text);
  if (stray >= std::min(position, text.size()) || text[stray] == '\0') {
    return "not JSON at byte " + std::to_string(position);
  }
  constexpr std::size_t kContext = 20;
  std::size_t start = stray - std::min(stray, kContext);
  while (start < stray && (text[start] & 0xc0) == 0x80) ++start;  // Not inside a character.
  return "not UTF-8 at byte " + std::to_string(stray + 1) + ", in '" +
         printable(text.substr(start, stray - start + kContext)) +
         "'; write it as UTF-8, not in a legacy code page";
}

// The UTF-16 unit of the escape \uXXXX at `at`, or 0.
unsigned escaped_unit(std::string_view text, std::size_t at) {
  if (at + 6 > text.size() || text.substr(at, 2) != "\\u") return 0;
  const char* const end = text.data() + at + 6;
  unsigned unit = 0;
  return std::from_chars(end - 4, end, unit, 16).ptr == end ? unit : 0;
}

// `text` with \ufffd for the escape of each surrogate that has no partner. JSON's grammar allows
// those, and Python, Java and JavaScript write them, but nlohmann refuses them.
std::string without_lone_surrogates(std::string text) {
  for (std::size_t at = 0; (at = text.find('\\', at)) != std::string::npos; at += 2) {
    const unsigned half = escaped_unit(text, at) & 0xfc00;
    if (half == 0xd800 && (escaped_unit(text, at + 6) & 0xfc00) == 0xdc00) {
      at += 6;
    } else if (half == 0xd800 || half == 0xdc00) {
      text.replace(at + 2, 4, "fffd");
    }
  }
  return text;
}

// Builds the value from nlohmann's SAX events, which is where depth and repeated keys can be seen.
class StrictBuilder {
 public:
  // With `is_mended`, keys that differed only in lone surrogates have become the same in `text`.
  StrictBuilder(Json& root, std::string_view text, bool is_mended)
      : slot_(&root), text_(text), is_mended_(is_mended) {}

  bool null() { return add(nullptr); }
  bool boolean(bool value) { return add(value); }
  bool number_integer(std::int64_t value) { return add(value); }
  bool number_unsigned(std::uint64_t value) { return add(value); }
  bool number_float(double value, const std::string& /*text*/) { return add(value); }
  bool string(std::string& value) { return add(std::move(value)); }
  bool binary(Json::binary_t& /*value*/) { return refuse("binary value"); }
  bool start_object(std::size_t /*size*/) { return open(Json::value_t::object); }
  bool start_array(std::size_t /*size*/) { return open(Json::value_t::array); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool key(std::string& name) {
    auto [entry, added] = open_.back()->get_ref<Json::object_t&>().try_emplace(std::move(name));
    slot_ = &entry->second;
    if (added || (is_mended_ && entry->first.find("\ufffd") != std::string::npos)) return true;
    return refuse("the key " + dump_json(entry->first.substr(0, 80)) + " is repeated");
  }

  bool parse_error(std::size_t position, const std::string& /*token*/, const Json::exception&) {
    return refuse(syntax_problem(text_, position));
  }

  const std::string& problem() const { return problem_; }

 private:
  bool add(Json value) {
    if (!open_.empty() && open_.back()->is_array()) slot_ = &open_.back()->emplace_back();
    *slot_ = std::move(value);
    return true;
  }
  bool open(Json::value_t type) {
    if (open_.size() == kMaxJsonDepth) {
      return refuse("nested more than " + std::to_string(kMaxJsonDepth) + " levels deep");
    }
    add(type);
    open_.push_back(slot_);
    return true;
  }
  bool close() {
    open_.pop_back();
    return true;
  }
  bool refuse(std::string problem) {
    problem_ = std::move(problem);
    return false;
  }

  Json* slot_;  // Where the next value goes, unless an array is open.
  std::string_view text_;
  bool is_mended_;
  std::vector<Json*> open_;
  std::string problem_;
};

bool same_scalar(const Json& a, const Json& b) {
  if (!a.is_number_integer() || !b.is_number_integer()) return a.type() == b.type() && a == b;
  const auto negative = [](const Json& n) {
    return !n.is_number_unsigned() && n.get<std::int64_t>() < 0;
  };
  return negative(a) == negative(b) && a.get<std::uint64_t>() == b.get<std::uint64_t>();
}

// Whether `text` is long and needs no escapes, as a file in base64. nlohmann goes through a string
// byte by byte, which for a file costs more than reading it.
bool is_long_and_unescaped(std::string_view text) {
  constexpr std::size_t kLong = 128;
  if (text.size() < kLong) return false;
  const auto is_other = [](char c) { return c < '#' || c > '~' || c == '\\'; };
  // With a fixed length and no early exit, the compiler checks many bytes at once even at -O2.
  const auto has_other = [&](const char* block) {
    unsigned char others = 0;
    for (std::size_t i = 0; i < kLong; ++i)
      others |= static_cast<unsigned char>(is_other(block[i]));
    return others != 0;
  };
  for (std::size_t at = 0; at + kLong < text.size(); at += kLong) {
    if (has_other(text.data() + at)) return false;
  }
  return !has_other(text.data() + text.size() - kLong);
}

bool is_long_unescaped_string(const Json& value) {
  return value.is_string() && is_long_and_unescaped(value.get_ref<const std::string&>());
}

tl::expected<Json, std::string> build_json(std::string_view text, bool is_mended) {
  Json value;
  StrictBuilder builder(value, text, is_mended);
  if (!Json::sax_parse(text.data(), text.data() + text.size(), &builder)) {
    return tl::unexpected<std::string>(builder.problem());
  }
  return tl::expected<Json, std::string>(tl::in_place, std::move(value));
}

// A request or a case whose file is copied into place instead of parsed. None for any other text.
std::optional<Json> parse_around_file(std::string_view text) {
  constexpr std::string_view kKey = R"("args":{"data":")";
  const std::size_t key = text.find(kKey);
  if (key == std::string_view::npos) return std::nullopt;
  const std::size_t start = key + kKey.size();
  const std::string_view file = text.substr(start, text.find('"', start) - start);
  if (!is_long_and_unescaped(file)) return std::nullopt;
  const std::string rest =
      std::string(text.substr(0, start)).append(text.substr(start + file.size()));
  // Without a brace or a backslash before it, the key is one of the outermost object.
  if (text.find_first_of("{\\", 1) < key || !text.starts_with('{')) return std::nullopt;
  auto value = build_json(rest, /*is_mended=*/false);
  if (!value) return std::nullopt;
  (*value)["args"]["data"] = file;
  return std::move(*value);
}

}  // namespace

tl::expected<Json, std::string> parse_json(std::string_view text) {
  // nlohmann takes a NUL for the end of the input and would ignore what follows it.
  if (const std::size_t nul = text.find('\0'); nul != std::string_view::npos) {
    return tl::unexpected<std::string>(syntax_problem(text, nul + 1));
  }
  if (std::optional<Json> with_file = parse_around_file(text)) {
    return tl::expected<Json, std::string>(tl::in_place, std::move(*with_file));
  }
  auto value = build_json(text, /*is_mended=*/false);
  if (value) return value;
  const std::string mended = without_lone_surrogates(std::string(text));
  return mended == text ? value : build_json(mended, /*is_mended=*/true);
}

std::string dump_json(const Json& value) {
  if (value.is_object() && !value.empty() && is_long_unescaped_string(value.front())) {
    const auto& text = value.front().get_ref<const std::string&>();
    std::string line = "{" + dump_json(value.begin().key()) + ":\"";
    line.reserve(line.size() + text.size() + 32);
    line.append(text) += '"';
    for (auto other = std::next(value.begin()); other != value.end(); ++other) {
      line.append(",").append(dump_json(other.key())).append(":").append(dump_json(*other));
    }
    line += '}';
    return line;
  }
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

bool same_json(const Json& a, const Json& b) {
  if (a.is_array() && b.is_array())
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), same_json);
  if (!a.is_object() || !b.is_object()) return same_scalar(a, b);
  const auto& ours = a.get_ref<const Json::object_t&>();
  const auto& theirs = b.get_ref<const Json::object_t&>();
  return std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end(),
                    [](const auto& one, const auto& other) {
                      return one.first == other.first && same_json(one.second, other.second);
                    });
}

}  // namespace uidspec
