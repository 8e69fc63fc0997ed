#include "inspect/file_tables.h"

#include <optional>
#include <set>
#include <string>
#include <utility>

#include "inspect/table.h"
#include "ops/files/file_op.h"
#include "protocol/printable.h"
#include "uidspec/formats/package_files.h"

namespace uidspec {
namespace {

std::string grants_table(const Json& grants, const std::string& title) {
  Table rows{{"OWNER", title}};
  for (const auto& entry : grants["packages"].items()) add_list(rows, {entry.key()}, entry.value());
  for (const auto& entry : grants["shared_users"].items()) {
    add_list(rows, {entry.key() + " (shared user)"}, entry.value());
  }
  return rows.size() > 1 ? laid_out(rows) : "";
}

// Whether runtime-permissions.xml has the layout of Android 11 and later, not the older `item`s.
bool has_permission_elements(const xml::Document& document) {
  for (const xml::Element& owner : document.root().children()) {
    if (owner.child("permission") != nullptr) return true;
  }
  return false;
}

// " (from API 23, ends at API 30)", or nothing for a plain request.
std::string request_conditions(const PermissionRequest& request) {
  if (request.is_removed) return " (not requested: tools:node=\"remove\")";
  std::string text;
  if (request.first_api > kFirstApi) text = ", from API " + std::to_string(request.first_api.value);
  if (const std::int32_t last = request.max_sdk_version.value_or(0); last != 0) {
    text += ", ends at API " + std::to_string(last) + ", its maxSdkVersion";
  }
  return text.empty() ? "" : " (" + text.substr(2) + ")";
}

void append_outline(std::string& text, const Json& elements, std::size_t depth) {
  for (const Json& element : elements) {
    std::string line = std::string(2 * depth, ' ') + table_cell(element["tag"]);
    for (const auto& entry : element["attrs"].items())
      line += " " + entry.key() + "=" + dump_json(entry.value());
    if (!table_cell(element["text"]).empty()) line += ": " + dump_json(element["text"]);
    text += printable(line) + "\n";
    append_outline(text, element["children"], depth + 1);
  }
}

}  // namespace

Shown package_restrictions_table(const FileInput& /*input*/, const Json& result) {
  return {laid_out(record_table(result, {"not_installed", "hidden", "stopped", "disabled"}))};
}

Shown package_ids_table(const FileInput& input, const Json& result) {
  return {uid_table(result["packages"], result["shared_users"], input.api())};
}

Shown install_permissions_table(const FileInput& /*input*/, const Json& result) {
  return {grants_table(result, "INSTALL PERMISSIONS")};
}

Shown runtime_permissions_table(const FileInput& input, const Json& result) {
  const bool has_all = input.document().map(has_permission_elements).value_or(false);
  const std::string table =
      grants_table(result, has_all ? "GRANTED PERMISSIONS" : "RUNTIME PERMISSIONS");
  if (table.empty()) return {"No runtime permission is granted.\n"};
  if (!has_all) return {table};
  return {table + "\nThis layout holds install-time grants too, and does not mark them.\n",
          {{"holds_install_time_grants", true}}};
}

Shown manifest_table(const FileInput& input, const Json& result) {
  const ManifestDetails manifest =
      input.document().and_then(read_manifest_details).value_or(ManifestDetails{});
  Json details = {{"requests", Json::array()}, {"leaves_shared_user_from", nullptr}};
  Json shown = {{"package", result["package"]}, {"shared_user", result["shared_user"]}};
  if (const std::optional<ApiLevel> api = manifest.leaves_shared_user_from) {
    details["leaves_shared_user_from"] = api->value;
    shown["shared_user"] = table_cell(result["shared_user"]) +
                           " (a new install leaves it from API " + std::to_string(api->value) + ")";
  }
  std::set<std::string> requests;
  for (const PermissionRequest& request : manifest.requests) {
    requests.insert(request.name + request_conditions(request));
    details["requests"].push_back(
        {{"name", request.name},
         {"first_api", request.first_api.value},
         {"max_sdk_version", request.max_sdk_version ? Json(*request.max_sdk_version) : Json()},
         {"removed", request.is_removed}});
  }
  shown["permissions"] = requests;
  return {laid_out(record_table(shown, {"package", "shared_user", "permissions"})),
          std::move(details)};
}

Shown user_list_table(const FileInput& /*input*/, const Json& result) {
  return {laid_out(record_table(result, {"ids", "next_serial", "version", "guest_restrictions"}))};
}

Shown user_table(const FileInput& /*input*/, const Json& result) {
  Json user = result;
  user["flags"] = user_flag_names(static_cast<std::uint32_t>(result["flags"].get<std::int64_t>()));
  return {laid_out(record_table(
      user, {"id", "name", "serial", "flags", "profile_group", "partial", "restrictions"}))};
}

Shown outline_table(const FileInput& /*input*/, const Json& result) {
  Shown outline;
  append_outline(outline.table, result, 0);
  return outline;
}

}  // namespace uidspec
