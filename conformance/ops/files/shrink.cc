#include "ops/files/shrink.h"

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "ops/files/edit.h"
#include "ops/files/encode.h"
#include "ops/files/results.h"
#include "ops/shrink.h"
#include "uidspec/formats/text.h"
#include "uidspec/formats/xml.h"
#include "uidspec/formats/xml_notes.h"

namespace uidspec {
namespace {

using OfferDocument = std::function<bool(const xml::Document&)>;
using OfferBytes = std::function<bool(const std::string&)>;

// Runs stop at about a thirtieth of a long list, so that a file which is large for a reason costs
// dozens of attempts and not millions.
std::size_t shortest_run(std::size_t size) { return size < 128 ? 1 : size / 32; }

bool offer_without_pieces(const std::vector<std::string_view>& pieces, const OfferBytes& offer) {
  const auto offer_joined = [&](const std::vector<std::string_view>& rest) {
    std::string joined;
    for (const std::string_view piece : rest) joined += piece;
    return offer(joined);
  };
  return offer_without_runs(pieces, offer_joined, shortest_run(pieces.size()));
}

bool offer_simpler_values(std::string_view value, xml::Type type, const OfferBytes& offer) {
  if (type <= xml::Type::kInterned) {
    // By whole characters, so that the string stays UTF-8.
    std::vector<std::string_view> characters;
    for (std::string_view rest = value; take_character(rest); value = rest)
      characters.push_back(value.substr(0, value.size() - rest.size()));
    return offer_without_pieces(characters, offer);
  }
  std::string bytes(value);
  if (type <= xml::Type::kBytesBase64)
    return offer_without_runs(bytes, offer, shortest_run(bytes.size()));
  for (char& byte : bytes) {
    const char original = std::exchange(byte, '\0');
    if (original != '\0' && offer(bytes)) return true;
    byte = original;
  }
  return false;
}

class TreeShrinker {
 public:
  TreeShrinker(const xml::Document& document, const OfferDocument& offer)
      : document_(document), offer_(offer) {}

  bool run() const {
    return without_a_root() || everywhere(document_.roots(), &TreeShrinker::without_children) ||
           everywhere(document_.roots(), &TreeShrinker::without_attributes) ||
           everywhere(document_.roots(), &TreeShrinker::with_simpler_values);
  }

 private:
  using Step = bool (TreeShrinker::*)(const xml::Element&) const;

  static std::vector<const xml::Element*> listed(xml::Siblings elements) {
    std::vector<const xml::Element*> list;
    for (const xml::Element& element : elements) list.push_back(&element);
    return list;
  }

  // Takes `step` at each element, but for those in very long lists.
  bool everywhere(xml::Siblings elements, Step step) const {
    const std::vector<const xml::Element*> list = listed(elements);
    return shortest_run(list.size()) == 1 &&
           std::any_of(list.begin(), list.end(), [&](const xml::Element* element) {
             return (this->*step)(*element) || everywhere(element->children(), step);
           });
  }

  bool without_a_root() const {
    const std::vector<const xml::Element*> roots = listed(document_.roots());
    const auto offer_roots = [&](const std::vector<const xml::Element*>& rest) {
      xml::Builder builder;
      for (const xml::Element* root : rest) gen::add_copy(builder, *root);
      return !rest.empty() && offer_(builder.finish());
    };
    return offer_without_runs(roots, offer_roots, shortest_run(roots.size()));
  }

  bool without_children(const xml::Element& element) const {
    const std::vector<const xml::Element*> children = listed(element.children());
    const auto offer_children = [&](const std::vector<const xml::Element*>& rest) {
      return offer_(gen::replace_element(document_, element, [&](xml::Builder& builder) {
        gen::open_copy(builder, element);
        for (const xml::Element* child : rest) gen::add_copy(builder, *child);
        builder.close();
      }));
    };
    return offer_without_runs(children, offer_children, shortest_run(children.size()));
  }

  bool offer_attributes(const xml::Element& element,
                        const std::vector<xml::Attribute>& attributes) const {
    return offer_(gen::replace_attributes(document_, element, attributes));
  }

  bool without_attributes(const xml::Element& element) const {
    const std::vector attributes(element.attributes().begin(), element.attributes().end());
    return offer_without_runs(attributes,
                              [&](const auto& rest) { return offer_attributes(element, rest); });
  }

  bool with_simpler_values(const xml::Element& element) const {
    for (std::size_t i = 0; i < element.attributes().size(); ++i) {
      std::vector attributes(element.attributes().begin(), element.attributes().end());
      const auto offer_value = [&](const std::string& value) {
        attributes[i].bytes = value;
        return offer_attributes(element, attributes);
      };
      if (offer_simpler_values(attributes[i].bytes, attributes[i].type, offer_value)) return true;
    }
    return offer_simpler_values(element.text(), xml::Type::kString, [&](const std::string& text) {
      return offer_(gen::replace_element(document_, element, [&](xml::Builder& builder) {
        builder.open(element.tag());
        for (const xml::Attribute& attribute : element.attributes()) builder.attribute(attribute);
        if (!text.empty()) builder.text(text);
        gen::add_children(builder, element).close();
      }));
    });
  }

  const xml::Document& document_;
  const OfferDocument& offer_;
};

}  // namespace

bool shrink_file(const std::string& bytes, const OfferBytes& offer) {
  // A small binary file can stand for a tree that is too large to copy.
  constexpr std::size_t kLargestCopy = std::size_t{16} << 20;
  xml::Notes notes;
  const Result<xml::Document> document = with_notes::decode(bytes, &notes);
  if (document && written_out_size(*document) <= kLargestCopy) {
    const gen::Form form = gen::form_of(*document, bytes);
    const OfferDocument offer_if_simpler = [&](const xml::Document& smaller) {
      // The tree does not hold a decoy, which may be just what the port gets wrong.
      const std::string file =
          notes.decoys.empty() ? gen::encode(smaller, form)
                               : gen::encode_axml(smaller.root(), notes.has(xml::Note::kUtf8Pool),
                                                  notes.decoys.front().text);
      return (file.size() == bytes.size() ? file < bytes : file.size() < bytes.size()) &&
             offer(file);
    };
    if (offer_if_simpler(*document) || TreeShrinker(*document, offer_if_simpler).run()) return true;
    // Any run of bytes out of a sound binary file only damages it.
    if (form != gen::Form::kText) return false;
  }
  std::vector<std::string_view> lines;
  for (std::string_view rest = bytes; !rest.empty(); rest.remove_prefix(lines.back().size())) {
    lines.push_back(rest.substr(0, std::min(rest.find('\n'), rest.size()) + 1));
  }
  return offer_without_pieces(lines, offer) ||
         offer_without_runs(bytes, offer, std::max<std::size_t>(bytes.size() / 128, 1));
}

}  // namespace uidspec
