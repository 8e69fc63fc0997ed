#include "wrap/carriable.h"

#include <algorithm>
#include <array>
#include <set>
#include <string_view>

#include "uidspec/formats/limits.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

using Obstacle = std::optional<std::string>;

// XML 1.0 has no way to write these, not even as references.
bool has_forbidden_character(std::string_view text) {
  const auto is_control = [](unsigned char c) {
    return c < ' ' && c != '\t' && c != '\n' && c != '\r';
  };
  return std::ranges::any_of(text, is_control) || text.find("\uFFFE") != std::string_view::npos ||
         text.find("\uFFFF") != std::string_view::npos;
}

// Whether XML takes `name` as it is. With a colon, or as `xmlns`, it would speak of a namespace.
bool is_local_name(std::string_view name) {
  if (name == "xmlns" || name.find(':') != std::string_view::npos) return false;
  const auto document = xml::decode_text("<" + std::string(name) + "/>");
  return document && document->root().tag() == name;
}

// Gathers a document's names and values, and finds the first that text cannot hold.
class TextFit {
 public:
  void add_name(std::string_view name) {
    size_ += name.size();
    if (names_.insert(name).second && !is_local_name(name)) refuse("a name that is no XML name");
  }

  void add_value(std::string_view value) {
    // A converter's escapes and indentation must fit into the reader's limit too.
    size_ += value.size();
    if (size_ > kMaxFileBytes / 8) return refuse("a tree of this size");
    if (has_forbidden_character(value)) refuse("a control character");
  }

  void add_element(const xml::Document& document, const xml::Element& element) {
    if (&element == &document.root() && ++document.roots().begin() != document.roots().end()) {
      refuse("several top-level elements");
    }
    add_name(element.tag());
    add_value(element.text());
  }

  void refuse(std::string_view what) {
    if (!obstacle_) obstacle_ = "XML text cannot carry " + std::string(what);
  }

  const Obstacle& obstacle() const { return obstacle_; }

 private:
  std::set<std::string_view> names_;
  std::size_t size_ = 0;
  Obstacle obstacle_;
};

// Counts a character beyond U+FFFF as two surrogates, which a writer may choose.
bool fits_abx_string(std::string_view text) {
  const auto wide = std::ranges::count_if(text, [](unsigned char c) { return c >= 0xF0; });
  return text.size() + 2 * wide <= 0xFFFF;
}

// The attributes of android.R.attr that `read_manifest` looks up.
struct ManifestAttribute {
  std::string_view name;
  std::uint32_t resource_id;
};
constexpr std::array<ManifestAttribute, 2> kManifestAttributes{
    {{"name", 0x01010003}, {"sharedUserId", 0x0101000b}}};

// Adds the attribute under the name that a decoder must print for it, which is returned.
std::string add_manifest_attribute(const xml::Attribute& attribute, TextFit& fit) {
  fit.add_value(attribute.bytes);
  for (const auto& [name, resource_id] : kManifestAttributes) {
    if (attribute.resource_id == resource_id) return "android:" + std::string(name);
  }
  for (const ManifestAttribute& known : kManifestAttributes) {
    if (attribute.has_namespace && attribute.name == known.name) {
      fit.refuse("an attribute that has Android's name but not its resource id");
    }
  }
  fit.add_name(attribute.name);
  return (attribute.has_namespace ? "android:" : "") + std::string(attribute.name);
}

}  // namespace

Obstacle obstacle_to_text(const xml::Document& document) {
  TextFit fit;
  for (const xml::Element& element : document.elements()) {
    fit.add_element(document, element);
    for (const xml::Attribute& attribute : element.attributes()) {
      fit.add_name(attribute.name);
      fit.add_value(attribute.spelled());
    }
    if (fit.obstacle()) break;
  }
  return fit.obstacle();
}

Obstacle obstacle_to_round_trip(const xml::Document& document) {
  if (Obstacle obstacle = obstacle_to_text(document)) return obstacle;
  bool is_ascii = true;
  bool fits = true;
  const auto add = [&](std::string_view name, std::string_view value) {
    is_ascii &= std::ranges::all_of(name, [](unsigned char c) { return c < 0x80; });
    fits &= fits_abx_string(value);
  };
  for (const xml::Element& element : document.elements()) {
    add(element.tag(), element.text());
    for (const xml::Attribute& attribute : element.attributes()) {
      add(attribute.name, attribute.spelled());
    }
  }
  if (!is_ascii) return "the editions of XML differ on names beyond ASCII";
  if (!fits) return "ABX cannot carry a string of more than 65,535 bytes";
  return std::nullopt;
}

Obstacle obstacle_to_text_manifest(const xml::Document& document) {
  TextFit fit;
  for (const xml::Element& element : document.elements()) {
    fit.add_element(document, element);
    std::set<std::string> names;
    for (const xml::Attribute& attribute : element.attributes()) {
      const std::string name = add_manifest_attribute(attribute, fit);
      if (!names.insert(name).second) fit.refuse("a repeated attribute");
      if (attribute.compiled == xml::Compiled::kUnreadable) fit.refuse("a damaged string");
      // In text every value is a string, and each decoder has its own spelling of a reference.
      const bool is_read = name == "package" || name == "android:sharedUserId" ||
                           (name == "android:name" && element.tag().starts_with("uses-permission"));
      if (is_read && attribute.compiled != xml::Compiled::kString) {
        fit.refuse("a package, shared user or permission that is no string");
      }
    }
    if (fit.obstacle()) break;
  }
  return fit.obstacle();
}

}  // namespace uidspec
