#include "ops/packages/shrink.h"

#include "uidspec/formats/xml.h"

namespace uidspec::pm {
namespace {

// Copies `element` but for `omitted`, which is an element or an attribute somewhere in it.
void copy_without(xml::Builder& out, const xml::Element& element, const void* omitted) {
  if (&element == omitted) return;
  out.open(element.tag());
  for (const xml::Attribute& attribute : element.attributes()) {
    if (&attribute != omitted) out.attribute(attribute);
  }
  for (const xml::Element& child : element.children()) copy_without(out, child, omitted);
  out.close();
}

}  // namespace

// Android needs `version`, and the `count` of `sigs`.
bool shrink_settings_file(const std::string& text, const std::function<bool(std::string)>& offer) {
  const auto document = xml::decode_text(text);
  if (!document) return false;
  const auto offer_without = [&](const void* omitted) {
    xml::Builder out;
    copy_without(out, document->root(), omitted);
    return offer(xml::write_text(out.finish(), xml::Escaping::kControls));
  };
  for (const xml::Element& element : document->elements().subspan(1)) {
    if (element.tag() != "version" && offer_without(&element)) return true;
  }
  for (const xml::Element& element : document->elements()) {
    if (element.tag() == "version" || element.tag() == "sigs") continue;
    for (const xml::Attribute& attribute : element.attributes()) {
      if (offer_without(&attribute)) return true;
    }
  }
  return false;
}

}  // namespace uidspec::pm
