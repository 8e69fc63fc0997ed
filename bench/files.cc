// Files to records, beside parsers that only parse. The argument is the size in megabytes.
#include <expat.h>
#include <tinyxml2.h>

#include <pugixml.hpp>

#include "inputs.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/package_dump.h"
#include "uidspec/formats/package_files.h"
#include "uidspec/formats/package_listings.h"
#include "uidspec/formats/xml.h"

namespace uidspec::bench {
namespace {

using MakeFile = std::string (*)(int megabytes, int seed);

// Times ten megabytes of different files in turn: a small file read over and over would stay in the
// caches and the branch predictor, as no real one does. `read` says whether it succeeded, since a
// quick refusal must not pass for speed.
template <typename Read>
void time_files(benchmark::State& state, MakeFile make, Read read) {
  const int megabytes = static_cast<int>(state.range(0));
  std::vector<std::string> files;
  for (int seed = 1; seed * megabytes <= 10; ++seed) {
    if (!read(files.emplace_back(make(megabytes, seed)))) {
      return state.SkipWithError("the input was refused");
    }
  }
  time_each(state, files, read);
}

std::string packages_text(int megabytes, int seed) {
  return xml::write_text(packages_xml(megabytes, seed));
}

std::string packages_abx(int megabytes, int seed) {
  return xml::write_abx(packages_xml(megabytes, seed)).value();
}

bool to_package_ids(std::string_view bytes) {
  return xml::decode(bytes).and_then(read_package_ids).has_value();
}

void read_text(benchmark::State& state) { time_files(state, packages_text, to_package_ids); }
BENCHMARK(read_text)->Arg(1)->Arg(10);

void read_abx(benchmark::State& state) { time_files(state, packages_abx, to_package_ids); }
BENCHMARK(read_abx)->Arg(1)->Arg(10);

void read_list(benchmark::State& state) {
  time_files(state, packages_list,
             [](std::string_view bytes) { return read_packages_list(bytes).has_value(); });
}
BENCHMARK(read_list)->Arg(1)->Arg(10);

void read_processes(benchmark::State& state) {
  time_files(state, ps_output,
             [](std::string_view bytes) { return read_ps(bytes, kLastApi).has_value(); });
}
BENCHMARK(read_processes)->Arg(1)->Arg(10);

void read_dump(benchmark::State& state) {
  time_files(state, package_dump,
             [](std::string_view bytes) { return read_package_dump(bytes).has_value(); });
}
BENCHMARK(read_dump)->Arg(1)->Arg(10);

void read_listing(benchmark::State& state) {
  time_files(state, package_listing,
             [](std::string_view bytes) { return read_package_uids(bytes).has_value(); });
}
BENCHMARK(read_listing)->Arg(1)->Arg(10);

void parse_tinyxml2(benchmark::State& state) {
  time_files(state, packages_text, [](std::string_view bytes) {
    return tinyxml2::XMLDocument().Parse(bytes.data(), bytes.size()) == tinyxml2::XML_SUCCESS;
  });
}
BENCHMARK(parse_tinyxml2)->Arg(1)->Arg(10);

void parse_pugixml(benchmark::State& state) {
  time_files(state, packages_text, [](std::string_view bytes) {
    return static_cast<bool>(pugi::xml_document().load_buffer(bytes.data(), bytes.size()));
  });
}
BENCHMARK(parse_pugixml)->Arg(1);

void parse_expat(benchmark::State& state) {
  time_files(state, packages_text, [](std::string_view bytes) {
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
