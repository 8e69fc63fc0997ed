#include "inputs.h"

#include "ops/ids/generator.h"
#include "uidspec/ids/user_handle.h"
#include "uidspec/names/bionic.h"

namespace uidspec::bench {
namespace {

constexpr int kPackagesPerMegabyte = 700;

std::string random_text(gen::Random& random, int size, std::string_view letters) {
  std::string text;
  while (std::ssize(text) < size) text += random.pick(letters);
  return text;
}

std::string package_name(gen::Random& random) {
  const std::string vendor = random.pick({"com.android.", "com.google.android.", "org.example."});
  return vendor + random_text(random, random.between(6, 18), "abcdefghiklmnoprstuvw");
}

void add_package(xml::Builder& file, gen::Random& random, int number) {
  const std::string name = package_name(random);
  const auto hex = [&](int size) { return random_text(random, size, "0123456789abcdef"); };
  file.open("package")
      .attribute("name", name)
      .attribute("codePath", "/data/app/" + name + "-" + hex(22));
  file.attribute("nativeLibraryPath", "/data/app/" + name + "/lib")
      .attribute("primaryCpuAbi", "arm64-v8a");
  file.attribute("publicFlags", 940064324).attribute("privateFlags", 0);
  for (const char* time : {"ft", "it", "ut"}) file.attribute(time, hex(11));
  file.attribute("version", random.between(1, 99999));
  file.attribute(number % 8 == 0 ? "sharedUserId" : "userId",
                 number % 8 == 0 ? 1000 : 10000 + number);
  file.open("sigs").attribute("count", 1).open("cert").attribute("index", number / 5);
  if (number % 5 == 0) file.attribute("key", hex(1700));
  file.close().close().open("perms");
  for (int left = random.between(0, 14); left > 0; --left) {
    const std::string permission =
        random.pick({"INTERNET", "WAKE_LOCK", "VIBRATE", "ACCESS_NETWORK_STATE",
                     "RECEIVE_BOOT_COMPLETED", "FOREGROUND_SERVICE", "NFC"});
    file.open("item").attribute("name", "android.permission." + permission, xml::Type::kInterned);
    file.attribute("granted", "", xml::Type::kTrue).attribute("flags", 0).close();
  }
  file.close().open("proper-signing-keyset").attribute("identifier", number / 5).close().close();
}

}  // namespace

std::vector<std::int32_t> phone_uids() {
  gen::Random random(1);
  std::vector<std::int32_t> uids(kManyInputs);
  for (std::int32_t& uid : uids) {
    const int kind = random.between(1, 10);
    const int app = kind <= 7   ? random.between(10000, 10400)
                    : kind <= 9 ? random.pick({1000, 1000, 1001, 1002, 1027, 1068, 1073, 2000})
                                : random.between(99001, 99200);
    uid = get_uid(UserId{random.pick({0, 0, 0, 10, 11, 95, 150, 999})}, AppId{app}, kLastApi).value;
  }
  return uids;
}

xml::Document packages_xml(int megabytes, int seed) {
  gen::Random random(seed);
  xml::Builder file;
  file.open("packages").open("version").attribute("sdkVersion", 28).close();
  for (int number = 0; number < megabytes * kPackagesPerMegabyte; ++number)
    add_package(file, random, number);
  file.open("shared-user")
      .attribute("name", "android.uid.system")
      .attribute("userId", 1000)
      .close();
  return file.close().finish();
}

std::string packages_list(int megabytes, int seed) {
  gen::Random random(seed);
  std::string text;
  while (std::ssize(text) < std::int64_t{megabytes} * 1000000) {
    const std::string name = package_name(random);
    text.append(name).append(" ").append(std::to_string(random.between(10000, 19999)));
    text.append(" 0 /data/user/0/").append(name).append(" default:targetSdkVersion=28 3003\n");
  }
  return text;
}

std::string ps_output(int megabytes, int seed) {
  gen::Random random(seed);
  const std::vector<std::int32_t> uids = phone_uids();
  std::string text = "USER           PID  PPID     VSZ    RSS WCHAN            ADDR S NAME\n";
  for (int pid = 1; std::ssize(text) < std::int64_t{megabytes} * 1000000; ++pid) {
    text +=
        getpwuid(NativeId{static_cast<std::uint32_t>(random.pick(uids))}, kLastApi).value().view();
    text.append("      ")
        .append(std::to_string(pid))
        .append("   612 4321588  81244 SyS_epoll_wait      0 S ");
    text.append(package_name(random)).append("\n");
  }
  return text;
}

std::string package_dump(int megabytes, int seed) {
  gen::Random random(seed);
  std::string text = "Packages:\n";
  while (std::ssize(text) < std::int64_t{megabytes} * 1000000) {
    const std::string name = package_name(random);
    text.append("  Package [").append(name).append("] (e10e774):\n    appId=");
    text.append(std::to_string(random.between(10000, 19999))).append("\n");
    for (const char* field : {"codePath", "resourcePath", "legacyNativeLibraryDir", "dataDir"}) {
      text.append("    ")
          .append(field)
          .append("=/data/app/~~b7Lw2HfUQpm5d==/")
          .append(name)
          .append("\n");
    }
    for (const char* user : {"0", "10"}) {
      text.append("    User ")
          .append(user)
          .append(": ceDataInode=4000 installed=true hidden=false");
      text.append(" stopped=false enabled=0\n      gids=[3003]\n      runtime permissions:\n");
      for (const char* permission : {"CAMERA", "RECORD_AUDIO", "READ_CONTACTS"}) {
        text.append("        android.permission.").append(permission).append(": granted=");
        text.append(random.pick({"true", "false"})).append(", flags=[ USER_SET]\n");
      }
    }
  }
  return text;
}

std::string package_listing(int megabytes, int seed) {
  gen::Random random(seed);
  std::string text;
  while (std::ssize(text) < std::int64_t{megabytes} * 1000000) {
    const std::string name = package_name(random);
    const std::string id = std::to_string(random.between(10000, 19999));
    text.append("package:/data/app/~~b7Lw2HfUQpm5d==/")
        .append(name)
        .append("/base.apk=")
        .append(name);
    text.append(" uid:").append(id).append(",10").append(id).append("\n");
  }
  return text;
}

}  // namespace uidspec::bench
