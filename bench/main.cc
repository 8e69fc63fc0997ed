// Google Benchmark's command line, and `--write-inputs FOLDER` for the measurements of report.py.
#include <fstream>

#include "inputs.h"
#include "uidspec/formats/xml.h"

int main(int argc, char** argv) {
  using namespace uidspec;
  if (argc == 3 && std::string_view(argv[1]) == "--write-inputs") {
    for (const int size : {1, 10}) {
      const auto write = [&](const char* name, const std::string& bytes) {
        std::ofstream(std::string(argv[2]) + "/" + name + std::to_string(size), std::ios::binary)
            << bytes;
      };
      write("read_text", xml::write_text(bench::packages_xml(size, 1)));
      write("read_abx", xml::write_abx(bench::packages_xml(size, 1)).value());
      write("read_list", bench::packages_list(size, 1));
      write("read_processes", bench::ps_output(size, 1));
      write("read_dump", bench::package_dump(size, 1));
      write("read_listing", bench::package_listing(size, 1));
    }
    return 0;
  }
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::RunSpecifiedBenchmarks();
}
