#include "ops/files/edit.h"

namespace uidspec::gen {
namespace {

void copy_replacing(xml::Builder& builder, xml::Siblings elements, const xml::Element* target,
                    const std::function<void(xml::Builder&)>& write) {
  for (const xml::Element& element : elements) {
    if (&element == target) {
      write(builder);
    } else {
      copy_replacing(open_copy(builder, element), element.children(), target, write);
      builder.close();
    }
  }
}

}  // namespace

xml::Builder& open_copy(xml::Builder& builder, const xml::Element& element) {
  builder.open(element.tag());
  for (const xml::Attribute& attribute : element.attributes()) builder.attribute(attribute);
  return element.has_text() ? builder.text(element.text()) : builder;
}

xml::Builder& add_copy(xml::Builder& builder, const xml::Element& element) {
  return add_children(open_copy(builder, element), element).close();
}

xml::Builder& add_children(xml::Builder& builder, const xml::Element& element) {
  for (const xml::Element& child : element.children()) add_copy(builder, child);
  return builder;
}

xml::Document replace_element(const xml::Document& document, const xml::Element& target,
                              const std::function<void(xml::Builder&)>& write) {
  xml::Builder builder;
  copy_replacing(builder, document.roots(), &target, write);
  return builder.finish();
}

xml::Document replace_attributes(const xml::Document& document, const xml::Element& target,
                                 std::span<const xml::Attribute> attributes) {
  return replace_element(document, target, [&](xml::Builder& builder) {
    builder.open(target.tag());
    for (const xml::Attribute& attribute : attributes) builder.attribute(attribute);
    if (target.has_text()) builder.text(target.text());
    add_children(builder, target).close();
  });
}

}  // namespace uidspec::gen
