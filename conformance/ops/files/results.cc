#include "ops/files/results.h"

#include <array>
#include <optional>
#include <string>

#include "uidspec/formats/limits.h"
#include "uidspec/formats/line_files.h"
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

Json file_json(const DumpedUser& user) {
  return {{"id", user.id.value}, {"name", user.name}, {"flags", user.flags}};
}

Json file_json(const ProcessRow& row) {
  return {{"pid", row.pid}, {"user", row.user}, {"uid", file_json(row.uid)}};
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

Result<Json> whole_tree_json(const xml::Document& document) {
  return check_written_out_size(document).map([&] { return elements_json(document.roots()); });
}

template <typename T>
Result<Json> result_json(const Result<T>& result) {
  if (!result) return tl::unexpected<Error>(result.error());
  return file_json(*result);
}

template <auto kRead>
Result<Json> tree_json(const xml::Document& document) {
  return result_json(kRead(document));
}

template <auto kRead>
Result<Json> lines_json(std::string_view bytes, ApiLevel /*api*/) {
  return result_json(kRead(bytes));
}

Result<Json> ps_json(std::string_view bytes, ApiLevel api) {
  return result_json(read_ps(bytes, api));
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

Result<void> check_written_out_size(const xml::Document& document) {
  if (written_out_size(document) <= kMaxResultBytes) return {};
  return fail(ErrorCode::kTooLarge, "written out, the tree is larger than the limit of " +
                                        std::to_string(kMaxResultBytes) + " bytes");
}

Result<Json> FileReader::read(std::string_view bytes, ApiLevel api) const {
  if (from_lines != nullptr) return from_lines(bytes, api);
  const auto document =
      kind == gen::FileKind::kAnyAbx ? xml::decode_abx(bytes) : xml::decode(bytes);
  if (!document) return tl::unexpected<Error>(document.error());
  return from_tree(*document);
}

std::span<const FileReader> file_readers() {
  using Kind = gen::FileKind;
  static constexpr std::array<FileReader, 10> kReaders = {{
      {"read_package_ids", Kind::kPackages, tree_json<read_package_ids>},
      {"read_install_permissions", Kind::kPackages, tree_json<read_install_permissions>},
      {"read_runtime_permissions", Kind::kRuntimePermissions, tree_json<read_runtime_permissions>},
      {"read_user_list", Kind::kUserList, tree_json<read_user_list>},
      {"read_user", Kind::kUser, tree_json<read_user>},
      {"read_manifest", Kind::kManifest, tree_json<read_manifest>},
      {"decode_abx", Kind::kAnyAbx, whole_tree_json},
      {"read_packages_list", Kind::kPackagesList, nullptr, lines_json<read_packages_list>},
      {"read_user_dump", Kind::kUserDump, nullptr, lines_json<read_user_dump>},
      {"read_ps", Kind::kPs, nullptr, ps_json},
  }};
  return kReaders;
}

}  // namespace uidspec
