#include "ops/files/shrink.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "ops/files/results.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

using Attempt = std::function<bool()>;

// Makes an attempt with each of ever shorter runs of `items` left out. It stops at runs of about
// a hundredth, so that a large file costs hundreds of attempts and not millions.
template <typename Items>
bool attempt_without_runs(Items& items, const Attempt& attempt) {
  const Items all = items;
  const auto size = static_cast<std::ptrdiff_t>(all.size());
  for (std::ptrdiff_t count = size; count > size / 128; count /= 2) {
    for (std::ptrdiff_t start = 0; start < size; start += count) {
      items.erase(items.begin() + start, items.begin() + std::min(start + count, size));
      if (attempt()) return true;
      items = all;
    }
  }
  return false;
}

bool attempt_simpler_value(std::string& value, xml::Type type, const Attempt& attempt) {
  if (type <= xml::Type::kInterned) {
    // By whole characters, so that the string stays UTF-8.
    std::vector<std::string> characters;
    for (const char byte : value) {
      if (characters.empty() || (byte & 0xC0) != 0x80) characters.emplace_back();
      characters.back() += byte;
    }
    const std::string original = value;
    const bool taken = attempt_without_runs(characters, [&] {
      value.clear();
      for (const std::string& character : characters) value += character;
      return attempt();
    });
    value = original;
    return taken;
  }
  if (type <= xml::Type::kBytesBase64) return attempt_without_runs(value, attempt);
  for (char& byte : value) {
    const char original = std::exchange(byte, '\0');
    if (attempt()) return true;
    byte = original;
  }
  return false;
}

// Makes an attempt at `node` and at each of its descendants, but for those in very long lists.
bool attempt_everywhere(gen::Node& node, const std::function<bool(gen::Node&)>& attempt_at) {
  return attempt_at(node) ||
         (node.children.size() <= 128 &&
          std::any_of(node.children.begin(), node.children.end(),
                      [&](gen::Node& child) { return attempt_everywhere(child, attempt_at); }));
}

bool shrink_tree(gen::Node& root, const Attempt& attempt) {
  const auto children = [&](gen::Node& node) {
    return attempt_without_runs(node.children, attempt);
  };
  const auto fields = [&](gen::Node& node) { return attempt_without_runs(node.fields, attempt); };
  const auto values = [&](gen::Node& node) {
    for (gen::Field& field : node.fields) {
      if (attempt_simpler_value(field.bytes, field.type, attempt)) return true;
    }
    return node.text && attempt_simpler_value(*node.text, xml::Type::kString, attempt);
  };
  return attempt_everywhere(root, children) || attempt_everywhere(root, fields) ||
         attempt_everywhere(root, values);
}

}  // namespace

std::optional<EditableFile> to_editable(std::string_view bytes) {
  constexpr std::size_t kMaxEditableSize = std::size_t{16} << 20;
  const Result<xml::Document> document = xml::decode(bytes);
  if (!document || written_out_size(*document) > kMaxEditableSize) return std::nullopt;
  using gen::Form;
  std::pair forms{Form::kText, Form::kText};
  if (document->encoding() == xml::Encoding::kAbx) forms = {Form::kAbx, Form::kAbxSurrogates};
  if (document->encoding() == xml::Encoding::kAxml) forms = {Form::kAxmlUtf16, Form::kAxmlUtf8};
  gen::Node root = gen::to_node(document->root());
  for (const Form form : {forms.first, forms.second}) {
    if (gen::encode(root, form) == bytes) return EditableFile{std::move(root), form, true};
  }
  return EditableFile{std::move(root), forms.first, false};
}

bool shrink_file(const std::string& bytes, const std::function<bool(const std::string&)>& offer) {
  const auto offer_if_simpler = [&](const std::string& candidate) {
    return (candidate.size() == bytes.size() ? candidate < bytes
                                             : candidate.size() < bytes.size()) &&
           offer(candidate);
  };
  if (std::optional<EditableFile> file = to_editable(bytes)) {
    const Attempt attempt = [&] { return offer_if_simpler(gen::encode(file->root, file->form)); };
    if (attempt() || shrink_tree(file->root, attempt)) return true;
    // Any run of bytes out of a sound binary file only damages it.
    if (file->form != gen::Form::kText) return false;
  }
  std::vector<std::string_view> lines;
  for (std::string_view rest = bytes; !rest.empty(); rest.remove_prefix(lines.back().size())) {
    lines.push_back(rest.substr(0, std::min(rest.find('\n'), rest.size()) + 1));
  }
  const bool taken = attempt_without_runs(lines, [&] {
    std::string candidate;
    for (const std::string_view line : lines) candidate += line;
    return offer(candidate);
  });
  std::string candidate = bytes;
  return taken || attempt_without_runs(candidate, [&] { return offer(candidate); });
}

}  // namespace uidspec
