#include "ops/files/tier.h"

#include "ops/files/encoding_tier.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

bool is_refused_for(const Result<Json>& result, Cause cause) {
  return !result && result.error().cause == cause;
}

// No device nests as deep or has as many attributes, so a port may have a limit that refuses it.
bool is_outsized(xml::Siblings elements, int depth) {
  constexpr int kDeepest = 16;
  constexpr std::size_t kMostAttributes = 128;
  for (const xml::Element& element : elements) {
    if (depth > kDeepest || element.attributes().size() > kMostAttributes ||
        is_outsized(element.children(), depth + 1))
      return true;
  }
  return false;
}

// Android refuses a user without an id, as the model does. It only drops such a package.
Tier user_file_tier(const FileInput& input, const Result<Json>& result,
                    Tier (*content_tier)(const xml::Document&), std::string_view root_tag) {
  if (is_refused_for(result, Cause::kMissingValue)) return Tier::kStrict;
  return system_file_tier(input, result, content_tier, root_tag);
}

}  // namespace

Tier system_file_tier(const FileInput& input, const Result<Json>& result,
                      Tier (*content_tier)(const xml::Document&), std::string_view root_tag) {
  const std::string_view bytes = input.bytes();
  const xml::Encoding encoding = xml::detect_encoding(bytes);
  if (encoding == xml::Encoding::kAxml) return result ? Tier::kUnspecified : Tier::kStrict;
  const bool is_text = encoding == xml::Encoding::kText;
  const Result<xml::Document>& document = input.document();
  if (!document) {
    return is_text ? refused_text_tier(bytes, document.error(), root_tag)
                   : refused_abx_tier(bytes, document.error(), root_tag);
  }
  TierFindings findings;
  findings.add(is_text ? system_text_tier(bytes, *document) : abx_tier(bytes, *document));
  findings.add(result ? content_tier(*document) : Tier::kStrict);
  findings.strict_if(is_outsized(document->roots(), 1));
  findings.unspecified_if(is_refused_for(result, Cause::kMissingValue));
  return findings.tier();
}

Tier package_ids_tier(const FileInput& input, const Result<Json>& result) {
  return system_file_tier(input, result, package_ids_content_tier, "packages");
}

Tier install_permissions_tier(const FileInput& input, const Result<Json>& result) {
  // The result holds no id, so a port need not look at them.
  if (is_refused_for(result, Cause::kBadId)) return Tier::kUnspecified;
  return system_file_tier(input, result, install_permissions_content_tier, "packages");
}

Tier runtime_permissions_tier(const FileInput& input, const Result<Json>& result) {
  TierFindings findings;
  findings.add(
      system_file_tier(input, result, runtime_permissions_content_tier, "runtime-permissions"));
  // Android has never written this file as ABX.
  findings.strict_if(xml::detect_encoding(input.bytes()) == xml::Encoding::kAbx);
  return findings.tier();
}

Tier user_list_tier(const FileInput& input, const Result<Json>& result) {
  return user_file_tier(input, result, user_list_content_tier, "users");
}

Tier user_tier(const FileInput& input, const Result<Json>& result) {
  return user_file_tier(input, result, user_content_tier, "user");
}

Tier abx_tree_tier(const FileInput& input, const Result<Json>& result) {
  return result ? abx_tier(input.bytes(), *input.document())
                : refused_abx_tier(input.bytes(), result.error(), {});
}

Tier rewritten_abx_tier(const FileInput& input, const Result<Json>& result) {
  return result ? copied_abx_tier(input.bytes(), *input.document())
                : refused_abx_tier(input.bytes(), result.error(), {});
}

}  // namespace uidspec
