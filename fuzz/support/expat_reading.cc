#include "support/expat_reading.h"

#include <expat.h>

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

namespace uidspec::fuzz {
namespace {

class ExpatReader {
 public:
  ExpatReading run(std::string_view bytes) {
    XML_Parser parser = parser_.get();
    XML_SetUserData(parser, this);
    XML_SetXmlDeclHandler(parser, handler<&ExpatReader::declaration>);
    XML_SetStartDoctypeDeclHandler(parser, handler<&ExpatReader::doctype>);
    XML_SetElementHandler(parser, handler<&ExpatReader::start>, handler<&ExpatReader::end>);
    XML_SetCharacterDataHandler(parser, handler<&ExpatReader::characters>);
    if (XML_Parse(parser, bytes.data(), static_cast<int>(bytes.size()), XML_TRUE) ==
        XML_STATUS_OK) {
      reading_.root = std::move(open_.front().children.front());
    } else {
      const auto at = static_cast<std::size_t>(XML_GetCurrentByteIndex(parser));
      reading_.problem = XML_ErrorString(XML_GetErrorCode(parser));
      reading_.stopped_beyond_ascii = at < bytes.size() && (bytes[at] & 0x80) != 0;
    }
    return std::move(reading_);
  }

 private:
  template <auto kMethod, typename... Args>
  static void handler(void* reader, Args... args) {
    (static_cast<ExpatReader*>(reader)->*kMethod)(args...);
  }

  void declaration(const char* version, const char* encoding, int /*standalone*/) {
    if (version != nullptr) reading_.version = version;
    if (encoding != nullptr) reading_.encoding = encoding;
  }

  void doctype(const char* /*name*/, const char* /*system*/, const char* /*id*/, int /*subset*/) {
    XML_StopParser(parser_.get(), XML_FALSE);
  }

  void start(const char* tag, const char** attributes) {
    end_stretch(/*has_children=*/true);
    reading_.depth = std::max(reading_.depth, open_.size());
    gen::Node& node = open_.emplace_back(gen::Node{tag});
    for (; *attributes != nullptr; attributes += 2) {
      node.fields.push_back({attributes[0], attributes[1]});
    }
    reading_.most_attributes = std::max(reading_.most_attributes, node.fields.size());
  }

  void end(const char* /*tag*/) {
    end_stretch(!open_.back().children.empty());
    gen::Node node = std::move(open_.back());
    open_.pop_back();
    open_.back().children.push_back(std::move(node));
  }

  void characters(const char* text, int size) { stretch_.append(text, size); }

  void end_stretch(bool has_children) {
    const std::string stretch = std::exchange(stretch_, {});
    if (stretch.empty() || (has_children && is_blank(stretch))) return;
    open_.back().text = open_.back().text.value_or("") + stretch;
  }

  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr),
                                                                  XML_ParserFree};
  std::vector<gen::Node> open_{1};  // Below the root is a node that stands for the document.
  std::string stretch_;             // The character data since the last tag.
  ExpatReading reading_;
};

}  // namespace

ExpatReading read_with_expat(std::string_view bytes) { return ExpatReader().run(bytes); }

}  // namespace uidspec::fuzz
