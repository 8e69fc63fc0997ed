// The files and APKs of a `load` step.
#include <map>
#include <memory>
#include <set>
#include <span>
#include <string_view>
#include <utility>

#include "ops/packages/generate_parts.h"
#include "ops/packages/generator.h"
#include "uidspec/formats/xml.h"

namespace uidspec::gen {
namespace {

class PartitionMaker {
 public:
  PartitionMaker(Random& random, const pm::Device& device)
      : random_(random), device_(device), faulty_(random.one_in(2)) {}

  Partition make() {
    plan();
    pm::Load load;
    load.files.packages_xml = packages_xml();
    for (const UserId user : device_.users) {
      if (random_.one_in(2)) load.files.runtime_permissions_xml[user] = runtime_xml(user);
    }
    for (const Owner& owner : owners_) {
      if (owner.is_shared_user || random_.one_in(6)) continue;
      pm::Apk& apk = load.apks.emplace_back(owner.apk);
      if (fault()) apk.shared_user = random_.one_in(2) ? shared_user_name(random_) : "";
      if (fault()) apk.certs = signer_certs(random_);
    }
    return {std::move(load), std::move(owners_), faulty_};
  }

 private:
  using Owner = Partition::Owner;

  // A builder that copies no string: each is a literal, belongs to this object or is kept.
  xml::Builder builder() const {
    xml::Builder out(xml::Encoding::kText,
                     std::shared_ptr<const void>(std::shared_ptr<void>(), this));
    out.reserve(8 * (owners_.size() + 1), 16 * (owners_.size() + 1));
    return out;
  }

  bool fault() { return faulty_ && random_.one_in(12); }

  int next_id() {
    if (fault()) return random_.pick({10000, 10001, 20000, 9999, 5000, 1001, -5, 0});
    if (next_id_ < 19990 && random_.one_in(20)) next_id_ = random_.between(19997, 19999);
    return std::exchange(next_id_, next_id_ + random_.pick({1, 1, 2, 3}));
  }

  void plan() {
    std::vector<Owner> shared_users;
    for (const char* name : {"com.x.shared", "com.y.shared"}) {
      if (!random_.one_in(2)) continue;
      Owner owner{true, next_id(), {name}};
      owner.apk.certs = signer_certs(random_);
      if (fault()) {
        // Not android.uid.system: under another signer, Android would not boot at all.
        const auto built_in = random_.pick(std::span(pm::kBuiltInSharedUsers).subspan(1));
        owner.apk.package = built_in.name;
        if (random_.one_in(2)) owner.id = built_in.app_id.value;
      }
      shared_users.push_back(std::move(owner));
    }
    std::set<std::string> names;
    for (int left = random_.between(0, 6); left > 0; --left) {
      pm::Apk apk{package_name(random_)};
      apk.certs = signer_certs(random_);
      apk.permissions = permission_requests(random_, device_);
      if (!names.insert(apk.package).second && !(faulty_ && random_.one_in(3))) continue;
      if (shared_users.empty() || random_.one_in(2)) {
        owners_.push_back({false, next_id(), std::move(apk)});
        continue;
      }
      Owner& shared = shared_users[random_.below(shared_users.size())];
      apk.shared_user = shared.apk.package;
      apk.certs = shared.apk.certs;
      for (const std::string& request : apk.permissions) shared.apk.permissions.push_back(request);
      owners_.push_back({false, shared.id, std::move(apk)});
    }
    for (Owner& shared : shared_users) {
      const int place = random_.between(0, static_cast<int>(owners_.size()));
      owners_.insert(owners_.begin() + place, std::move(shared));
    }
  }

  // An item for each of the owner's requests that has this protection.
  void write_items(xml::Builder& out, const Owner& owner, pm::Protection protection) {
    for (const std::string& permission : owner.apk.permissions) {
      if ((declaration_of(device_, permission).protection == protection) == fault()) continue;
      out.open("item").attribute("name", permission);
      out.attribute("granted", fault() ? "false" : "true").attribute("flags", "0").close();
    }
  }

  void write_sigs(xml::Builder& out, const pm::Certificates& certs) {
    out.open("sigs").attribute("count", static_cast<int>(certs.size()));
    for (const pm::Certificate& cert : certs) {
      const auto [entry, is_new] = keys_.try_emplace(cert.hex(), static_cast<int>(keys_.size()));
      out.open("cert").attribute("index", entry->second);
      if (is_new) out.attribute("key", cert.hex());
      out.close();
    }
    out.close();
  }

  void write_owner(xml::Builder& out, Owner& owner) {
    const std::string& name = owner.apk.package;
    out.open(owner.is_shared_user ? "shared-user" : "package").attribute("name", name);
    if (!owner.is_shared_user) {
      if (!fault()) {
        out.attribute("codePath", out.keep("/data/app/" + name + (fault() ? "-2" : "-1")));
      }
      if (!fault()) out.attribute("publicFlags", random_.pick({0, 940097092}));
      if (fault()) out.attribute("installStatus", "false");
    }
    std::string id = std::to_string(owner.id);
    if (fault()) id = random_.pick({id + " ", "+" + id, "0" + id, id + ".0", "0x" + id});
    const bool is_member = !owner.apk.shared_user.empty();
    out.attribute(is_member ? "sharedUserId" : "userId", out.keep(std::move(id)));
    if (is_member && fault()) out.attribute("userId", next_id());
    if (!fault()) write_sigs(out, owner.apk.certs);
    owner.has_perms = owner.is_shared_user || !random_.one_in(3);
    if (owner.has_perms) {
      write_items(out.open("perms"), owner, pm::Protection::kNormal);
      out.close();
    }
    out.close();
  }

  std::string packages_xml() {
    std::set<std::string_view> requested;
    for (const Owner& owner : owners_) {
      requested.insert(owner.apk.permissions.begin(), owner.apk.permissions.end());
    }
    xml::Builder out = builder();
    out.open("packages").open("version").attribute("sdkVersion", 23);
    out.attribute("databaseVersion", 3).attribute("fingerprint", "fp").close().open("permissions");
    for (const std::string_view permission : requested) {
      const pm::PermissionDef& def = declaration_of(device_, std::string(permission));
      if (def.protection == pm::Protection::kUndefined || !def.gids.empty() || fault()) continue;
      out.open("item").attribute("name", permission).attribute("package", "android").close();
    }
    out.close();
    for (Owner& owner : owners_) write_owner(out, owner);
    return xml::write_text(out.close().finish());
  }

  std::string runtime_xml(UserId user) {
    xml::Builder out = builder();
    out.open("runtime-permissions");
    for (Owner& owner : owners_) {
      if (owner.apk.shared_user.empty() ? random_.one_in(3) : !fault()) continue;
      owner.runtime_users.push_back(user);
      out.open(owner.is_shared_user ? "shared-user" : "pkg").attribute("name", owner.apk.package);
      write_items(out, owner, pm::Protection::kDangerous);
      out.close();
    }
    return xml::write_text(out.close().finish());
  }

  Random& random_;
  const pm::Device& device_;
  const bool faulty_;
  int next_id_ = 10000;
  std::vector<Owner> owners_;
  std::map<std::string, int> keys_;
};

}  // namespace

Partition package_partition(Random& random, const pm::Device& device) {
  return PartitionMaker(random, device).make();
}

}  // namespace uidspec::gen
