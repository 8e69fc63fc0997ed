// The tier of an ABX file's bytes.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "ops/files/encode.h"
#include "ops/files/encoding_tier.h"

namespace uidspec {
namespace {

constexpr std::string_view kAbxStart{"ABX\0", 4};

// What the order of a file's tokens means to BinaryXmlPullParser. The tree no longer shows it.
class AbxTokens {
 public:
  explicit AbxTokens(std::string_view bytes) : rest_(bytes.substr(kAbxStart.size())) {
    while (!rest_.empty() && read_token()) {
    }
  }

  // The tag of the first element, once it is whole.
  std::optional<std::string_view> first_tag;
  int root_count = 0;
  // The parser looks ahead after a start tag and after text. Only there does it notice a cut;
  // elsewhere it takes the end of the bytes for the end of the document.
  bool ends_in_look_ahead = false;
  // A token that no file of a device has, but that leaves no doubt about the tree.
  bool has_extra_token = false;
  // One that the parser drops, or passes on without a value, where the model does otherwise.
  bool has_doubtful_token = false;
  // One that has no place in a tree. The parser lets it pass, and the model refuses it.
  bool has_misplaced_token = false;

 private:
  // XmlPullParser's events, and BinaryXmlSerializer.ATTRIBUTE.
  enum Token { kStart, kEnd, kOpen, kClose, kText, kCdata, kEntity, kBlank, kAttribute = 15 };
  static constexpr std::size_t kNewString = 0xFFFF;

  // Returns whether the next token can be found.
  bool read_token() {
    const auto first = static_cast<unsigned char>(take(1).front());
    const int token = first & 0xF;
    const int previous = previous_;
    previous_ = token;
    const bool follows_open = previous == kOpen || previous == kAttribute;
    if (token == kAttribute) {
      has_misplaced_token |= !follows_open;
      return read_attribute(static_cast<xml::Type>(first >> 4));
    }
    ends_in_look_ahead = false;
    has_misplaced_token |= token == kStart && previous >= 0;
    if (token <= kClose) is_in_text_ = false;
    if (token == kOpen) return read_start_tag();
    if (token == kClose) {
      --depth_;
      interned();
    } else if (token >= kText) {
      has_extra_token |= token != kText || !follows_open;
      has_misplaced_token |= token < kBlank && depth_ == 0;
      has_doubtful_token |= token == kBlank || (token < kBlank && depth_ == 0) ||
                            ((token == kCdata || token == kEntity) && !is_in_text_);
      is_in_text_ |= token == kText;
      take(two_bytes());
      ends_in_look_ahead = token == kText && !is_cut_;
    }
    has_misplaced_token |= token == kEnd && !rest_.empty();
    return !is_cut_ && token != kEnd;
  }

  bool read_start_tag() {
    const std::string_view tag = interned();
    if (is_cut_) return false;
    if (!first_tag) first_tag = tag;
    if (depth_++ == 0) ++root_count;
    names_.clear();
    ends_in_look_ahead = true;
    return true;
  }

  bool read_attribute(xml::Type type) {
    using xml::Type;
    const std::string_view name = interned();
    if (is_cut_ || type < Type{1} || type > Type::kFalse) return false;
    const bool is_null = type == Type{1};
    has_doubtful_token |= is_null;
    has_misplaced_token |= std::find(names_.begin(), names_.end(), name) != names_.end();
    if (!has_misplaced_token) names_.push_back(name);
    if (is_null || type >= Type::kTrue) return true;
    if (type == Type::kInterned) {
      interned();
    } else {
      take(type <= Type::kBytesBase64 ? two_bytes() : gen::number_bytes(0, type).size());
    }
    return !is_cut_;
  }

  std::string_view interned() {
    const std::size_t index = two_bytes();
    if (index != kNewString) return index < pool_.size() ? pool_[index] : "";
    return pool_.emplace_back(take(two_bytes()));
  }

  std::size_t two_bytes() {
    std::size_t number = 0;
    for (const unsigned char byte : take(2)) number = number << 8 | byte;
    return number;
  }

  std::string_view take(std::size_t count) {
    is_cut_ |= count > rest_.size();
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view rest_;
  std::vector<std::string_view> pool_;
  std::vector<std::string_view> names_;  // Of the attributes of the last start tag.
  int previous_ = -1;
  int depth_ = 0;
  bool is_in_text_ = false;
  bool is_cut_ = false;
};

bool is_written_by_serializer(std::string_view bytes, const xml::Document& document) {
  return gen::encode(document, gen::form_of(document, bytes)) == bytes;
}

// The model reads a lone surrogate as U+FFFD, where Java's strings keep it.
bool may_have_lone_surrogate(const xml::Document& document) {
  const auto is_replaced = [](std::string_view text) {
    return text.find("\xEF\xBF\xBD") != std::string_view::npos;
  };
  for (const xml::Element& element : document.elements()) {
    if (is_replaced(element.tag()) || is_replaced(element.text())) return true;
    for (const xml::Attribute& attribute : element.attributes()) {
      if (is_replaced(attribute.name) || (attribute.is_string() && is_replaced(attribute.bytes)))
        return true;
    }
  }
  return false;
}

}  // namespace

Tier abx_tier(std::string_view bytes, const xml::Document& document) {
  if (is_written_by_serializer(bytes, document)) return Tier::kRequired;
  const bool is_doubtful = AbxTokens(bytes).has_doubtful_token || may_have_lone_surrogate(document);
  return is_doubtful ? Tier::kUnspecified : Tier::kStrict;
}

Tier copied_abx_tier(std::string_view bytes, const xml::Document& document) {
  const Tier tier = abx_tier(bytes, document);
  // A copy made token by token keeps what the model merges or drops.
  if (tier == Tier::kStrict && AbxTokens(bytes).has_extra_token) return Tier::kUnspecified;
  // BinaryXmlPullParser.next passes over an empty text, so a copy made with it loses the token.
  const auto has_empty_text = [](const xml::Element& element) {
    return element.has_text() && element.text().empty();
  };
  const auto elements = document.elements();
  return std::any_of(elements.begin(), elements.end(), has_empty_text)
             ? std::max(tier, Tier::kStrict)
             : tier;
}

Tier refused_abx_tier(std::string_view bytes, const Error& error, std::string_view root_tag) {
  if (kAbxStart.starts_with(bytes)) return Tier::kRequired;
  if (!bytes.starts_with(kAbxStart)) return Tier::kStrict;
  const AbxTokens tokens(bytes);
  if (tokens.has_misplaced_token) return Tier::kUnspecified;
  if (error.cause != Cause::kCut || tokens.has_extra_token) return Tier::kStrict;
  if (root_tag.empty()) return tokens.ends_in_look_ahead ? Tier::kRequired : Tier::kStrict;
  // The reader of a system file refuses one without a root, and stops at the end of the first.
  const bool is_refused =
      !tokens.first_tag ||
      (tokens.ends_in_look_ahead && tokens.first_tag == root_tag && tokens.root_count == 1);
  return is_refused ? Tier::kRequired : Tier::kStrict;
}

}  // namespace uidspec
