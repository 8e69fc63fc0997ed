// A command that turns one file into another, such as `abx2xml {in} {out}`.
#pragma once

#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "process/guardian.h"
#include "wrap/converter_log.h"
#include "wrap/temporary_folder.h"

namespace uidspec {

// What came of one run of the command.
struct Conversion {
  enum class Kind {
    kConverted,  // Status 0. `text` is the output.
    kRefused,    // A status that stands for nothing worse. `text` gives it, and the log.
    kNoOutput,   // Status 0, but nothing was written. `text` says where.
    kEndless,    // It was stopped for writing more than a file can hold. `text` says so.
  };

  Kind kind;
  std::string text;
};

// A signal or a sanitizer ended the command. Its log has been copied to standard error.
struct ConverterCrash : std::runtime_error {
  ConverterCrash(int its_signal, int its_status)
      : std::runtime_error("converter crashed"), signal(its_signal), status(its_status) {}

  int signal;  // 0 if only the log tells of the crash.
  int status;  // Then the status to exit with, which is not 0.
};

// What the two files are called. Some converters go by the extension.
struct ConverterFiles {
  std::string_view input;
  std::string_view output;
};

class Converter {
 public:
  // In the words of `command`, {in} and {out} stand for the files. Without {in} the input is on
  // standard input, and without {out} the output is taken from standard output. Throws Fatal if
  // there is no such program.
  Converter(const std::vector<std::string>& command, ConverterFiles files);

  // Runs the command without a shell, for as long as it takes, and ends all that it started. A file
  // is asked on many levels, so recent conversions are kept and given again for the same input. The
  // result is valid until the next call. Throws ConverterCrash or CannotCheck.
  const Conversion& convert(const std::string& input);

 private:
  Conversion run(const std::string& input);
  std::optional<ProcessEnd> run_command(ConverterLog& log) const;
  void require_room(const ProcessEnd& end, const ConverterLog& log) const;

  TemporaryFolder folder_;
  std::filesystem::path work_, input_, output_;
  std::vector<std::string> words_;
  bool names_input_ = false;
  bool names_output_ = false;
  std::map<std::string, Conversion> kept_;  // By input.
  std::size_t kept_bytes_ = 0;
};

}  // namespace uidspec
