// The tier of a manifest: whether aapt makes it, and Android installs it with the model's answer.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "ops/files/encoding_tier.h"
#include "ops/files/tier.h"
#include "uidspec/formats/package_files.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

constexpr std::string_view kAxmlStart{"\x03\x00\x08\x00", 4};
constexpr std::uint32_t kNoString = 0xFFFFFFFF;
constexpr std::uint32_t kNameId = 0x01010003;  // android.R.attr.
constexpr std::uint32_t kSharedUserIdId = 0x0101000b;

// The number of `width` bytes at `offset`, low byte first. Bytes past the end count as zeros.
std::uint32_t number_at(std::string_view bytes, std::size_t offset, std::size_t width) {
  std::uint32_t number = 0;
  for (std::size_t i = offset + width; i-- > offset;)
    number = number << 8 | (i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0);
  return number;
}

// A ResXMLTree_attrExt, with its attributes. Gives how many of them name no namespace.
std::size_t judge_start_chunk(std::string_view body, std::uint32_t string_count,
                              TierFindings& findings) {
  constexpr std::uint32_t kAaptSize = 20;  // Of the struct itself, and of an attribute.
  constexpr std::uint32_t kStringType = 3;
  const std::size_t start = number_at(body, 8, 2);
  const std::size_t size = number_at(body, 10, 2);
  findings.quirk_if(start != kAaptSize || size != kAaptSize);
  std::size_t without_namespace = 0;
  for (std::size_t i = 0, count = number_at(body, 12, 2); i < count; ++i) {
    const std::size_t at = start + i * size;
    if (at >= body.size()) break;
    const std::uint32_t uri = number_at(body, at, 4);
    const std::uint32_t raw = number_at(body, at + 8, 4);
    findings.quirk_if(uri != kNoString && uri >= string_count);
    without_namespace += uri >= string_count;
    if (number_at(body, at + 15, 1) != kStringType || raw == number_at(body, at + 16, 4)) continue;
    // A string is there twice. Android takes `package` from the raw copy, and the rest from the
    // typed one.
    findings.add(raw == kNoString && uri != kNoString ? Tier::kQuirk : Tier::kUnspecified);
  }
  return without_namespace;
}

constexpr std::uint32_t kUtf8PoolFlag = 0x100;

// How many of a pool's strings can have an offset inside it.
std::size_t string_count_of(std::string_view pool) {
  return std::min<std::size_t>(number_at(pool, 8, 4), pool.size() / 4);
}

std::uint32_t string_offset(std::string_view pool, std::size_t index) {
  return number_at(pool, number_at(pool, 2, 2) + 4 * index, 4);
}

// Whether the pool is as aapt lays it out for XML: unsorted, without styles, and with the strings
// right behind their offsets, each at a whole unit.
bool is_plain_pool(std::string_view pool) {
  const std::uint32_t flags = number_at(pool, 16, 4);
  const std::size_t count = string_count_of(pool);
  const bool has_styles = number_at(pool, 12, 4) != 0 || number_at(pool, 24, 4) != 0;
  if (number_at(pool, 2, 2) != 28 || (flags & ~kUtf8PoolFlag) != 0 || has_styles ||
      number_at(pool, 20, 4) != 28 + 4 * count || string_offset(pool, 0) != 0) {
    return false;
  }
  for (std::size_t i = 0; flags != kUtf8PoolFlag && i < count; ++i) {
    if (string_offset(pool, i) % 2 != 0) return false;
  }
  return true;
}

// A string of a UTF-8 pool also gives its length in UTF-16. ResStringPool::stringAt refuses one
// whose two lengths disagree, and the model reads it.
bool has_disagreeing_lengths(std::string_view pool) {
  if ((number_at(pool, 16, 4) & kUtf8PoolFlag) == 0) return false;
  const std::size_t count = string_count_of(pool);
  std::size_t budget = pool.size();  // Strings that overlap could make this quadratic.
  for (std::size_t i = 0; i < count; ++i) {
    std::size_t at = std::size_t{number_at(pool, 20, 4)} + string_offset(pool, i);
    const auto take_length = [&]() -> std::size_t {
      const std::uint32_t first = number_at(pool, at++, 1);
      return first < 0x80 ? first : (first & 0x7F) << 8 | number_at(pool, at++, 1);
    };
    const std::size_t declared_units = take_length();
    const std::size_t size = take_length();
    const std::string_view text = pool.substr(std::min(at, pool.size()), size);
    if (text.size() > budget) return true;
    budget -= text.size();
    // No UTF-8 has the bytes from F8 on. The model takes such a string for damaged too.
    std::size_t units = 0;
    bool is_damaged = false;
    for (const unsigned char byte : text) {
      units += byte >= 0xF0 ? 2 : (byte & 0xC0) == 0x80 ? 0 : 1;
      is_damaged |= byte >= 0xF8;
    }
    if (units != declared_units && !is_damaged) return true;
  }
  return false;
}

// Android reads much that aapt never writes. Only an obfuscator makes such a file. Gives how many
// attributes of the root name no namespace.
std::size_t judge_chunks(std::string_view bytes, TierFindings& findings) {
  enum Chunk { kPool = 0x1, kFirstNode = 0x100, kStart = 0x102, kEnd, kText, kResourceMap = 0x180 };
  findings.quirk_if(!bytes.starts_with(kAxmlStart) || number_at(bytes, 4, 4) != bytes.size());
  std::uint32_t string_count = 0;
  bool has_begun_nodes = false;
  std::vector<std::uint32_t> open_tags;  // As indexes into the pool.
  int root_count = 0;
  std::size_t without_namespace = 0;
  std::size_t at = number_at(bytes, 2, 2);
  for (int index = 0; at < bytes.size(); ++index) {
    const std::uint32_t type = number_at(bytes, at, 2);
    const std::size_t header_size = number_at(bytes, at + 2, 2);
    const std::size_t size = number_at(bytes, at + 4, 4);
    const std::string_view chunk = bytes.substr(at, size);
    if (chunk.size() < 8 || chunk.size() < header_size) break;
    findings.quirk_if(chunk.size() != size);
    // Once the nodes have begun, Android takes every chunk for one.
    const bool is_table = type == kPool || type == kResourceMap;
    findings.unspecified_if(has_begun_nodes && (is_table || header_size < 16));
    has_begun_nodes |= type >= kFirstNode && type < kResourceMap;
    if (type == kPool) {
      findings.quirk_if(index != 0 || !is_plain_pool(chunk));
      string_count = number_at(chunk, 8, 4);
      findings.unspecified_if(has_disagreeing_lengths(chunk));
    } else if (type == kResourceMap) {
      findings.quirk_if(index != 1 || header_size != 8);
    } else {
      findings.quirk_if(type < kFirstNode || type > kText || header_size != 16);
    }
    const std::uint32_t tag = number_at(chunk, header_size + 4, 4);
    if (type == kStart) {
      const std::size_t count =
          judge_start_chunk(chunk.substr(header_size), string_count, findings);
      if (open_tags.empty() && root_count++ == 0) without_namespace = count;
      open_tags.push_back(tag);
    } else if (type == kEnd) {
      findings.quirk_if(open_tags.empty() || open_tags.back() != tag);
      if (!open_tags.empty()) open_tags.pop_back();
    }
    at += chunk.size();
  }
  findings.quirk_if(at != bytes.size() || !open_tags.empty() || root_count != 1);
  return without_namespace;
}

// The attributes of the root or of a request, in AXML.
void judge_compiled_attributes(const xml::Element& element, TierFindings& findings) {
  constexpr std::uint32_t kRequiredFeatureIds[] = {0x01010557, 0x01010558};
  std::uint32_t last_id = 0;
  for (const xml::Attribute& attribute : element.attributes()) {
    const std::uint32_t id = attribute.resource_id;
    const bool is_string = attribute.compiled == xml::Compiled::kString;
    if (id == 0) {
      findings.quirk_if(attribute.name == "name" || attribute.name == "sharedUserId");
      findings.unspecified_if(attribute.name == "package" &&
                              (!is_string || attribute.has_namespace));
      continue;
    }
    // Android looks for ids in ascending order, and misses one that is out of place.
    findings.unspecified_if(id <= last_id);
    last_id = id;
    findings.quirk_if((id == kNameId || id == kSharedUserIdId) &&
                      (!is_string || !attribute.has_namespace));
    // Android resolves these from the APK's resources or the device's features.
    findings.unspecified_if(id == kSharedUserIdId && !is_string &&
                            attribute.compiled != xml::Compiled::kNull);
    findings.unspecified_if(id == kRequiredFeatureIds[0] || id == kRequiredFeatureIds[1]);
  }
}

bool is_request(const xml::Element& element) {
  return element.tag() == "uses-permission" || element.tag() == "uses-permission-sdk-23" ||
         element.tag() == "uses-permission-sdk-m";
}

void judge_compiled_tree(const xml::Document& document, TierFindings& findings) {
  judge_compiled_attributes(document.root(), findings);
  for (const xml::Element& child : document.root().children()) {
    if (is_request(child)) judge_compiled_attributes(child, findings);
  }
  for (const xml::Element& element : document.elements()) {
    findings.quirk_if(!element.has_tag());
    for (const xml::Attribute& attribute : element.attributes())
      findings.quirk_if(attribute.compiled == xml::Compiled::kUnreadable);
  }
}

// The result lists what the manifest names. Android or the build may still leave some of it out.
void judge_conditions(const xml::Document& document, ApiLevel api, TierFindings& findings) {
  const Result<ManifestDetails> details = read_manifest_details(document);
  if (!details) return findings.add(Tier::kUnspecified);
  findings.unspecified_if(details->leaves_shared_user_from &&
                          api >= *details->leaves_shared_user_from);
  for (const PermissionRequest& request : details->requests) {
    // A tool that reads APKs has no device, and so no level on which the tag is unknown.
    findings.quirk_if(api < request.first_api);
    const std::int32_t last = request.max_sdk_version.value_or(0);
    findings.unspecified_if(request.name.empty() || request.is_removed ||
                            (last != 0 && ApiLevel{last} < api));
  }
  const bool is_text = document.encoding() == xml::Encoding::kText;
  std::size_t request_count = 0;
  for (const xml::Element& child : document.root().children()) {
    if (!is_request(child)) continue;
    ++request_count;
    for (const xml::Attribute& attribute : child.attributes()) {
      findings.unspecified_if(is_text && (attribute.name.ends_with(":requiredFeature") ||
                                          attribute.name.ends_with(":requiredNotFeature")));
    }
  }
  // aapt refuses a request without a name, and Android passes over it.
  if (request_count != details->requests.size())
    findings.add(is_text ? Tier::kUnspecified : Tier::kQuirk);
}

Tier refused_manifest_tier(const FileInput& input, const Error& error) {
  const std::string_view bytes = input.bytes();
  if (bytes.starts_with(kAxmlStart) && error.cause == Cause::kCut) return Tier::kRequired;
  TierFindings findings;
  findings.add(Tier::kStrict);
  if (xml::detect_encoding(bytes) == xml::Encoding::kAxml) {
    judge_chunks(bytes, findings);
    // The chunks are sound, so a string is damaged. Releases differ on what they make of that.
    findings.unspecified_if(input.document() && error.cause == Cause::kIllFormed);
  }
  return findings.tier();
}

}  // namespace

Tier manifest_tier(const FileInput& input, const Result<Json>& result) {
  const std::string_view bytes = input.bytes();
  const Result<xml::Document>& document = input.document();
  if (!document && xml::detect_encoding(bytes) == xml::Encoding::kText)
    return refused_text_tier(bytes, document.error(), "manifest");
  if (!result) return refused_manifest_tier(input, result.error());
  TierFindings findings;
  if (document->encoding() == xml::Encoding::kText) {
    findings.add(source_text_tier(bytes, *document));
  } else {
    // The model takes a damaged namespace for none, and so finds a `package` that Android misses.
    const bool all_name_one = judge_chunks(bytes, findings) == 0;
    findings.unspecified_if(all_name_one && result->at("package").is_string());
    judge_compiled_tree(*document, findings);
  }
  judge_conditions(*document, input.api(), findings);
  const auto is_valid = [](const Json& name) {
    return name.is_string() && is_valid_package_name(name.get_ref<const std::string&>());
  };
  const Json& shared_user = result->at("shared_user");
  findings.strict_if(!is_valid(result->at("package")) ||
                     !(shared_user.is_null() || is_valid(shared_user)));
  return findings.tier();
}

}  // namespace uidspec
