#include <uidspec/formats/package_files.h>
#include <uidspec/formats/xml.h>
#include <uidspec/ids/user_handle.h>
#include <uidspec/names/framework.h>

int main() {
  const auto document =
      uidspec::xml::decode(R"(<packages><package name="a.b" userId="10024"/></packages>)");
  const uidspec::AppId app =
      document.and_then(uidspec::read_package_ids).value().packages.at("a.b");
  const uidspec::Uid uid = uidspec::get_uid(uidspec::UserId{10}, app, uidspec::kLastApi);
  return uidspec::format_uid(uid, uidspec::kLastApi).view() == "u10a24" ? 0 : 1;
}
