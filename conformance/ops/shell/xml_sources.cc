// packages.xml and package-restrictions.xml, with only what the ops of this folder read.
#include <map>
#include <set>

#include "ops/files/encode.h"
#include "ops/shell/sources.h"

namespace uidspec {
namespace {

std::vector<FileSource> text_and_abx_sources(FileSource source,
                                             xml::Document (*write)(const device::Device&)) {
  std::vector<FileSource> sources(2, source);
  sources[0].full_phone = "text";
  sources[1].full_phone = "abx";
  sources[0].levels.last = 30;
  sources[0].print = [write](const device::Device& device) {
    return encode(write(device), gen::Form::kText);
  };
  sources[1].levels.first = 31;
  sources[1].encoding = xml::Encoding::kAbx;
  sources[1].print = [write](const device::Device& device) {
    return encode(write(device), gen::Form::kAbx);
  };
  return sources;
}

xml::Document bare_packages_xml(const device::Device& device) {
  xml::Builder file;
  file.open("packages");
  for (const device::Package& package : device.packages) {
    file.open("package")
        .attribute("name", package.name)
        .attribute("codePath", "/data/app/" + package.name);
    file.attribute(package.shared_user.empty() ? "userId" : "sharedUserId", package.app_id.value)
        .close();
  }
  for (const device::SharedUser& shared : device.shared_users) {
    file.open("shared-user")
        .attribute("name", shared.name)
        .attribute("userId", shared.app_id.value)
        .close();
  }
  return file.close().finish();
}

xml::Document bare_restrictions_xml(const device::Device& device) {
  xml::Builder file;
  file.open("package-restrictions");
  for (const device::Package& package : device.packages) {
    const device::PackageState& state = package.states.back();
    file.open("pkg").attribute("name", package.name);
    if (!state.is_installed) file.attribute("inst", "", xml::Type::kFalse);
    if (state.is_stopped) file.attribute("stopped", "", xml::Type::kTrue);
    if (state.is_hidden)
      file.attribute(device.api < ApiLevel{21} ? "blocked" : "hidden", "", xml::Type::kTrue);
    if (state.enabled != 0) file.attribute("enabled", state.enabled);
    file.close();
  }
  return file.close().finish();
}

Json bare_restrictions_json(const device::Device& device) {
  std::map<std::string, std::set<std::string>> lists{
      {"not_installed", {}}, {"hidden", {}}, {"stopped", {}}, {"disabled", {}}};
  for (const device::Package& package : device.packages) {
    const device::PackageState& state = package.states.back();
    if (!state.is_installed) lists["not_installed"].insert(package.name);
    if (state.is_hidden) lists["hidden"].insert(package.name);
    if (state.is_stopped) lists["stopped"].insert(package.name);
    if (state.enabled > 1) lists["disabled"].insert(package.name);
  }
  return lists;
}

}  // namespace

std::vector<FileSource> bare_packages_xml_sources() {
  return text_and_abx_sources({.parts = {.packages = true}}, bare_packages_xml);
}

std::vector<FileSource> bare_restrictions_sources() {
  return text_and_abx_sources(
      {.parts = {.users = true, .packages = true}, .expected = bare_restrictions_json},
      bare_restrictions_xml);
}

}  // namespace uidspec
