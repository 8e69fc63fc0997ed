// A uidspec adapter to copy. Put your own code behind the functions in ops(), then:
//
//     c++ -std=c++17 adapter.cc -o adapter       # needs nlohmann json
//     uidspec run --skip-tag quirk -- ./adapter
//
// `uidspec ops` lists every op and its arguments. Print nothing but replies; log to stderr.
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <map>
#include <nlohmann/json.hpp>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace {

// Your port: replace this part with an #include.

// The port's own way of refusing a file.
struct DumpError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The users in the output of `pm list users`.
std::vector<long> parse_user_ids(const std::string& dump) {
  constexpr std::string_view kOpening = "UserInfo{";
  std::vector<long> ids;
  std::istringstream lines(dump);
  for (std::string line; std::getline(lines, line);) {
    line.erase(0, line.find_first_not_of(" \t"));
    if (line.compare(0, kOpening.size(), kOpening) != 0) continue;
    const char* const digits = line.c_str() + kOpening.size();
    char* end = nullptr;
    const long id = std::strtol(digits, &end, 10);
    if (end != digits && *end == ':') ids.push_back(id);
  }
  if (ids.empty()) throw DumpError("no user is listed");
  return ids;
}

// The ops. Each function gets the API level and the op's arguments.

using Json = nlohmann::json;

// Throw Refused("not_found") where Android fails; the text is the error's name.
struct Refused : std::runtime_error {
  explicit Refused(const char* name, std::string why = "")
      : std::runtime_error(name), cause(std::move(why)) {}

  std::string cause;  // Tells one fault from another in the report.
};

// Throw Skipped("why") for an input that the port is not for. That is no failure.
struct Skipped : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The bytes of a file op's `data`, which is in base64.
std::string file_of(const Json& args) {
  constexpr std::string_view kDigits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string bytes;
  std::size_t bits = 0;
  int bit_count = 0;
  for (const char digit : args.at("data").get_ref<const std::string&>()) {
    if (digit == '=') break;
    bits = bits << 6 | kDigits.find(digit);
    bit_count += 6;
    if (bit_count >= 8) bytes += static_cast<char>(bits >> (bit_count -= 8));
  }
  return bytes;
}

Json get_user_id(int /*api*/, const Json& args) {
  return args.at("uid").get<std::int32_t>() / 100000;
}

Json read_user_dump(int /*api*/, const Json& args) {
  const std::string dump = file_of(args);
  if (dump.compare(0, 2, "\xff\xfe") == 0) throw Skipped("the port does not read UTF-16");
  try {
    Json users = Json::array();
    for (const long id : parse_user_ids(dump)) users.push_back({{"id", id}});
    return users;
  } catch (const DumpError& error) {
    // Catch only what the port throws on purpose. reply_to() reports the rest.
    throw Refused("malformed", error.what());
  }
}

const auto& ops() {
  static const std::map<std::string, Json (*)(int, const Json&)> kOps = {
      {"get_user_id", get_user_id},
      {"read_user_dump", read_user_dump},
  };
  return kOps;
}

Json greeting() {
  Json hello = {{"name", "my-port"}, {"api", {17, 36}}};
  for (const auto& op : ops()) hello["ops"].push_back(op.first);
  // The commands that the port runs. `uidspec ops --op read_user_dump` lists the choices.
  hello["takes"]["read_user_dump"] = Json::array({"pm list users"});
  // The parts of a result that the port has: here each user's id, but no name or flags.
  hello["fields"]["read_user_dump"] = Json::array({"*.id"});
  // The inputs that it does not take: here binary files. Remove these if it reads them.
  hello["skip_tags"] = Json::array({"abx", "axml"});
  return hello;
}

// The protocol. Nothing below needs changing.

Json reply_to(const Json& request) {
  Json reply = {{"id", request.at("id")}};
  const auto op = request.at("op").get<std::string>();
  try {
    reply["ok"] =
        op == "hello" ? greeting() : ops().at(op)(request.at("api").get<int>(), request.at("args"));
  } catch (const Refused& refusal) {
    reply["error"] = refusal.what();
    if (!refusal.cause.empty()) reply["message"] = refusal.cause;
  } catch (const Skipped& why) {
    reply["skip"] = why.what();
  } catch (const std::exception& error) {
    // No case expects this error, so it fails wherever answers are compared. A crash would also
    // fail the `strict` inputs, which no device gives, and cost a restart for each.
    reply["error"] = "exception";
    reply["message"] = error.what();
  }
  return reply;
}

}  // namespace

int main() {
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    // Bytes that are not UTF-8 become U+FFFD, and so a wrong value in place of an exception.
    std::cout << reply_to(Json::parse(line)).dump(-1, ' ', false, Json::error_handler_t::replace)
              << '\n'
              << std::flush;
  }
}
