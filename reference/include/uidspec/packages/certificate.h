// Signing certificates, which decide who may update a package or join a shared user.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace uidspec::pm {

// android.content.pm.Signature: opaque bytes, spelled in hex.
class Certificate {
 public:
  // Nothing unless `hex` is an even number of hex digits, of either case.
  static std::optional<Certificate> from_hex(std::string_view hex);

  // The model's platform certificate, "f0".
  static Certificate platform();

  // The spelling that it was made from.
  const std::string& hex() const { return hex_; }

  // Signature.toCharsString: the spelling in lower case.
  std::string to_chars_string() const;

  // Whether the bytes are the same, in whichever case they were spelled.
  bool operator==(const Certificate& other) const;

 private:
  explicit Certificate(std::string hex) : hex_(std::move(hex)) {}

  std::string hex_;
};

using Certificates = std::vector<Certificate>;

// PackageManagerService.compareSignatures: whether the lists have the same length and hold the
// same set of certificates. Order and the case of the hex digits mean nothing.
bool certificates_match(const Certificates& a, const Certificates& b);

// Whether the one signer is the platform's.
bool is_platform_signer(const Certificates& certs);

}  // namespace uidspec::pm
