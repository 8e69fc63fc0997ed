#include "ops/files/mutate_tree.h"

#include <algorithm>
#include <functional>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "ops/files/edit.h"
#include "ops/files/encode.h"
#include "ops/files/mutate_value.h"
#include "ops/ids/generator.h"

namespace uidspec::gen {
namespace {

// Whether the attribute tells its element from others, as an id or a name does.
bool is_key_attribute(const xml::Attribute& attribute) {
  const std::string_view name = attribute.name;
  return name == "id" || name == "package" || name.ends_with("Id") || name.ends_with("name");
}

void copy_mapping_attributes(xml::Builder& builder, xml::Siblings elements,
                             const std::function<xml::Attribute(const xml::Attribute&)>& map) {
  for (const xml::Element& element : elements) {
    builder.open(element.tag());
    for (const xml::Attribute& attribute : element.attributes()) builder.attribute(map(attribute));
    if (element.has_text()) builder.text(element.text());
    copy_mapping_attributes(builder, element.children(), map);
    builder.close();
  }
}

// Makes one change, at or about one element.
class TreeMutation {
 public:
  TreeMutation(Random& random, const xml::Document& document, const MutationHints& hints)
      : random_(random),
        document_(document),
        hints_(hints),
        element_(any_element()),
        attributes_(element_.attributes().begin(), element_.attributes().end()) {}

  xml::Document plausible() {
    if (&element_ == &document_.root() || random_.below(5) < 3) return change_a_value();
    switch (random_.below(8)) {
      case 0:
      case 1:
        return replace_element(document_, element_, [](xml::Builder&) {});
      case 2:
        // No reader knows the tag, so none may look inside.
        return replace_element(document_, element_, [&](xml::Builder& builder) {
          add_copy(builder.open("acme"), element_).close();
        });
      case 3:
        return toggle_an_attribute();
      case 4:
        // A reader may look for an attribute that the file lacks.
        attributes_.push_back({changed_string("acme"), "1"});
        return with_attributes();
      case 5:
        if (!attributes_.empty()) {
          std::iter_swap(any_place(random_, attributes_), attributes_.begin());
        }
        return with_attributes();
      default:
        return add_a_sibling();
    }
  }

  xml::Document damaged() {
    const xml::Element& donor = any_element();
    switch (random_.below(attributes_.empty() ? 5 : 10)) {
      case 0:
        return rewritten(changed_string(element_.tag()), element_.text());
      case 1:
        return rewritten(donor.tag(), element_.text());
      case 2:
        return rewritten(element_.tag(), changed_string(element_.text()));
      case 3:
        return replace_element(document_, element_, [&](xml::Builder& builder) {
          add_children(add_copy(open_copy(builder, element_), donor), element_).close();
        });
      case 4:
        attributes_.push_back(donor.attributes().empty() ? xml::Attribute{"a", ""}
                                                         : random_.pick(donor.attributes()));
        return with_attributes();
      default:
        damage_an_attribute();
        return with_attributes();
    }
  }

 private:
  const xml::Element& any_element() {
    return document_.elements()[random_.below(document_.elements().size())];
  }

  std::string_view changed_string(std::string_view text) {
    return strings_.keep(mutate_string(random_, std::string(text), hints_));
  }

  xml::Attribute changed(xml::Attribute attribute) {
    using xml::Type;
    if (attribute.type <= Type::kBytesBase64) {
      attribute.bytes = changed_string(attribute.bytes);
    } else if (attribute.type >= Type::kTrue) {
      attribute.type = attribute.type == Type::kTrue ? Type::kFalse : Type::kTrue;
    } else {
      std::uint64_t bits = (attribute.bytes.front() & 0x80) != 0 ? ~0ULL : 0;
      for (const unsigned char byte : attribute.bytes) bits = bits << 8 | byte;
      const std::int64_t number = mutate_number(random_, static_cast<std::int64_t>(bits), hints_);
      attribute.bytes = strings_.keep(number_bytes(number, attribute.type));
    }
    return attribute;
  }

  xml::Attribute with_number(xml::Attribute attribute, int number) {
    attribute.type = attribute.is_string() ? xml::Type::kString : xml::Type::kInt;
    attribute.bytes = strings_.keep(attribute.is_string() ? std::to_string(number)
                                                          : number_bytes(number, attribute.type));
    return attribute;
  }

  // Adds the element under `tag`, with `attributes_`, `text` and its own children.
  void write(xml::Builder& builder, std::string_view tag, std::string_view text) const {
    builder.open(tag);
    for (const xml::Attribute& attribute : attributes_) builder.attribute(attribute);
    if (element_.has_text() || !text.empty()) builder.text(text);
    add_children(builder, element_).close();
  }

  xml::Document rewritten(std::string_view tag, std::string_view text) const {
    return replace_element(document_, element_,
                           [&](xml::Builder& builder) { write(builder, tag, text); });
  }

  xml::Document with_attributes() const { return rewritten(element_.tag(), element_.text()); }

  xml::Document change_a_value() {
    std::vector<const xml::Attribute*> all;
    for (const xml::Element& element : document_.elements()) {
      for (const xml::Attribute& attribute : element.attributes()) all.push_back(&attribute);
    }
    if (all.empty() || !element_.text().empty()) {
      return rewritten(element_.tag(), changed_string(element_.text()));
    }
    const xml::Attribute* old = random_.pick(all);
    for (int tries = random_.between(0, 5); tries > 0 && !is_key_attribute(*old); --tries) {
      old = random_.pick(all);
    }
    const xml::Attribute fresh = changed(*old);
    // Equal keys most often change together, so that members keep their shared user's id.
    const bool spreads = is_key_attribute(*old) && !random_.one_in(4);
    xml::Builder builder;
    copy_mapping_attributes(builder, document_.roots(), [&](const xml::Attribute& each) {
      if (&each == old) return fresh;
      // It must stay above every user's id.
      if (each.name == "nextSerialNumber" && old->name == "id") return with_number(each, 30000);
      xml::Attribute copy = each;
      if (spreads && each.type == old->type && each.bytes == old->bytes && is_key_attribute(each)) {
        copy.bytes = fresh.bytes;
      }
      return copy;
    });
    return builder.finish();
  }

  // Repeats the element under a name and an id of its own.
  xml::Document add_a_sibling() {
    for (xml::Attribute& each : attributes_) {
      if (is_key_attribute(each) && each.name != "sharedUserId") each = changed(each);
    }
    const bool comes_first = random_.one_in(2);
    return replace_element(document_, element_, [&](xml::Builder& builder) {
      if (!comes_first) add_copy(builder, element_);
      write(builder, element_.tag(), element_.text());
      if (comes_first) add_copy(builder, element_);
    });
  }

  // Gives the element an attribute that another with its tag has, or takes one away.
  xml::Document toggle_an_attribute() {
    std::vector<xml::Attribute> known;
    for (const xml::Element& other : document_.elements()) {
      if (other.tag() != element_.tag()) continue;
      std::remove_copy_if(other.attributes().begin(), other.attributes().end(),
                          std::back_inserter(known), is_key_attribute);
    }
    if (known.empty()) return change_a_value();
    const xml::Attribute chosen = random_.pick(known);
    const auto is_chosen = [&](const xml::Attribute& each) { return each.name == chosen.name; };
    if (std::erase_if(attributes_, is_chosen) == 0) attributes_.push_back(chosen);
    return with_attributes();
  }

  void retype(xml::Attribute& attribute) {
    using xml::Type;
    attribute.type = static_cast<Type>(
        random_.between(static_cast<int>(Type::kString), static_cast<int>(Type::kFalse)));
    if (attribute.type >= Type::kTrue) {
      attribute.bytes = "";
    } else if (attribute.type > Type::kBytesBase64) {
      const std::int64_t high = random_.one_in(3) ? static_cast<std::int32_t>(random_.bits32()) : 0;
      const std::int64_t bits = high * (1LL << 32) ^ any_uid(random_).value;
      attribute.bytes = strings_.keep(number_bytes(bits, attribute.type));
    }
  }

  void damage_an_attribute() {
    const auto attribute = any_place(random_, attributes_);
    switch (random_.below(5)) {
      case 0:
        attributes_.erase(attribute);
        return;
      case 1:
        attribute->name = changed_string(attribute->name);
        return;
      case 2:
        return retype(*attribute);
      case 3:
        attribute->bytes = strings_.keep(near_miss_number(random_, any_app_id(random_).value));
        break;
      default:
        attribute->bytes = changed_string("");
    }
    attribute->type = xml::Type::kString;
  }

  Random& random_;
  const xml::Document& document_;
  const MutationHints& hints_;
  const xml::Element& element_;
  std::vector<xml::Attribute> attributes_;  // What the element's are to become.
  xml::Builder strings_;                    // Only keeps the new names and values.
};

}  // namespace

xml::Document mutate_tree(Random& random, const xml::Document& document,
                          const MutationHints& hints) {
  return TreeMutation(random, document, hints).plausible();
}

xml::Document damage_tree(Random& random, const xml::Document& document,
                          const MutationHints& hints) {
  return TreeMutation(random, document, hints).damaged();
}

}  // namespace uidspec::gen
