// An adapter for Android's own libcutils. Like a port's, it uses nothing of uidspec.
//
// Its greeting names no levels and it ignores `api`: choose the levels with --api.
#include <cutils/multiuser.h>
#include <zlib.h>

#include <array>
#include <cstdint>
#include <cstdio>
#include <iostream>
#include <map>
#include <nlohmann/json.hpp>
#include <string>

namespace {

using nlohmann::json;

const std::map<std::string, uid_t (*)(uid_t)> kOfUid{
    {"multiuser_get_user_id", multiuser_get_user_id},
    {"multiuser_get_app_id", multiuser_get_app_id},
};

const std::map<std::string, uid_t (*)(userid_t, appid_t)> kOfUserAndApp{
    {"multiuser_get_uid", multiuser_get_uid},
    {"multiuser_get_cache_gid", multiuser_get_cache_gid},
    {"multiuser_get_ext_gid", multiuser_get_ext_gid},
    {"multiuser_get_ext_cache_gid", multiuser_get_ext_cache_gid},
    {"multiuser_get_shared_gid", multiuser_get_shared_gid},
};

json greeting() {
  json ops{"sweep"};
  for (const auto& op : kOfUid) ops.push_back(op.first);
  for (const auto& op : kOfUserAndApp) ops.push_back(op.first);
  return {{"name", "libcutils"}, {"ops", ops}};
}

std::string sweep(uid_t (*function)(uid_t), std::int64_t from, std::int64_t count) {
  uLong crc = 0;
  for (std::int64_t id = from; id < from + count; ++id) {
    const std::string line = std::to_string(function(static_cast<uid_t>(id))) + "\n";
    crc = crc32_z(crc, reinterpret_cast<const Bytef*>(line.data()), line.size());
  }
  std::array<char, 9> hex{};
  std::snprintf(hex.data(), hex.size(), "%08x", static_cast<std::uint32_t>(crc));
  return hex.data();
}

json answer(const std::string& op, const json& args) {
  if (op == "hello") return greeting();
  if (op == "sweep") return sweep(kOfUid.at(args.at("op")), args.at("from"), args.at("count"));
  if (kOfUid.contains(op)) return kOfUid.at(op)(args.at("uid"));
  return kOfUserAndApp.at(op)(args.at("user_id"), args.at("app_id"));
}

}  // namespace

int main() {
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    const json request = json::parse(line);
    const json reply{{"id", request.at("id")},
                     {"ok", answer(request.at("op"), request.at("args"))}};
    std::cout << reply << std::endl;
  }
}
