#include "uidspec/packages/certificate.h"

#include <set>

#include "packages/ascii.h"

namespace uidspec::pm {
namespace {

std::set<std::string> distinct(const Certificates& certs) {
  std::set<std::string> result;
  for (const Certificate& cert : certs) result.insert(lower_case(cert.hex()));
  return result;
}

}  // namespace

std::optional<Certificate> Certificate::from_hex(std::string_view hex) {
  const bool all_digits = hex.find_first_not_of("0123456789abcdefABCDEF") == hex.npos;
  if (!all_digits || hex.size() % 2 != 0) return std::nullopt;
  return Certificate(std::string(hex));
}

Certificate Certificate::platform() { return Certificate("f0"); }

bool certificates_match(const Certificates& a, const Certificates& b) {
  return a.size() == b.size() && distinct(a) == distinct(b);
}

}  // namespace uidspec::pm
