// Files to records, beside parsers that only parse. The argument is the size in megabytes.
#include <expat.h>
#include <tinyxml2.h>

#include <array>
#include <pugixml.hpp>

#include "inputs.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/package_files.h"
#include "uidspec/formats/xml.h"

namespace uidspec::bench {
namespace {

int scale_of(const benchmark::State& state) { return static_cast<int>(state.range(0)); }

// `read` says whether it succeeded: a quick refusal must not pass for speed.
template <typename Read>
void time_file(benchmark::State& state, const std::string& bytes, Read read) {
  if (!read(bytes)) return state.SkipWithError("the input was refused");
  time_each(state, std::array{std::string_view(bytes)}, read);
  state.counters["bytes"] = static_cast<double>(bytes.size());
}

std::string packages_text(const benchmark::State& state) {
  return xml::write_text(packages_xml(scale_of(state)));
}

bool to_package_ids(std::string_view bytes) {
  return xml::decode(bytes).and_then(read_package_ids).has_value();
}

void read_text(benchmark::State& state) { time_file(state, packages_text(state), to_package_ids); }
BENCHMARK(read_text)->Arg(1)->Arg(10);

void read_abx(benchmark::State& state) {
  time_file(state, xml::write_abx(packages_xml(scale_of(state))).value(), to_package_ids);
}
BENCHMARK(read_abx)->Arg(1)->Arg(10);

void read_list(benchmark::State& state) {
  time_file(state, packages_list(scale_of(state)),
            [](std::string_view bytes) { return read_packages_list(bytes).has_value(); });
}
BENCHMARK(read_list)->Arg(1)->Arg(10);

void read_processes(benchmark::State& state) {
  time_file(state, ps_output(scale_of(state)),
            [](std::string_view bytes) { return read_ps(bytes, kLastApi).has_value(); });
}
BENCHMARK(read_processes)->Arg(1)->Arg(10);

void parse_tinyxml2(benchmark::State& state) {
  time_file(state, packages_text(state), [](std::string_view bytes) {
    return tinyxml2::XMLDocument().Parse(bytes.data(), bytes.size()) == tinyxml2::XML_SUCCESS;
  });
}
BENCHMARK(parse_tinyxml2)->Arg(1)->Arg(10);

void parse_pugixml(benchmark::State& state) {
  time_file(state, packages_text(state), [](std::string_view bytes) {
    return static_cast<bool>(pugi::xml_document().load_buffer(bytes.data(), bytes.size()));
  });
}
BENCHMARK(parse_pugixml)->Arg(1);

void parse_expat(benchmark::State& state) {
  time_file(state, packages_text(state), [](std::string_view bytes) {
    XML_Parser parser = XML_ParserCreate(nullptr);
    const XML_Status status =
        XML_Parse(parser, bytes.data(), static_cast<int>(bytes.size()), XML_TRUE);
    XML_ParserFree(parser);
    return status == XML_STATUS_OK;
  });
}
BENCHMARK(parse_expat)->Arg(1);

}  // namespace
}  // namespace uidspec::bench
