// Smaller variants of a scenario.
#include <string>
#include <utility>

#include "ops/packages/json.h"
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

// What is offered has fewer elements or attributes. Android needs `version` and a `count`.
bool shrink_settings_file(const std::string& text, const Offer& offer) {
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

bool drop_parts(const Json& value, const Offer& offer) {
  if (value.is_string()) return shrink_settings_file(value.get<std::string>(), offer);
  if (!value.is_structured()) return false;
  if (value.is_array() && offer_without_runs(value, offer)) return true;
  for (const auto& part : value.items()) {
    if (value.is_object()) {
      Json smaller = value;
      smaller.erase(part.key());
      if (offer(std::move(smaller))) return true;
    }
    const bool taken = drop_parts(part.value(), [&](Json simpler) {
      Json whole = value;
      (value.is_array() ? whole[std::stoul(part.key())] : whole[part.key()]) = std::move(simpler);
      return offer(std::move(whole));
    });
    if (taken) return true;
  }
  return false;
}

}  // namespace

bool shrink_scenario(const Json& args, const Offer& offer) {
  const bool fewer_steps = offer_without_runs(args.at("steps"), [&](Json steps) {
    Json candidate = args;
    candidate["steps"] = std::move(steps);
    return offer(std::move(candidate));
  });
  return fewer_steps || drop_parts(args, offer);
}

}  // namespace uidspec::pm
