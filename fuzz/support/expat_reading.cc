#include "support/expat_reading.h"

#include <expat.h>

#include <algorithm>
#include <memory>
#include <utility>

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
      reading_.document = builder_.finish();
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
    builder_.open(tag);
    is_childless_ = true;
    std::size_t count = 0;
    for (; *attributes != nullptr; attributes += 2, ++count)
      builder_.attribute(attributes[0], attributes[1]);
    reading_.depth = std::max(reading_.depth, builder_.depth());
    reading_.most_attributes = std::max(reading_.most_attributes, count);
  }

  void end(const char* /*tag*/) {
    end_stretch(!std::exchange(is_childless_, false));
    builder_.close();
  }

  void characters(const char* text, int size) { stretch_.append(text, size); }

  void end_stretch(bool has_children) {
    if (!stretch_.empty() && !(has_children && is_blank(stretch_))) builder_.text(stretch_);
    stretch_.clear();
  }

  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr),
                                                                  XML_ParserFree};
  xml::Builder builder_;
  bool is_childless_ = false;  // Whether the last tag was a start tag.
  std::string stretch_;        // The character data since the last tag.
  ExpatReading reading_;
};

}  // namespace

ExpatReading read_with_expat(std::string_view bytes) { return ExpatReader().run(bytes); }

}  // namespace uidspec::fuzz
