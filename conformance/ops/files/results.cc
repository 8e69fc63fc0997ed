#include "ops/files/results.h"

#include <map>
#include <optional>
#include <string>

#include "protocol/base64.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/package_files.h"
#include "uidspec/formats/user_files.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

template <typename T>
Json file_json(const T& value) {
  return value;
}

template <typename Tag, typename Rep>
Json file_json(const Number<Tag, Rep>& number) {
  return number.value;
}

template <typename T>
Json file_json(const std::optional<T>& value) {
  return value ? file_json(*value) : Json();
}

Json file_json(const PackageIds::SharedUser& user) {
  return {{"app_id", user.app_id.value}, {"members", user.members}};
}

template <typename T>
Json file_json(const std::vector<T>& items) {
  Json array = Json::array();
  for (const T& item : items) array.push_back(file_json(item));
  return array;
}

template <typename T>
Json file_json(const std::map<std::string, T>& entries) {
  Json object = Json::object();
  for (const auto& [key, value] : entries) object[key] = file_json(value);
  return object;
}

Json file_json(const PackageIds& ids) {
  return {{"packages", file_json(ids.packages)}, {"shared_users", file_json(ids.shared_users)}};
}

Json file_json(const GrantedPermissions& grants) {
  return {{"packages", grants.packages}, {"shared_users", grants.shared_users}};
}

Json file_json(const UserListFile& list) {
  return {{"ids", file_json(list.ids)},
          {"next_serial", file_json(list.next_serial)},
          {"version", file_json(list.version)},
          {"guest_restrictions", list.guest_restrictions}};
}

Json file_json(const UserFile& user) {
  return {{"id", user.id.value},
          {"serial", user.serial},
          {"flags", user.flags},
          {"name", file_json(user.name)},
          {"profile_group", file_json(user.profile_group)},
          {"partial", user.partial},
          {"restrictions", user.restrictions}};
}

Json file_json(const ManifestFile& manifest) {
  return {{"package", file_json(manifest.package)},
          {"shared_user", file_json(manifest.shared_user)},
          {"permissions", manifest.permissions}};
}

Json elements_json(xml::Siblings elements) {
  Json array = Json::array();
  for (const xml::Element& element : elements) {
    Json& object = array.emplace_back();
    object["tag"] = element.tag();
    object["text"] = element.text();
    object["children"] = elements_json(element.children());
    Json& attributes = object["attrs"] = Json::object();
    for (const xml::Attribute& attribute : element.attributes()) {
      attributes[std::string(attribute.name)] = attribute.spelled();
    }
  }
  return array;
}

template <auto kRead>
Result<Json> tree_json(const FileInput& input) {
  const Result<xml::Document>& document = input.document();
  if (!document) return tl::unexpected<Error>(document.error());
  const auto result = kRead(*document);
  if (!result) return tl::unexpected<Error>(result.error());
  return file_json(*result);
}

// Why `input` is no ABX file that can be written out, if it is none.
Result<void> check_abx(const FileInput& input) {
  if (xml::detect_encoding(input.bytes()) != xml::Encoding::kAbx)
    return tl::unexpected<Error>(xml::decode_abx(input.bytes()).error());
  if (!input.document()) return tl::unexpected<Error>(input.document().error());
  if (written_out_size(*input.document()) <= kMaxResultBytes) return {};
  return fail(ErrorCode::kTooLarge, "written out, the tree is larger than the limit of " +
                                        std::to_string(kMaxResultBytes) + " bytes");
}

}  // namespace

std::size_t written_out_size(const xml::Document& document) {
  constexpr std::size_t kElementCharge = 128;
  constexpr std::size_t kAttributeCharge = 32;
  std::size_t size = 0;
  for (const xml::Element& element : document.elements()) {
    size += kElementCharge + element.tag().size() + element.text().size();
    for (const xml::Attribute& attribute : element.attributes()) {
      size += kAttributeCharge + attribute.name.size() + attribute.bytes.size();
    }
  }
  return size;
}

Result<Json> package_ids_result(const FileInput& input) {
  return tree_json<read_package_ids>(input);
}

Result<Json> install_permissions_result(const FileInput& input) {
  return tree_json<read_install_permissions>(input);
}

Result<Json> runtime_permissions_result(const FileInput& input) {
  return tree_json<read_runtime_permissions>(input);
}

Result<Json> user_list_result(const FileInput& input) { return tree_json<read_user_list>(input); }

Result<Json> user_result(const FileInput& input) { return tree_json<read_user>(input); }

Result<Json> manifest_result(const FileInput& input) { return tree_json<read_manifest>(input); }

Result<Json> abx_tree_result(const FileInput& input) {
  return check_abx(input).map([&] { return elements_json(input.document()->roots()); });
}

Result<Json> rewritten_abx_result(const FileInput& input) {
  const bool is_portable = input.argument() != nullptr && input.argument()->get<bool>();
  const auto form = is_portable ? xml::Supplementary::kSurrogates : xml::Supplementary::kFourBytes;
  return check_abx(input)
      .and_then([&] { return write_abx(*input.document(), form); })
      .map([](const std::string& bytes) { return Json(to_base64(bytes)); });
}

}  // namespace uidspec
