#include "uidspec/formats/tree.h"

#include <algorithm>

namespace uidspec::xml {

const Attribute* Element::find(std::string_view name) const {
  for (const Attribute& attribute : attributes()) {
    if (attribute.name == name) return &attribute;
  }
  return nullptr;
}

std::optional<std::string> Element::get(std::string_view name) const {
  const Attribute* attribute = find(name);
  if (attribute == nullptr) return std::nullopt;
  return attribute->spelled();
}

const Element* Element::child(std::string_view tag) const {
  for (const Element& element : children()) {
    if (element.tag() == tag) return &element;
  }
  return nullptr;
}

bool same_tree(const Element& a, const Element& b) {
  const std::span<const Attribute> ours = a.attributes();
  const std::span<const Attribute> theirs = b.attributes();
  if (a.tag() != b.tag() || a.has_text() != b.has_text() || a.text() != b.text() ||
      !std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end())) {
    return false;
  }
  Siblings::Iterator other = b.children().begin();
  for (const Element& child : a.children()) {
    if (other == b.children().end() || !same_tree(child, *other)) return false;
    ++other;
  }
  return other == b.children().end();
}

Builder::Builder(Encoding encoding, std::shared_ptr<const void> owner) {
  document_.encoding_ = encoding;
  document_.owner_ = std::move(owner);
}

void Builder::reserve(std::size_t elements, std::size_t attributes) {
  document_.elements_.reserve(elements);
  document_.attributes_.reserve(attributes);
}

Builder& Builder::open(std::string_view tag, std::size_t place) {
  open_.push_back(document_.elements_.size());
  Element& element = document_.elements_.emplace_back();
  element.tag_ = held(tag);
  element.place_ = place;
  return *this;
}

Builder& Builder::attribute(std::string_view name, std::string_view value, Type type) {
  Attribute& added = document_.attributes_.emplace_back();
  added.name = held(name);
  added.bytes = held(value);
  added.type = type;
  ++document_.elements_.back().attribute_count_;
  return *this;
}

Builder& Builder::attribute(const Attribute& attribute) {
  this->attribute(attribute.name, attribute.bytes, attribute.type);
  Attribute& added = document_.attributes_.back();
  added.has_namespace = attribute.has_namespace;
  added.resource_id = attribute.resource_id;
  added.compiled = attribute.compiled;
  return *this;
}

Builder& Builder::attribute(std::string_view name, std::int32_t value) {
  return attribute(name, keep(std::to_string(value)));
}

Builder& Builder::text(std::string_view text) {
  texts_[open_.back()] += text;
  return *this;
}

Builder& Builder::close() {
  document_.elements_[open_.back()].size_ =
      static_cast<std::uint32_t>(document_.elements_.size() - open_.back());
  open_.pop_back();
  return *this;
}

Document Builder::finish() {
  for (auto& [index, text] : texts_) document_.elements_[index].text_ = keep(std::move(text));
  const Attribute* next = document_.attributes_.data();
  for (Element& element : document_.elements_) {
    element.attributes_ = next;
    next += element.attribute_count_;
  }
  return std::move(document_);
}

std::string_view Builder::keep(std::string text) {
  return document_.strings_.emplace_front(std::move(text));
}

}  // namespace uidspec::xml
