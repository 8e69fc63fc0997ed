// Reads the app id of each package from a packages.xml in text, with plain tinyxml2.
#include <tinyxml2.h>

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <string>

namespace {

std::string json_string(const std::string& text) {
  std::string json = "\"";
  for (const unsigned char c : text) {
    char escape[8];
    std::snprintf(escape, sizeof escape, c < ' ' || c == '"' || c == '\\' ? "\\u%04x" : "%c", c);
    json += escape;
  }
  return json + '"';
}

std::string read_package_ids(const char* file, std::size_t size) {
  const char* const malformed = R"({"error":"malformed"})";
  tinyxml2::XMLDocument document;
  if (document.Parse(file, size) != tinyxml2::XML_SUCCESS) return malformed;
  const tinyxml2::XMLElement* root = document.RootElement();
  if (root == nullptr || std::strcmp(root->Name(), "packages") != 0) return malformed;

  std::string packages;
  for (const tinyxml2::XMLElement* package = root->FirstChildElement("package"); package != nullptr;
       package = package->NextSiblingElement("package")) {
    const char* name = package->Attribute("name");
    int id = 0;
    if (name == nullptr ||
        (package->QueryIntAttribute("userId", &id) != tinyxml2::XML_SUCCESS &&
         package->QueryIntAttribute("sharedUserId", &id) != tinyxml2::XML_SUCCESS)) {
      return malformed;
    }
    packages += (packages.empty() ? "" : ",") + json_string(name) + ":" + std::to_string(id);
  }
  return R"({"ok":{"packages":{)" + packages + "}}}";
}

}  // namespace

extern "C" const char* uidspec_port_answer(const std::uint8_t* file, std::size_t size) {
  static std::string reply;
  reply = read_package_ids(reinterpret_cast<const char*>(file), size);
  return reply.c_str();
}
