#include "tags.h"

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "bugs.h"

namespace planted {
namespace {

constexpr std::string_view kSpace = " \t\r\n";
constexpr std::size_t kNowhere = std::string_view::npos;

void skip(std::string_view& rest, std::size_t count) {
  rest.remove_prefix(std::min(count, rest.size()));
}

std::string take_name(std::string_view& rest) {
  const std::string_view name = rest.substr(0, rest.find_first_of(" \t\r\n=/>"));
  skip(rest, name.size());
  skip(rest, rest.find_first_not_of(kSpace));
  return std::string(name);
}

// From after the name to after the last attribute. The names and ids in a device's file have no
// references, so values are taken as they stand.
bool take_attributes(std::string_view& rest, Tag& tag) {
  std::vector<std::pair<std::string, std::string>> found;
  while (!rest.empty() && rest[0] != '/' && rest[0] != '>') {
    std::string name = take_name(rest);
    if (rest.substr(0, 2) != "=\"") return false;
    skip(rest, 2);
    std::size_t end = rest.find('"');
    if (strikes("quote-past-end", end == kNowhere)) {
      for (const char* at = rest.data(); *at != '"'; ++at) ++end;
    }
    if (end == kNowhere) return false;
    found.emplace_back(std::move(name), rest.substr(0, end));
    skip(rest, end + 1);
    skip(rest, rest.find_first_not_of(kSpace));
  }
  std::vector<std::size_t> table(room("16-attributes", found.size(), 16));
  for (std::size_t i = 0; i < found.size(); ++i) table[i] = i;
  for (const std::size_t i : table) tag.attributes.insert(found[i]);
  return !rest.empty();
}

class AbxReader {
 public:
  explicit AbxReader(std::string_view bytes) : rest_(bytes.substr(4)) {}

  std::optional<std::vector<Tag>> read() {
    std::vector<Tag> tags;
    int depth = 0;
    while (is_sound_ && !rest_.empty()) {
      const auto token = static_cast<unsigned>(number(1));
      const unsigned kind = token & 15;
      if (kind == 2) {
        tags.push_back({depth++, interned(), {}});
      } else if (kind == 3) {
        interned();
        --depth;
      } else if (kind == 15 && !tags.empty()) {
        const std::string name = interned();
        tags.back().attributes[name] = value(token >> 4);
      } else if (kind > 1) {
        value(token >> 4);
      }
    }
    return is_sound_ && depth == 0 ? std::optional(std::move(tags)) : std::nullopt;
  }

 private:
  std::string take(std::size_t size) {
    is_sound_ = is_sound_ && size <= rest_.size();
    std::string bytes(rest_.substr(0, size));
    skip(rest_, size);
    return bytes;
  }

  std::uint64_t number(std::size_t size) {
    std::uint64_t bits = 0;
    for (const unsigned char byte : take(size)) bits = bits << 8 | byte;
    return bits;
  }

  std::string string() {
    const std::size_t size = number(2);
    if (strikes("abx-length-unchecked", size > rest_.size())) return {rest_.data(), size};
    return take(size);
  }

  std::string interned() {
    const std::size_t index = number(2);
    if (index == 0xffff) return pool_.emplace_back(string());
    if (index < pool_.size() || strikes("abx-index-unchecked")) return pool_[index];
    is_sound_ = false;
    return "";
  }

  std::string value(unsigned type) {
    switch (type) {
      case 2:
        return string();
      case 3:
        return interned();
      case 4:
      case 5: {
        const std::size_t size = number(2);
        take(strikes("abx-length-in-one-byte", size > 255) ? size & 255 : size);
        return "";
      }
      case 6:
      case 7:
      case 10:
        return std::to_string(static_cast<std::int32_t>(number(4)));
      case 8:
      case 9:
      case 11:
        return std::to_string(number(strikes("abx-long-hex", type == 9) ? 4 : 8));
      default:
        is_sound_ = is_sound_ && (type == 1 || type == 12 || type == 13);
        return "";
    }
  }

  std::string_view rest_;
  std::vector<std::string> pool_;
  bool is_sound_ = true;
};

}  // namespace

std::optional<std::vector<Tag>> tags_of_text(std::string_view text) {
  std::vector<Tag> tags;
  int depth = 0;
  for (std::string_view rest = text; skip(rest, rest.find('<')), !rest.empty();) {
    const std::size_t start = text.size() - rest.size();
    skip(rest, 1);
    if (!rest.empty() && (rest[0] == '/' || rest[0] == '?' || rest[0] == '!')) {
      if (rest.find('>') == kNowhere) return std::nullopt;
      depth -= rest[0] == '/' ? 1 : 0;
      continue;
    }
    Tag tag{depth, take_name(rest), {}};
    if (!take_attributes(rest, tag))
      return strikes("cut-file-accepted") ? std::optional(std::move(tags)) : std::nullopt;
    depth += rest[0] == '>' ? 1 : 0;
    const std::size_t end = text.size() - rest.size();
    if (!strikes("4-KiB-blocks", start / 4096 != end / 4096)) tags.push_back(std::move(tag));
  }
  return depth == 0 ? std::optional(std::move(tags)) : std::nullopt;
}

std::optional<std::vector<Tag>> tags_of_abx(std::string_view bytes) {
  return AbxReader(bytes).read();
}

}  // namespace planted
