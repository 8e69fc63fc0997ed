// Offsets are named after the fields of ResStringPool_header.
#include "formats/axml.h"

#include <string>
#include <utility>

#include "formats/unicode.h"
#include "uidspec/formats/limits.h"

namespace uidspec::xml {
namespace {

constexpr std::size_t kPoolHeaderSize = 28;

// Whether the styles, which a manifest never uses, end as ResStringPool.setTo requires.
bool has_sound_styles(std::string_view pool, std::size_t start) {
  constexpr std::size_t kEndSpanSize = 12;
  if (start >= pool.size()) return false;
  const std::size_t end = start + (pool.size() - start) / 4 * 4;
  return end >= kEndSpanSize &&
         pool.substr(end - kEndSpanSize, kEndSpanSize) == std::string(kEndSpanSize, '\xFF');
}

}  // namespace

bool is_compiled_xml(std::string_view bytes) {
  if (bytes.starts_with(kAxmlStart)) return true;
  const Chunk file(bytes);
  if (file.header_size > file.size || file.size > kMaxFileBytes) return false;
  for (std::size_t at = file.header_size; at < bytes.size();) {
    const Chunk chunk(bytes.substr(at));
    if (chunk.type == Chunk::kStringPool && chunk.header_size >= kPoolHeaderSize) return true;
    if (!chunk.is_valid(Chunk::kHeaderSize)) return false;
    at += chunk.size;
  }
  return false;
}

std::optional<StringPool> StringPool::open(const Chunk& chunk, Builder& builder, NoteTaker notes) {
  constexpr std::uint32_t kUtf8Flag = 0x100;
  if (!chunk.is_valid(kPoolHeaderSize)) return std::nullopt;
  const std::string_view whole = chunk.whole();
  const std::size_t count = field_at<4>(whole, /*stringCount*/ 8);
  const bool has_styles = field_at<4>(whole, /*styleCount*/ 12) != 0;
  const std::size_t start = field_at<4>(whole, /*stringsStart*/ 20);
  const std::size_t end = has_styles ? field_at<4>(whole, /*stylesStart*/ 24) : whole.size();
  if (has_styles && !has_sound_styles(whole, end)) return std::nullopt;
  StringPool pool(builder, notes);
  // aapt's pools for XML are unsorted and without styles, and the strings follow their offsets.
  notes.add_if(chunk.header_size != kPoolHeaderSize || has_styles ||
                   field_at<4>(whole, /*stylesStart*/ 24) != 0 ||
                   (field_at<4>(whole, /*flags*/ 16) & ~kUtf8Flag) != 0 ||
                   start != kPoolHeaderSize + 4 * count || field_at<4>(chunk.body(), 0) != 0,
               Note::kNotAsAapt);
  if (count == 0) return pool;
  if (count > chunk.body().size() / 4 || start >= whole.size() - 2 || end <= start) {
    return std::nullopt;
  }
  pool.unit_ = (field_at<4>(whole, /*flags*/ 16) & kUtf8Flag) != 0 ? 1 : 2;
  notes.add_if(pool.unit_ == 1, Note::kUtf8Pool);
  pool.offsets_ = chunk.body().substr(0, 4 * count);
  for (std::size_t i = 0; notes && i < count; ++i)
    notes.add_if(field_at<4>(pool.offsets_, 4 * i) % pool.unit_ != 0, Note::kNotAsAapt);
  pool.strings_ = whole.substr(start, (end - start) / pool.unit_ * pool.unit_);
  if (pool.strings_.empty() || pool.unit_at(pool.strings_.size() - pool.unit_) != 0) {
    return std::nullopt;
  }
  return pool;
}

StringPool::String StringPool::at(std::size_t index) {
  if (index >= size()) return {};
  const std::size_t offset = field_at<4>(offsets_, 4 * index) / unit_ * unit_;
  const auto [known, is_new] = converted_.try_emplace(offset);
  String& string = known->second;
  if (!is_new || is_past_limit()) return string;
  const std::optional<std::string_view> bytes = bytes_at(offset);
  if (!bytes) return string;
  bytes_read_ += bytes->size();
  if (unit_ == 2) {
    string.text = builder_->keep(from_utf16(*bytes, /*high_byte_first=*/false));
  } else if (clean_utf8_prefix(*bytes) == bytes->size()) {
    string.text = bytes;
  } else if (std::optional<std::string> text = from_modified_utf8(*bytes)) {
    string.text = builder_->keep(std::move(*text));
  } else {
    string = {"\uFFFD", true};
  }
  if (notes_ && unit_ == 1 && !string.is_garbled) {
    // ResStringPool.stringAt refuses a string whose length in UTF-16 is not the one in front of it.
    std::size_t at = offset;
    notes_.add_if(to_utf16(string.text.value_or(""), false).size() != 2 * take_length(at),
                  Note::kReadOtherwise);
  }
  return string;
}

bool StringPool::is_past_limit() const { return bytes_read_ > strings_.size() + kMaxOverlapBytes; }

// ResStringPool.stringAt and string8At.
std::optional<std::string_view> StringPool::bytes_at(std::size_t offset) {
  if (offset + unit_ >= strings_.size()) return std::nullopt;
  if (unit_ == 1) take_length(offset);  // UTF-8 strings give their UTF-16 length first.
  // aapt drops the high bits of a UTF-8 string's length (ResStringPool.stringDecodeAt).
  constexpr std::size_t kLostBit = 0x8000;
  for (std::size_t size = unit_ * take_length(offset); offset + size < strings_.size();
       size += kLostBit) {
    if (unit_at(offset + size) == 0) return strings_.substr(offset, size);
    if (unit_ == 2) break;
    ++bytes_read_;
  }
  return std::nullopt;
}

// A length of one unit, or of two if the first has its top bit set. Moves `at` past it.
std::size_t StringPool::take_length(std::size_t& at) const {
  const auto next = [&] { return unit_at(std::exchange(at, at + unit_)); };
  const std::size_t top_bit = unit_ == 1 ? 0x80 : 0x8000;
  const std::size_t first = next();
  return first < top_bit ? first : (first - top_bit) << (8 * unit_) | next();
}

std::uint32_t StringPool::unit_at(std::size_t at) const {
  return unit_ == 1 ? field_at<1>(strings_, at) : field_at<2>(strings_, at);
}

}  // namespace uidspec::xml
