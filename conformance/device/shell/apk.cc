#include "device/shell/apk.h"

namespace uidspec::device {
namespace {

// Sixteen random bytes in URL-safe base64.
std::string folder_token(gen::Random& random) {
  constexpr std::string_view kDigits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
  std::string token = "AAAAAAAAAAAAAAAAAAAAAA==";
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < 21; ++i, bits >>= 6) {
    if (i % 10 == 0) bits = random.below(UINT64_MAX);
    token[i] = kDigits[bits & 63];
  }
  return token;
}

}  // namespace

Apk apk_of(const Package& package, ApiLevel api, bool is_hidden_copy) {
  gen::Random random = choices(package.details, is_hidden_copy ? 101 : 100);
  const bool has_folder = api >= ApiLevel{21};
  Apk apk;
  std::string file_name = "base";
  if (package.is_system && (is_hidden_copy || !package.is_updated)) {
    file_name = package.name.substr(package.name.rfind('.') + 1);
    apk.code_path =
        (api >= ApiLevel{19} && random.one_in(2) ? "/system/priv-app/" : "/system/app/") +
        file_name;
  } else {
    apk.code_path = "/data/app/";
    if (api >= ApiLevel{30}) apk.code_path += "~~" + folder_token(random) + "/";
    apk.code_path += package.name + "-";
    apk.code_path += api >= ApiLevel{26} ? folder_token(random) : random.pick({"1", "2"});
    apk.installer =
        random.pick({"", "com.android.vending", "com.android.vending", "org.fernhill.store"});
  }
  if (!has_folder) apk.code_path += ".apk";
  apk.file = has_folder ? apk.code_path + "/" + file_name + ".apk" : apk.code_path;
  const bool is_long = api >= ApiLevel{29} && random.one_in(8);
  apk.version_code = is_hidden_copy ? "1"
                     : is_long      ? "8589944716"
                                    : random.pick({"2", "10024", "241018044"});
  return apk;
}

std::string data_folder(const Package& package, ApiLevel api, UserId user) {
  if (package.name == "android") return "/data/system";
  if (api < ApiLevel{23}) return "/data/data/" + package.name;
  return "/data/user/" + std::to_string(user.value) + "/" + package.name;
}

std::string granted_gids(const Permissions& permissions, std::string_view separator) {
  std::string gids;
  for (const std::string_view name : permissions.install) {
    const std::string_view gid = name == "android.permission.INTERNET"          ? "3003"
                                 : name == "android.permission.BLUETOOTH"       ? "3002"
                                 : name == "android.permission.BLUETOOTH_ADMIN" ? "3001"
                                                                                : "";
    if (!gid.empty()) gids.append(gids.empty() ? "" : separator).append(gid);
  }
  return gids;
}

}  // namespace uidspec::device
