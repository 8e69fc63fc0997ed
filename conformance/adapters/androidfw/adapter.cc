// An adapter for Android's own reader of compiled XML, libandroidfw. Like a port's, it uses nothing
// of uidspec. The library gives the events and looks attributes up; the walk over them follows
// PackageParser.parseBaseApk, without its checks of names and of maxSdkVersion.
#include <androidfw/AssetManager2.h>
#include <androidfw/AttributeResolution.h>
#include <androidfw/ResourceTypes.h>
#include <dlfcn.h>
#include <utils/String16.h>
#include <utils/String8.h>

#include <array>
#include <cstdint>
#include <iostream>
#include <nlohmann/json.hpp>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>

namespace {

using android::Res_value;
using android::ResXMLParser;
using android::ResXMLTree;
using nlohmann::json;

constexpr std::uint32_t kName = 0x01010003;
constexpr std::uint32_t kSharedUserId = 0x0101000b;

// Where the package parser throws.
struct Malformed : std::runtime_error {
  using runtime_error::runtime_error;
};

// Where the answer would take more than the manifest, such as the APK's resources.
struct Unanswerable : std::runtime_error {
  using runtime_error::runtime_error;
};

std::string from_base64(std::string_view text) {
  constexpr std::string_view kDigits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string bytes;
  std::size_t bits = 0;
  int count = 0;
  for (const char digit : text.substr(0, text.find('='))) {
    bits = bits << 6 | kDigits.find(digit);
    count += 6;
    if (count >= 8) bytes += static_cast<char>(bits >> (count -= 8));
  }
  return bytes;
}

// StringBlock.nativeGetString, which gives a Java string.
android::String16 java_string(const android::ResStringPool& pool, std::size_t index) {
  std::size_t size = 0;
  if (const char* text = pool.string8At(index, &size)) return android::String16(text, size);
  if (const char16_t* units = pool.stringAt(index, &size)) return android::String16(units, size);
  throw Malformed("a string is damaged");
}

// The same in UTF-8. Two surrogates in a UTF-8 pool so become one character.
std::string pooled(const ResXMLTree& tree, std::size_t index) {
  const android::String8 text(java_string(tree.getStrings(), index));
  return {text.c_str(), text.size()};
}

// XmlBlock.Parser.next.
ResXMLParser::event_code_t next(ResXMLTree& tree) {
  const ResXMLParser::event_code_t event = tree.next();
  if (event == ResXMLParser::BAD_DOCUMENT) throw Malformed("Corrupt XML binary file");
  return event;
}

// Resources.obtainAttributes, for one attribute of the current element.
Res_value attribute(ResXMLTree& tree, std::uint32_t id) {
  android::AssetManager2 no_resources;
  no_resources.SetApkAssets({});
  std::array<std::uint32_t, android::STYLE_NUM_ENTRIES> found{};
  android::RetrieveAttributes(&no_resources, &tree, &id, 1, found.data(), nullptr);
  Res_value value{};
  value.dataType = static_cast<std::uint8_t>(found[android::STYLE_TYPE]);
  value.data = found[android::STYLE_DATA];
  return value;
}

// XmlBlock.Parser.getAttributeValue(null, "package").
json package(const ResXMLTree& tree) {
  const ssize_t index = tree.indexOfAttribute(nullptr, "package");
  if (index < 0) return nullptr;
  const std::int32_t raw = tree.getAttributeValueStringID(index);
  if (raw >= 0) return pooled(tree, raw);
  if (tree.getAttributeDataType(index) == Res_value::TYPE_STRING) return nullptr;
  throw Unanswerable("the package is no string");
}

json shared_user(ResXMLTree& tree) {
  const Res_value value = attribute(tree, kSharedUserId);
  if (value.dataType == Res_value::TYPE_NULL) return nullptr;
  if (value.dataType != Res_value::TYPE_STRING) throw Unanswerable("the shared user is no string");
  const std::string name = pooled(tree, value.data);
  return name.empty() ? json() : json(name);
}

bool requests_permission(std::string_view tag, int api) {
  return tag == "uses-permission" ||
         (api >= 23 && (tag == "uses-permission-sdk-23" || tag == "uses-permission-sdk-m"));
}

std::set<std::string> permissions(ResXMLTree& tree, int api) {
  std::set<std::string> names;
  for (int depth = 1; depth > 0;) {
    const ResXMLParser::event_code_t event = next(tree);
    if (event == ResXMLParser::END_DOCUMENT) break;
    if (event == ResXMLParser::END_TAG) --depth;
    if (event != ResXMLParser::START_TAG || ++depth != 2) continue;
    if (!requests_permission(pooled(tree, tree.getElementNameID()), api)) continue;
    const Res_value name = attribute(tree, kName);
    if (name.dataType == Res_value::TYPE_STRING) names.insert(pooled(tree, name.data));
  }
  return names;
}

json read_manifest(std::string bytes, int api) {
  // The library reads a header or an attribute without asking whether the file ends inside it.
  const std::size_t size = bytes.size();
  bytes.resize(size + 32);
  ResXMLTree tree;
  if (tree.setTo(bytes.data(), size) != android::NO_ERROR) throw Malformed("Bad XML block");
  while (next(tree) != ResXMLParser::START_TAG) {
    if (tree.getEventType() == ResXMLParser::END_DOCUMENT) throw Malformed("No start tag found");
  }
  if (pooled(tree, tree.getElementNameID()) != "manifest") throw Malformed("No <manifest> tag");
  return {{"package", package(tree)},
          {"shared_user", shared_user(tree)},
          {"permissions", permissions(tree, api)}};
}

// The library logs each damaged file, and many cases are such files. An old liblog lacks the call.
void log_only_fatal_errors() {
  constexpr int kFatal = 7;  // ANDROID_LOG_FATAL.
  if (void* const set = dlsym(RTLD_DEFAULT, "__android_log_set_minimum_priority")) {
    reinterpret_cast<int (*)(int)>(set)(kFatal);
  }
}

json answer(const json& request) {
  if (request.at("op") == "hello") {
    return {
        {"ok",
         {{"name", "libandroidfw"}, {"ops", {"read_manifest"}}, {"skip_tags", {"text", "abx"}}}}};
  }
  try {
    const std::string data = request.at("args").at("data");
    return {{"ok", read_manifest(from_base64(data), request.at("api"))}};
  } catch (const Malformed& problem) {
    return {{"error", "malformed"}, {"message", problem.what()}};
  } catch (const Unanswerable& problem) {
    return {{"skip", problem.what()}};
  }
}

}  // namespace

int main() {
  log_only_fatal_errors();
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    const json request = json::parse(line);
    json reply = answer(request);
    reply["id"] = request.at("id");
    std::cout << reply.dump(-1, ' ', false, json::error_handler_t::replace) << std::endl;
  }
}
