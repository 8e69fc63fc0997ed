#include "ops/files/sources.h"

#include <string>
#include <utility>

#include "device/xml/files.h"
#include "device/xml/layout.h"
#include "ops/files/encode.h"
#include "ops/files/results.h"
#include "protocol/base64.h"
#include "uidspec/formats/words.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

using device::Device;
using Writer = xml::Document (*)(const Device&);
using Expected = std::function<Json(const Device&)>;

constexpr device::Parts kUserParts{.users = true};
constexpr device::Parts kGrantParts{.packages = true, .permissions = true};
constexpr device::Parts kStateParts{.users = true, .packages = true};

// `text`, which has four spaces to a level and no line end in a value, with other white space.
std::string indented_anew(std::string_view text, std::size_t width, std::string_view line_end) {
  std::string result;
  result.reserve(text.size());
  for (const std::string_view line : split_on(text, '\n')) {
    const std::size_t start = line.find('<');
    result.append(start / 4 * width, ' ').append(line.substr(start)).append(line_end);
  }
  return result;
}

// FastXmlSerializer indents from Android 4.3, and escapes control characters from Android 7.
std::string as_fast_serializer_writes(const xml::Document& tree, ApiLevel api) {
  std::string text = xml::write_text(
      tree, api >= ApiLevel{24} ? xml::Escaping::kControls : xml::Escaping::kAndroid6);
  return api >= ApiLevel{18} ? text : indented_anew(text, 0, "\n");
}

std::string as_kxml_serializer_writes(const xml::Document& tree) {
  std::string text = indented_anew(xml::write_text(tree, xml::Escaping::kControls), 2, "\r\n");
  text.resize(text.size() - 2);
  return text.replace(text.find("utf"), 3, "UTF");
}

FileSource abx_source(Writer write, device::Parts parts, Expected expected) {
  const auto print = [write](const Device& device) {
    const bool is_portable = device::kPortableAbxLevels.contains(device.api.value) &&
                             device::choices(device.details, '6').one_in(3);
    return gen::encode(write(device), is_portable ? gen::Form::kAbxSurrogates : gen::Form::kAbx);
  };
  return {.encoding = xml::Encoding::kAbx,
          .levels = device::kAbxLevels,
          .parts = parts,
          .print = print,
          .expected = std::move(expected)};
}

std::vector<FileSource> system_file_sources(Writer write, device::Parts parts, Expected expected) {
  const auto print = [write](const Device& device) {
    return as_fast_serializer_writes(write(device), device.api);
  };
  FileSource abx = abx_source(write, parts, expected);
  abx.full_phone = "abx";
  abx.weight = 2;
  return {{.parts = parts, .print = print, .expected = std::move(expected), .full_phone = "text"},
          std::move(abx)};
}

// `answer` gives the result for a tree that has been written.
std::vector<FileSource> every_abx_source(Json (*answer)(const xml::Document&, const Device&)) {
  const auto source = [answer](Writer write, device::Parts parts) {
    return abx_source(write, parts,
                      [=](const Device& device) { return answer(write(device), device); });
  };
  // Any tree can be written, so this one is changed and shrunk as a tree and not as a device.
  FileSource typed = abx_source(device::typed_tree, {}, nullptr);
  typed.weight = 12;
  FileSource packages = source(device::packages_xml, {.packages = true});
  packages.full_phone = "abx";
  return {std::move(typed), std::move(packages),
          source(device::package_restrictions_xml, kStateParts),
          source(device::user_list_xml, kUserParts), source(device::user_xml, kUserParts)};
}

template <typename Content>
Expected result_from(Content (*content)(const Device&)) {
  return [content](const Device& device) { return to_result(content(device)); };
}

}  // namespace

std::vector<FileSource> packages_xml_sources(Expected expected, device::Parts parts) {
  return system_file_sources(device::packages_xml, parts, std::move(expected));
}

std::vector<FileSource> package_ids_sources() {
  return packages_xml_sources(result_from(device::package_ids), kGrantParts);
}

std::vector<FileSource> install_permissions_sources() {
  return packages_xml_sources(result_from(device::install_grants), kGrantParts);
}

std::vector<FileSource> runtime_permissions_sources() {
  const auto print = [](const Device& device) {
    return as_kxml_serializer_writes(device::runtime_permissions_xml(device));
  };
  return {{.levels = device::kRuntimePermissionLevels,
           .parts = kGrantParts,
           .print = print,
           .expected = result_from(device::runtime_grants),
           .full_phone = "text"}};
}

std::vector<FileSource> package_restrictions_sources() {
  return system_file_sources(device::package_restrictions_xml, kStateParts,
                             result_from(device::package_restrictions));
}

std::vector<FileSource> user_list_sources() {
  return system_file_sources(device::user_list_xml, kUserParts, result_from(device::user_list));
}

std::vector<FileSource> user_file_sources() {
  return system_file_sources(device::user_xml, kUserParts, result_from(device::user_file));
}

std::vector<FileSource> manifest_sources() {
  const auto source = [](const Device& device) {
    return gen::encode(device::manifest_source(device), gen::Form::kText);
  };
  const auto compiled = [](const Device& device) {
    gen::Random random = device::choices(device.details, 'a');
    const bool is_utf8 = random.one_in(2);
    const xml::Document tree = device::compiled_manifest(device);
    return random.one_in(8) && !device::is_full_phone(device)
               ? gen::encode_axml(tree.root(), is_utf8, random.pick({"a.decoy", ""}))
               : gen::encode_axml(tree.root(), is_utf8);
  };
  const Expected expected = result_from(device::manifest);
  return {{.parts = kGrantParts, .print = source, .expected = expected, .full_phone = "text"},
          {.encoding = xml::Encoding::kAxml,
           .parts = kGrantParts,
           .print = compiled,
           .expected = expected,
           .full_phone = "axml",
           .weight = 2}};
}

std::vector<FileSource> abx_tree_sources() {
  return every_abx_source(
      [](const xml::Document& tree, const Device&) { return to_result(tree.roots()); });
}

std::vector<FileSource> rewritten_abx_sources() {
  return every_abx_source([](const xml::Document& tree, const Device& device) {
    const gen::Form form = asks_for_portable(device) ? gen::Form::kAbxSurrogates : gen::Form::kAbx;
    return Json(to_base64(gen::encode(tree, form)));
  });
}

bool asks_for_portable(const Device& device) {
  return device::choices(device.details, 'o').one_in(4);
}

}  // namespace uidspec
