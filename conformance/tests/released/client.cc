// A program written against the library of release 0.1. It must build and pass unchanged.
#include <uidspec/access/incoming_user.h>
#include <uidspec/access/user_arg.h>
#include <uidspec/formats/limits.h>
#include <uidspec/formats/line_files.h>
#include <uidspec/formats/package_files.h>
#include <uidspec/formats/tree.h>
#include <uidspec/formats/user_files.h>
#include <uidspec/formats/xml.h>
#include <uidspec/ids/multiuser.h>
#include <uidspec/ids/ranges.h>
#include <uidspec/ids/user_handle.h>
#include <uidspec/names/bionic.h>
#include <uidspec/names/fixed_ids.h>
#include <uidspec/names/framework.h>
#include <uidspec/packages/package_manager.h>
#include <uidspec/users/user_system.h>

#include <cstdio>

using namespace uidspec;

namespace {

constexpr ApiLevel kApi{30};
int failures = 0;

void check(bool holds, const char* what) {
  if (holds) return;
  std::printf("no longer as released: %s\n", what);
  ++failures;
}

void use_ids_and_names() {
  const Uid uid = get_uid(UserId{10}, AppId{10024}, kApi);
  check(uid == Uid{1010024} && get_user_id(uid) == UserId{10}, "arithmetic");
  check(multiuser_get_app_id(NativeId{1010024}) == NativeAppId{10024}, "libcutils");
  check(kApplicationIds.contains(10024) && kPerUserRange == 100000, "ranges");
  check(format_uid(uid, kApi).view() == "u10a24", "format_uid");
  check(parse_formatted_uid("u10a24", kApi) == uid, "parse_formatted_uid");
  check(getpwnam("u10_a24", kApi) == NativeId{1010024}, "getpwnam");
  const auto& [name, id, first, last] = *find_fixed_id("shell", kApi);
  check(name == "shell" && id == NativeId{2000} && first <= last, "find_fixed_id");
}

void use_access() {
  const Result<UserId> denied = handle_incoming_user({Uid{10024}}, {UserId{10}}, {}, kApi);
  check(!denied && denied.error().code == ErrorCode::kSecurity, "handle_incoming_user");
  check(parse_user_arg("current", kApi) == kUserCurrent, "parse_user_arg");
  const Result<int> own = fail(ErrorCode::kUsage, "why");
  check(own.error() == Error{ErrorCode::kUsage, "why", false}, "Error");
  const auto [code, message, is_androids_text] = own.error();
  check(code == ErrorCode::kUsage && message == "why" && !is_androids_text, "Error's members");
}

void use_files() {
  const auto ids = xml::decode(R"(<packages><package name="a.b" userId="10024"/></packages>)")
                       .and_then([](const xml::Document& text) { return xml::write_abx(text); })
                       .and_then(xml::decode_abx)
                       .and_then(read_package_ids);
  check(ids && ids->packages.at("a.b") == AppId{10024}, "read_package_ids");
  const auto user =
      xml::decode_text(R"(<user id="10"><name>Work</name></user>)").and_then(read_user);
  check(user && user->name == "Work", "read_user");
  check(xml::decode(R"(<manifest package="a.b"/>)").and_then(read_manifest) ==
            ManifestFile{"a.b", std::nullopt, {}},
        "read_manifest");
  auto [key, bytes, type, has_namespace, resource_id] = xml::Attribute{"id", "10"};
  check(key == "id" && bytes == "10" && type == xml::Type::kString && !has_namespace &&
            resource_id == 0,
        "Attribute");
  check(read_packages_list("a.b 10024 0 /data/data/a.b\n").value().size() == 1, "packages.list");
  const auto [id, name, flags] = read_user_dump("Users:\n\tUserInfo{10:Work:30} running\n")->at(0);
  check(id == UserId{10} && name == "Work" && flags == 0x30, "read_user_dump");
  check(read_ps("USER PID NAME\nu0_a24 7 a.b\n", kApi) ==
            std::vector{ProcessRow{7, "u0_a24", NativeId{10024}}},
        "read_ps");
}

void use_models() {
  const auto signed_by = [](const char* hex) {
    return pm::Certificates{*pm::Certificate::from_hex(hex)};
  };
  pm::PackageManager packages;
  check(packages.install({"a.b", "a.shared", signed_by("aa"), {}}) == AppId{10000}, "install");
  check(packages.install({"a.c", "a.shared", signed_by("bb"), {}}).error() ==
            pm::Failure::kSharedUserIncompatible,
        "a shared user");
  check(packages.reboot() && packages.state().packages.contains("a.b"), "reboot");

  users::UserSystem system;
  const std::optional<users::UserInfo> made = system.create_user("Kid").value();
  check(made && made->id == UserId{10} && system.switch_user(made->id) == true, "create_user");
  system.settle();
  check(system.current_user() == UserId{10}, "switch_user");
}

}  // namespace

int main() {  // NOLINT(bugprone-exception-escape): an exception fails the test, as it should.
  use_ids_and_names();
  use_access();
  use_files();
  use_models();
  return failures;
}
