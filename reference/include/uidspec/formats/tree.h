// The element tree that text XML, ABX and AXML all decode to, and that the writers take.
// A Document never changes once built, so threads may share it. Every view and reference that it
// gives out is valid for as long as the Document, moved or not.
#pragma once

#include <cstddef>
#include <cstdint>
#include <forward_list>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace uidspec::xml {

enum class Encoding { kText, kAbx, kAxml };

// The types of value, numbered as in ABX (BinaryXmlSerializer.TYPE_*). Text and AXML give kString.
enum class Type : std::uint8_t {
  kString = 2,
  kInterned,
  kBytesHex,
  kBytesBase64,
  kInt,
  kIntHex,
  kLong,
  kLongHex,
  kFloat,
  kDouble,
  kTrue,
  kFalse,
};

// What AXML's compiler made of a value (Res_value.dataType). Text and ABX give kString.
enum class Compiled : std::uint8_t {
  kString,
  kInteger,     // Truth values and colours too.
  kOther,       // Such as a reference to a resource, or a dimension.
  kNull,        // No value, as from `@null`. The bytes are empty.
  kUnreadable,  // A string that is damaged or not in the pool. The bytes are empty.
};

// Integer.parseInt, in ASCII: the number that all of `text` spells as an optional sign and decimal
// digits, if it fits in 32 bits. Nothing for a text longer than kMaxNumberLength.
std::optional<std::int32_t> parse_java_int(std::string_view text);

// The same for a number as tools print it: without a plus, and in at most 19 digits.
std::optional<std::int32_t> parse_int32(std::string_view text);

struct Attribute {
  bool is_string() const { return type == Type::kString || type == Type::kInterned; }

  // The value as text (BinaryXmlPullParser.Attribute.getValueString).
  std::string spelled() const;

  // The value of an int, or of a string or a long that parse_java_int accepts.
  std::optional<std::int32_t> int32() const;

  // Whether the value is true, or spells it in any letter case (Boolean.parseBoolean).
  bool boolean() const;

  std::string_view name;   // With its prefix in text; without one in AXML.
  std::string_view bytes;  // A string in UTF-8, raw bytes, or a number's bits, high byte first.
  Type type = Type::kString;
  bool has_namespace = false;     // Set by AXML only.
  std::uint32_t resource_id = 0;  // Set by AXML only; 0 is none.
  Compiled compiled = Compiled::kString;

  // A structured binding takes only the five members of release 0.1.
  template <std::size_t kIndex>
  auto& get() {
    return std::get<kIndex>(std::tie(name, bytes, type, has_namespace, resource_id));
  }
  template <std::size_t kIndex>
  const auto& get() const {
    return std::get<kIndex>(std::tie(name, bytes, type, has_namespace, resource_id));
  }

  friend bool operator==(const Attribute&, const Attribute&) = default;
};

class Element;

// Elements that follow each other in one parent, for a range-based for.
class Siblings {
 public:
  struct Iterator {
    const Element& operator*() const { return *element; }
    Iterator& operator++();
    friend bool operator==(Iterator, Iterator) = default;

    const Element* element;
  };

  Siblings(const Element* first, const Element* last) : first_(first), last_(last) {}
  Iterator begin() const { return {first_}; }
  Iterator end() const { return {last_}; }
  bool empty() const { return first_ == last_; }

 private:
  const Element* first_;
  const Element* last_;
};

// An element lives in its Document, just before its descendants. Hold it by reference.
class Element {
 public:
  Element() = default;
  Element(Element&&) = default;

  std::string_view tag() const { return tag_; }

  // False only in AXML, for a tag that is damaged or not in the pool. `tag` is then empty.
  bool has_tag() const { return tag_.data() != nullptr; }

  std::span<const Attribute> attributes() const { return {attributes_, attribute_count_}; }
  Siblings children() const { return {this + 1, this + size_}; }

  // The character data directly inside, joined. Text XML's indentation is not part of it: that
  // is a stretch of only white space between two tags, in an element that has children.
  std::string_view text() const { return text_; }

  // Whether the element was given text, if only an empty one: `<a></a>` rather than `<a />`.
  bool has_text() const { return text_.data() != nullptr; }

  // Where it starts in its file: a line of text, from 1, or a byte of ABX or AXML, from 0.
  std::size_t place() const { return place_; }

  // The attribute called `name`, or null.
  const Attribute* find(std::string_view name) const;

  // A copy of that attribute's value as text, if there is one.
  std::optional<std::string> get(std::string_view name) const;

  // The first child with this tag, or null.
  const Element* child(std::string_view tag) const;

 private:
  friend class Builder;
  friend struct Siblings::Iterator;

  std::string_view tag_;
  std::string_view text_;
  const Attribute* attributes_ = nullptr;
  std::uint32_t attribute_count_ = 0;
  std::uint32_t size_ = 0;  // Itself and its descendants.
  std::size_t place_ = 0;
};

inline Siblings::Iterator& Siblings::Iterator::operator++() {
  element += element->size_;
  return *this;
}

// Whether two elements have the same tag, attributes in the same order, text and descendants.
// Their places may differ.
bool same_tree(const Element& a, const Element& b);

class Document {
 public:
  Encoding encoding() const { return encoding_; }

  // The top-level elements. Only ABX can have more than one.
  Siblings roots() const { return {elements_.data(), elements_.data() + elements_.size()}; }
  const Element& root() const { return elements_.front(); }

  // Every element, in the order of the file.
  std::span<const Element> elements() const { return elements_; }

 private:
  friend class Builder;
  Document() = default;

  Encoding encoding_ = Encoding::kText;
  std::vector<Element> elements_;
  std::vector<Attribute> attributes_;
  std::forward_list<std::string> strings_;
  std::shared_ptr<const void> owner_;
};

// Makes a Document from the calls that a serializer would get:
//
//   Builder builder;
//   builder.open("user").attribute("id", 10).open("name").text("Work").close().close();
//   Document document = builder.finish();
class Builder {
 public:
  // A builder that copies every string.
  Builder() = default;

  // A decoder's builder, which copies none: each must be part of `owner` or come from keep().
  Builder(Encoding encoding, std::shared_ptr<const void> owner);

  // Makes room for this many elements and attributes.
  void reserve(std::size_t elements, std::size_t attributes);

  Builder& open(std::string_view tag, std::size_t place = 0);

  // These add to the element opened last, which must be open and have no child yet.
  Builder& attribute(const Attribute& attribute);
  Builder& attribute(std::string_view name, std::string_view value, Type type = Type::kString);
  Builder& attribute(std::string_view name, std::int32_t value);

  // These two apply to the innermost open element; there must be one.
  Builder& text(std::string_view text);
  Builder& close();

  // Requires at least one element and that all are closed. The builder is of no use afterwards.
  Document finish();

  // How many elements are open, and the innermost of them.
  std::size_t depth() const { return open_.size(); }
  std::string_view open_tag() const { return document_.elements_[open_.back()].tag_; }

  // `text`, valid for as long as the Document.
  std::string_view keep(std::string text);

 private:
  std::string_view held(std::string_view text) {
    return document_.owner_ ? text : keep(std::string(text));
  }

  Document document_;
  std::vector<std::size_t> open_;
  std::map<std::size_t, std::string> texts_;  // By element.
};

}  // namespace uidspec::xml

template <>
struct std::tuple_size<uidspec::xml::Attribute> : std::integral_constant<std::size_t, 5> {};
template <std::size_t kIndex>
struct std::tuple_element<kIndex, uidspec::xml::Attribute>
    : std::tuple_element<kIndex, std::tuple<std::string_view, std::string_view, uidspec::xml::Type,
                                            bool, std::uint32_t>> {};
