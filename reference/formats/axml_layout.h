// Notes where the nodes of compiled XML are not as aapt writes them, while the decoder reads them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/axml.h"

namespace uidspec::xml {

// Call it only if the notes are wanted, and only with valid chunks. `fields` are those of a
// ResXMLTree_attribute.
class AxmlLayout {
 public:
  explicit AxmlLayout(const NoteTaker& notes) : notes_(notes) {}

  void note_node(const Chunk& node, StringPool& pool);
  void note_name(const Attribute& attribute, std::string_view fields, StringPool& pool);

  // For a string, in the element at `place`. With `is_by_name` the raw copy is the one that is
  // read.
  void note_two_copies(bool is_by_name, std::string_view fields, std::size_t place,
                       StringPool& pool);

  // For each attribute that goes into the tree, after the two calls above.
  void note_attribute(const Attribute& attribute);

  // For what follows the root, from `at` on.
  void note_the_end(std::string_view file, std::size_t at);

 private:
  // The start of a namespace, with its prefix and URI, or of an element, with its namespace and
  // tag.
  struct OpenNode {
    std::uint32_t type;
    std::uint32_t first;
    std::uint32_t second;

    friend bool operator==(const OpenNode&, const OpenNode&) = default;
  };

  void note_end_node(const Chunk& node);
  void note_if_odd(std::string_view name);

  const NoteTaker& notes_;
  std::size_t attribute_count_ = 0;  // Of the last element.
  std::vector<OpenNode> open_nodes_;
  std::unordered_map<std::uint32_t, int> open_namespaces_;  // How many, by the index of the URI.
};

}  // namespace uidspec::xml
