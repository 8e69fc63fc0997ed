// What package_scenario and shared_user_scenario spell alike: a manifest's first fields, an
// uninstall, and their results.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "ops/scenario/fields.h"
#include "uidspec/packages/package_manager.h"

namespace uidspec::scenario {

struct Uninstall {
  static constexpr std::string_view kName = "uninstall";
  std::string package;
  pm::AppData data = pm::AppData::kDelete;
};

// The answer to an Uninstall.
struct Freed {
  std::optional<AppId> app_id;

  friend bool operator==(const Freed&, const Freed&) = default;
};

// Throws BadRequest unless `hex` is whole bytes of hex.
pm::Certificate read_certificate(const Arg& hex);

// "package", "shared_user" and "certs".
void describe_identity(Fields& fields, std::string& package, std::string& shared_user,
                       pm::Certificates& certs);

void describe_uninstall(Fields& fields, Uninstall& step);

// The results of an install and of an uninstall.
void write_result(Writer out, pm::Failure failure);
void write_result(Writer out, AppId id);
void write_result(Writer out, const Freed& freed);

// The first members of a package in the result of `state`.
void write_record(Writer out, const std::string& package, AppId id,
                  const std::optional<std::string>& shared_user, bool scanned);

}  // namespace uidspec::scenario
