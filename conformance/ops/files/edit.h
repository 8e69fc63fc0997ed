// Changed copies of a document. A Document never changes, so an edit builds a new one.
#pragma once

#include <functional>
#include <span>

#include "uidspec/formats/tree.h"

namespace uidspec::gen {

// Opens a copy of `element` with its attributes and its text. The caller closes it.
xml::Builder& open_copy(xml::Builder& builder, const xml::Element& element);

// Adds a copy of `element` with all that is inside it, or of only the elements inside it.
xml::Builder& add_copy(xml::Builder& builder, const xml::Element& element);
xml::Builder& add_children(xml::Builder& builder, const xml::Element& element);

// `document` with what `write` adds in place of `target`, one of its elements: nothing to remove
// it, two copies to repeat it. At least one element must remain.
xml::Document replace_element(const xml::Document& document, const xml::Element& target,
                              const std::function<void(xml::Builder&)>& write);

// `document` with `attributes` in place of those of `target`.
xml::Document replace_attributes(const xml::Document& document, const xml::Element& target,
                                 std::span<const xml::Attribute> attributes);

}  // namespace uidspec::gen
