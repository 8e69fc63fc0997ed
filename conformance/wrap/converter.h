// A command that turns one file into another, such as `abx2xml {in} {out}`.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "wrap/temporary_folder.h"

namespace uidspec {

// What came of one run of the command.
struct Conversion {
  enum class Kind {
    kConverted,  // Status 0. `text` is the output.
    kRefused,    // Another status. `text` gives it, and the log.
    kNoOutput,   // No output that could be a file. `text` says why.
  };

  Kind kind;
  std::string text;
};

// A signal ended the command. Its log has been copied to standard error.
struct ConverterCrash : std::runtime_error {
  explicit ConverterCrash(int number) : std::runtime_error("converter crashed"), signal(number) {}

  int signal;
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

  // Runs the command without a shell, for as long as it takes, and ends all that it started. A case
  // is asked on many levels in a row, so the last conversion is kept and given again for the same
  // input. Throws ConverterCrash or Fatal.
  const Conversion& convert(const std::string& input);

 private:
  Conversion run(const std::string& input);

  TemporaryFolder folder_;
  std::filesystem::path work_, input_, output_;
  std::vector<std::string> words_;
  bool names_input_ = false;
  bool names_output_ = false;
  std::string last_input_;
  std::optional<Conversion> last_;
};

}  // namespace uidspec
