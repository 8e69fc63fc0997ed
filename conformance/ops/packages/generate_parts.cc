#include "ops/packages/generate_parts.h"

#include <algorithm>
#include <utility>

#include "ops/packages/generator.h"

namespace uidspec::gen {
namespace {

pm::Certificate one_certificate(Random& random) {
  return *pm::Certificate::from_hex(random.pick({"aa", "bb", "f0", "cc", "00aa"}));
}

pm::Certificate in_capitals(const pm::Certificate& cert) {
  std::string hex = cert.hex();
  for (char& c : hex) c = c >= 'a' ? static_cast<char>(c - 'a' + 'A') : c;
  return *pm::Certificate::from_hex(hex);
}

}  // namespace

pm::Device package_device(Random& random) {
  using pm::Protection;
  static const std::pair<const char*, pm::PermissionDef> declarations[] = {
      {"p.CAM", {Protection::kDangerous}},
      {"p.SD", {Protection::kDangerous, {Gid{1015}}}},
      {"p.NET", {Protection::kNormal, {Gid{3003}}}},
      {"p.NET2", {Protection::kNormal, {Gid{3003}}}},
      {"p.SIG", {Protection::kSignature}},
      {"p.NONE", {Protection::kUndefined}},
      {"android.permission.ACCESS_FINE_LOCATION", {Protection::kDangerous}},
  };
  pm::Device device;
  for (const int user : {10, 11}) {
    if (random.one_in(3)) device.users.insert(UserId{user});
  }
  for (const auto& [name, declaration] : declarations) {
    if (random.one_in(2)) device.permissions[name] = declaration;
  }
  for (const char* name : {"com.sys.one", "com.sys.two"}) {
    if (!random.one_in(4)) continue;
    const std::string shared_user = random.one_in(4) ? "" : shared_user_name(random);
    const pm::Certificates certs =
        random.one_in(4) ? signer_certs(random) : pm::Certificates{pm::Certificate::platform()};
    device.system.push_back({name, shared_user, certs, permission_requests(random, device)});
  }
  return device;
}

std::string package_name(Random& random) {
  return random.pick({"com.a", "com.b", "com.c", "com.d", "com.a.b", "com.B"});
}

std::string shared_user_name(Random& random) {
  if (random.one_in(6)) return std::string(random.pick(pm::kBuiltInSharedUsers).name);
  return random.pick({"com.x.shared", "com.x.shared", "com.y.shared", "com.a"});
}

std::string permission_name(Random& random, const pm::Device& device) {
  if (!device.permissions.empty() && !random.one_in(3)) return any_key(random, device.permissions);
  return random.one_in(20) ? "p.<\"&é'>" : random.pick({"p.ONE", "p.TWO"});
}

std::vector<std::string> permission_requests(Random& random, const pm::Device& device) {
  std::vector<std::string> requests(random.below(5));
  for (std::string& request : requests) request = permission_name(random, device);
  return requests;
}

pm::Certificates signer_certs(Random& random) {
  pm::Certificates certs{one_certificate(random)};
  while (certs.size() < 3 && random.one_in(4)) certs.push_back(one_certificate(random));
  return certs;
}

pm::Certificates certs_like(Random& random, pm::Certificates certs) {
  if (certs.empty()) return signer_certs(random);
  if (random.one_in(2)) std::reverse(certs.begin(), certs.end());
  if (random.one_in(5)) certs.front() = in_capitals(certs.front());
  if (random.one_in(20)) certs.push_back(one_certificate(random));
  if (random.one_in(20)) certs.pop_back();
  if (certs.size() > 1 && random.one_in(10)) certs.back() = certs.front();
  return certs;
}

}  // namespace uidspec::gen
