#include "ops/scenario/apps.h"

#include <utility>

namespace uidspec::scenario {
namespace {

// Null is none, as "" is.
struct SharedUserName {
  static void read(const Arg& arg, std::string& name) { name = arg.nullable_string().value_or(""); }
  static void write(Writer out, const std::string& name) { out.text(name); }
};

struct HexList {
  static void read(const Arg& arg, pm::Certificates& certs) {
    for (const Arg& hex : arg.items()) certs.push_back(read_certificate(hex));
  }
  static void write(Writer out, const pm::Certificates& certs) {
    out.array();
    for (const pm::Certificate& cert : certs) out.append().text(cert.hex());
  }
};

struct KeepsData {
  static void read(const Arg& arg, pm::AppData& data) {
    data = arg.boolean() ? pm::AppData::kKeep : pm::AppData::kDelete;
  }
  static void write(Writer out, pm::AppData data) { out.boolean(data == pm::AppData::kKeep); }
};

}  // namespace

pm::Certificate read_certificate(const Arg& hex) {
  std::optional<pm::Certificate> cert = pm::Certificate::from_hex(hex.string());
  if (!cert) hex.reject("expected an even number of hex digits");
  return std::move(*cert);
}

void describe_identity(Fields& fields, std::string& package, std::string& shared_user,
                       pm::Certificates& certs) {
  fields.required("package", package);
  fields.unless_empty<SharedUserName>("shared_user", shared_user);
  fields.required<HexList>("certs", certs);
}

void describe_uninstall(Fields& fields, Uninstall& step) {
  fields.required("package", step.package);
  fields.optional<KeepsData>("keep_data", step.data, pm::AppData::kDelete);
}

void write_result(Writer out, pm::Failure failure) { out["error"].text(failure_name(failure)); }

void write_result(Writer out, AppId id) { out["app_id"].number(id.value); }

void write_result(Writer out, const Freed& freed) { out["freed_app_id"].id_or_null(freed.app_id); }

void write_record(Writer out, const std::string& package, AppId id,
                  const std::optional<std::string>& shared_user, bool scanned) {
  out["package"].text(package);
  out["app_id"].number(id.value);
  out["shared_user"].text_or_null(shared_user);
  out["scanned"].boolean(scanned);
}

}  // namespace uidspec::scenario
