#include "uidspec/packages/certificate.h"

#include <algorithm>
#include <set>

namespace uidspec::pm {
namespace {

char lower_hex_digit(char digit) {
  return digit >= 'A' ? static_cast<char>(digit | ('a' - 'A')) : digit;
}

std::set<std::string> distinct(const Certificates& certs) {
  std::set<std::string> result;
  for (const Certificate& cert : certs) result.insert(cert.to_chars_string());
  return result;
}

}  // namespace

std::optional<Certificate> Certificate::from_hex(std::string_view hex) {
  const bool all_digits = hex.find_first_not_of("0123456789abcdefABCDEF") == hex.npos;
  if (!all_digits || hex.size() % 2 != 0) return std::nullopt;
  return Certificate(std::string(hex));
}

Certificate Certificate::platform() { return Certificate("f0"); }

std::string Certificate::to_chars_string() const {
  std::string text = hex_;
  for (char& digit : text) digit = lower_hex_digit(digit);
  return text;
}

bool Certificate::operator==(const Certificate& other) const {
  return std::equal(hex_.begin(), hex_.end(), other.hex_.begin(), other.hex_.end(),
                    [](char a, char b) { return lower_hex_digit(a) == lower_hex_digit(b); });
}

bool certificates_match(const Certificates& a, const Certificates& b) {
  if (a.size() != b.size()) return false;
  return a == b || (a.size() > 1 && distinct(a) == distinct(b));
}

bool is_platform_signer(const Certificates& certs) {
  return certs.size() == 1 && certs.front() == Certificate::platform();
}

}  // namespace uidspec::pm
