#include "ops/files/results.h"

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "protocol/base64.h"
#include "uidspec/formats/limits.h"
#include "uidspec/formats/package_files.h"
#include "uidspec/formats/user_files.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

// Adds members one by one. A braced list would build and copy an array for each.
class ObjectBuilder {
 public:
  ObjectBuilder& add(const char* key, Json value) {
    members_.emplace(key, std::move(value));
    return *this;
  }
  Json finish() { return std::move(members_); }

 private:
  Json::object_t members_;
};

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
  return ObjectBuilder().add("app_id", user.app_id.value).add("members", user.members).finish();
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

template <typename Read>
Result<Json> tree_json(const FileInput& input, Read read) {
  const Result<xml::Document>& document = input.document();
  if (!document) return tl::unexpected<Error>(document.error());
  const auto result = read(*document, &input.xml_notes());
  if (!result) return tl::unexpected<Error>(result.error());
  return to_result(*result);
}

// Why `input` is no ABX file that can be written out, if it is none.
Result<void> check_abx(const FileInput& input) {
  if (xml::detect_encoding(input.bytes()) != xml::Encoding::kAbx)
    return tl::unexpected<Error>(with_notes::decode_abx(input.bytes(), &input.xml_notes()).error());
  if (!input.document()) return tl::unexpected<Error>(input.document().error());
  if (written_out_size(*input.document()) <= kMaxResultBytes) return {};
  return fail(ErrorCode::kTooLarge, "written out, the tree is larger than the limit of " +
                                        std::to_string(kMaxResultBytes) + " bytes");
}

}  // namespace

Json to_result(const PackageIds& ids) {
  return ObjectBuilder()
      .add("packages", file_json(ids.packages))
      .add("shared_users", file_json(ids.shared_users))
      .finish();
}

Json to_result(const GrantedPermissions& grants) {
  return ObjectBuilder()
      .add("packages", grants.packages)
      .add("shared_users", grants.shared_users)
      .finish();
}

Json to_result(const PackageRestrictions& lists) {
  return ObjectBuilder()
      .add("not_installed", lists.not_installed)
      .add("hidden", lists.hidden)
      .add("stopped", lists.stopped)
      .add("disabled", lists.disabled)
      .finish();
}

Json to_result(const UserListFile& list) {
  return ObjectBuilder()
      .add("ids", file_json(list.ids))
      .add("next_serial", file_json(list.next_serial))
      .add("version", file_json(list.version))
      .add("guest_restrictions", list.guest_restrictions)
      .finish();
}

Json to_result(const UserFile& user) {
  return ObjectBuilder()
      .add("id", user.id.value)
      .add("serial", user.serial)
      .add("flags", user.flags)
      .add("name", file_json(user.name))
      .add("profile_group", file_json(user.profile_group))
      .add("partial", user.partial)
      .add("restrictions", user.restrictions)
      .finish();
}

Json to_result(const ManifestFile& manifest) {
  return ObjectBuilder()
      .add("package", file_json(manifest.package))
      .add("shared_user", file_json(manifest.shared_user))
      .add("permissions", manifest.permissions)
      .finish();
}

Json to_result(xml::Siblings elements) {
  Json array = Json::array();
  for (const xml::Element& element : elements) {
    Json& object = array.emplace_back();
    object["tag"] = element.tag();
    object["text"] = element.text();
    object["children"] = to_result(element.children());
    Json& attributes = object["attrs"] = Json::object();
    for (const xml::Attribute& attribute : element.attributes()) {
      attributes[std::string(attribute.name)] = attribute.spelled();
    }
  }
  return array;
}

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
  return tree_json(input, with_notes::read_package_ids);
}

Result<Json> install_permissions_result(const FileInput& input) {
  return tree_json(input, with_notes::read_install_permissions);
}

Result<Json> runtime_permissions_result(const FileInput& input) {
  return tree_json(input, with_notes::read_runtime_permissions);
}

Result<Json> package_restrictions_result(const FileInput& input) {
  return tree_json(input, with_notes::read_package_restrictions);
}

Result<Json> user_list_result(const FileInput& input) {
  return tree_json(input, with_notes::read_user_list);
}

Result<Json> user_result(const FileInput& input) { return tree_json(input, with_notes::read_user); }

Result<Json> manifest_result(const FileInput& input) {
  return tree_json(input, [&](const xml::Document& file, xml::Notes* notes) {
    return with_notes::read_manifest_at(file, input.api(), notes);
  });
}

Result<Json> abx_tree_result(const FileInput& input) {
  return check_abx(input).map([&] { return to_result(input.document()->roots()); });
}

Result<Json> rewritten_abx_result(const FileInput& input) {
  const bool is_portable = input.argument() != nullptr && input.argument()->get<bool>();
  const auto form = is_portable ? xml::Supplementary::kSurrogates : xml::Supplementary::kFourBytes;
  return check_abx(input)
      .and_then([&] { return write_abx(*input.document(), form); })
      .map([](const std::string& bytes) { return Json(to_base64(bytes)); });
}

}  // namespace uidspec
