// Compiled XML's chunks and its pool of strings (androidfw/ResourceTypes.h).
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <unordered_map>

#include "formats/bytes.h"
#include "formats/note_taker.h"
#include "uidspec/formats/tree.h"

namespace uidspec::xml {

// How aapt's files start: the type and the header's size of the outer chunk.
inline constexpr std::string_view kAxmlStart{"\3\0\10\0", 4};

// The number of kSize bytes at `at`, or 0 if `bytes` end before it does.
template <std::size_t kSize>
std::uint32_t field_at(std::string_view bytes, std::size_t at) {
  return at + kSize <= bytes.size() ? little_endian({bytes.data() + at, kSize}) : 0;
}

// The types of ResXMLTree_node.
inline constexpr std::uint32_t kStartNamespaceNode = 0x0100;
inline constexpr std::uint32_t kEndNamespaceNode = 0x0101;
inline constexpr std::uint32_t kStartElementNode = 0x0102;
inline constexpr std::uint32_t kEndElementNode = 0x0103;
inline constexpr std::uint32_t kTextNode = 0x0104;
inline constexpr std::uint32_t kLastNodeType = 0x017f;
inline constexpr std::size_t kNodeHeaderSize = 16;
inline constexpr std::size_t kAttributeSize = 20;

// ResXMLParser.nextNode's minExtSize, which is 0 for the chunks that it skips.
constexpr std::size_t least_body_size(std::uint32_t node_type) {
  switch (node_type) {
    case kStartElementNode:
      return 20;
    case kTextNode:
      return 12;
    case kStartNamespaceNode:
    case kEndNamespaceNode:
    case kEndElementNode:
      return 8;
    default:
      return 0;
  }
}

// ResChunk_header, read from the front of `rest`.
struct Chunk {
  static constexpr std::uint32_t kStringPool = 0x0001;
  static constexpr std::uint32_t kResourceMap = 0x0180;
  static constexpr std::size_t kHeaderSize = 8;

  explicit Chunk(std::string_view bytes)
      : rest(bytes),
        type(field_at<2>(bytes, 0)),
        header_size(field_at<2>(bytes, 2)),
        size(field_at<4>(bytes, 4)) {}

  // validate_chunk.
  bool is_valid(std::size_t least_header_size) const {
    return least_header_size <= header_size && header_size <= size &&
           (header_size | size) % 4 == 0 && size <= rest.size();
  }

  // These two require a valid chunk.
  std::string_view whole() const { return rest.substr(0, size); }
  std::string_view body() const { return whole().substr(header_size); }

  std::string_view rest;
  std::uint32_t type;
  std::size_t header_size;
  std::size_t size;
};

// Whether `bytes` start as aapt's files do, or else lead by way of sound chunks to a string pool.
// Android does not look at the outer chunk's type.
bool is_compiled_xml(std::string_view bytes);

// ResStringPool. A string is converted when it is first asked for, so damage in an unused one
// does not matter.
class StringPool {
 public:
  static constexpr std::uint32_t kNoString = 0xFFFFFFFF;

  struct String {
    std::optional<std::string_view> text;  // Nothing where ResStringPool.stringAt gives null.
    bool is_garbled = false;               // It is not UTF-8, and `text` is U+FFFD.
  };

  // ResStringPool.setTo: nothing if Android refuses the pool. `builder` keeps converted strings.
  static std::optional<StringPool> open(const Chunk& chunk, Builder& builder, NoteTaker notes);

  std::size_t size() const { return offsets_.size() / 4; }

  String at(std::size_t index);

  // Whether `index` stands for a string, or for none as aapt spells that.
  bool is_sound_index(std::uint32_t index) { return index == kNoString || at(index).text; }

  // Whether the strings overlap so much that reading them was given up.
  bool is_past_limit() const;

 private:
  StringPool(Builder& builder, NoteTaker notes) : builder_(&builder), notes_(notes) {}

  std::optional<std::string_view> bytes_at(std::size_t offset);
  std::size_t take_length(std::size_t& at) const;
  std::uint32_t unit_at(std::size_t at) const;

  Builder* builder_;
  NoteTaker notes_;
  std::string_view offsets_;
  std::string_view strings_;
  std::size_t unit_ = 1;                               // The bytes in a code unit.
  std::unordered_map<std::size_t, String> converted_;  // By offset.
  std::size_t bytes_read_ = 0;
};

}  // namespace uidspec::xml
