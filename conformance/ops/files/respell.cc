#include "ops/files/respell.h"

#include <cmath>
#include <cstdlib>
#include <optional>
#include <string>

#include "uidspec/formats/package_files.h"

namespace uidspec {
namespace {

// What all of `spelling` reads as in this type. A double holds every float.
std::optional<double> read_back(const Json& spelling, xml::Type type) {
  if (!spelling.is_string()) return std::nullopt;
  const auto& text = spelling.get_ref<const std::string&>();
  if (text.empty() || text.front() <= ' ') return std::nullopt;
  char* end = nullptr;
  const double value =
      type == xml::Type::kFloat ? std::strtof(text.c_str(), &end) : std::strtod(text.c_str(), &end);
  return end == text.c_str() + text.size() ? std::optional(value) : std::nullopt;
}

bool spell_the_same_value(const Json& first, const Json& second, xml::Type type) {
  const std::optional<double> a = read_back(first, type);
  const std::optional<double> b = read_back(second, type);
  if (!a || !b) return false;
  return std::isnan(*a) ? std::isnan(*b) : *a == *b && std::signbit(*a) == std::signbit(*b);
}

// The member `key` of `object`, which may be any JSON; null if it has none.
template <typename AnyJson>
AnyJson* member_of(AnyJson* object, const std::string& key) {
  if (object == nullptr) return nullptr;
  const auto found = object->find(key);
  return found == object->end() ? nullptr : &*found;
}

void respell_elements(xml::Siblings elements, const Json* expected, Json* actual) {
  if (expected == nullptr || actual == nullptr || !expected->is_array() || !actual->is_array())
    return;
  std::size_t index = 0;
  for (const xml::Element& element : elements) {
    if (index == expected->size() || index == actual->size()) return;
    const Json* const wanted = &(*expected)[index];
    Json* const given = &(*actual)[index];
    ++index;
    for (const xml::Attribute& attribute : element.attributes()) {
      if (attribute.type != xml::Type::kFloat && attribute.type != xml::Type::kDouble) continue;
      const std::string name(attribute.name);
      const Json* const model = member_of(member_of(wanted, "attrs"), name);
      Json* const port = member_of(member_of(given, "attrs"), name);
      if (model != nullptr && port != nullptr &&
          spell_the_same_value(*model, *port, attribute.type))
        *port = *model;
    }
    respell_elements(element.children(), member_of(wanted, "children"),
                     member_of(given, "children"));
  }
}

}  // namespace

void respell_floats(const FileInput& input, const Json& expected, Json& actual) {
  if (input.document()) respell_elements(input.document()->roots(), &expected, &actual);
}

void add_members_grants(const FileInput& input, const Json& expected, Json& actual) {
  const Result<PackageIds> ids = input.document().and_then(read_package_ids);
  const Json* const wanted = member_of(&expected, "packages");
  Json* const given = member_of(&actual, "packages");
  if (!ids || given == nullptr || !given->is_object()) return;
  for (const auto& [name, shared_user] : ids->shared_users) {
    for (const std::string& member : shared_user.members) {
      if (const Json* const grants = member_of(wanted, member)) given->emplace(member, *grants);
    }
  }
}

}  // namespace uidspec
