// com.android.modules.utils.BinaryXmlSerializer and FastDataOutput.
#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <unordered_map>

#include "formats/abx.h"
#include "formats/bytes.h"
#include "formats/faults.h"
#include "formats/unicode.h"
#include "uidspec/formats/xml.h"

namespace uidspec::xml {

std::string_view with_canonical_nan(std::string_view bytes, Type type) {
  const std::uint64_t bits = big_endian(bytes);
  if (type == Type::kFloat && std::isnan(std::bit_cast<float>(static_cast<std::uint32_t>(bits)))) {
    return {"\x7F\xC0\0\0", 4};
  }
  if (type == Type::kDouble && std::isnan(std::bit_cast<double>(bits))) {
    return {"\x7F\xF8\0\0\0\0\0\0", 8};
  }
  return bytes;
}

namespace {

class AbxWriter {
 public:
  explicit AbxWriter(Supplementary supplementary) : supplementary_(supplementary) {}

  Result<std::string> run(const Document& document) {
    token(AbxToken::kStartDocument, kAbxNoValue);
    for (const Element& root : document.roots()) element(root);
    token(AbxToken::kEndDocument, kAbxNoValue);
    if (overflowed_) return too_large("ABX cannot hold a value above 65535 bytes");
    return std::move(out_);
  }

 private:
  void element(const Element& element) {
    token(AbxToken::kStartTag, Type::kInterned);
    interned(element.tag());
    for (const Attribute& attribute : element.attributes()) {
      token(AbxToken::kAttribute, attribute.type);
      interned(attribute.name);
      value(attribute);
    }
    if (element.has_text()) {
      token(AbxToken::kText, Type::kString);
      string(element.text());
    }
    for (const Element& child : element.children()) this->element(child);
    token(AbxToken::kEndTag, Type::kInterned);
    interned(element.tag());
  }

  void value(const Attribute& attribute) {
    switch (attribute.type) {
      case Type::kString:
        return string(attribute.bytes);
      case Type::kInterned:
        return interned(attribute.bytes);
      case Type::kBytesHex:
      case Type::kBytesBase64:
        return with_length(attribute.bytes);
      default:
        out_ += with_canonical_nan(attribute.bytes, attribute.type);
    }
  }

  // A full pool takes no more strings; they are spelled out at each use.
  void interned(std::string_view text) {
    if (const auto known = pool_.find(text); known != pool_.end()) return two_bytes(known->second);
    if (pool_.size() < kAbxNewString) pool_.emplace(text, pool_.size());
    two_bytes(kAbxNewString);
    string(text);
  }

  void string(std::string_view text) {
    const bool as_surrogates = supplementary_ == Supplementary::kSurrogates;
    const auto is_unchanged = [&](unsigned char byte) {
      return byte != 0 && (byte < 0xF0 || !as_surrogates);
    };
    if (std::all_of(text.begin(), text.end(), is_unchanged)) return with_length(text);
    with_length(to_modified_utf8(text, as_surrogates));
  }

  void with_length(std::string_view bytes) {
    two_bytes(bytes.size());
    out_ += bytes;
  }

  void token(AbxToken kind, Type type) {
    out_ += static_cast<char>(static_cast<int>(type) << 4 | static_cast<int>(kind));
  }

  void two_bytes(std::size_t number) {
    if (number > 0xFFFF) overflowed_ = true;
    out_ += static_cast<char>(number >> 8);
    out_ += static_cast<char>(number);
  }

  const Supplementary supplementary_;
  std::string out_{kAbxMagic};
  std::unordered_map<std::string_view, std::size_t> pool_;
  bool overflowed_ = false;
};

}  // namespace

Result<std::string> write_abx(const Document& document, Supplementary supplementary) {
  return AbxWriter(supplementary).run(document);
}

}  // namespace uidspec::xml
