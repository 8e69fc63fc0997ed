// The words that several reports share. All of them are printable.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runner/results.h"

namespace uidspec {

// "12 passed, 3 failed, 0 skipped", and the other counts unless they are 0.
std::string summary(const Tally& tally);

// What a verdict rests on, to follow it: the share of `all` checks or inputs (`unit`) that had one,
// how many failures are only quirks, and what the greeting limits it to.
std::string extent(const Tally& tally, std::size_t all, std::string_view unit,
                   const Greeting& greeting);

// The same for a run, which also names how many ops it covers.
std::string extent(const Results& results);

// The lines on what was not checked, and on what else went wrong.
std::vector<std::string> remarks(const Results& results);

// `text`, fit for content or a quoted attribute of XML or HTML. Newlines and tabs are kept.
std::string escape_markup(std::string_view text);

// The words as a command for a POSIX shell, which takes each of them literally.
std::string shell_command(const std::vector<std::string>& words);

}  // namespace uidspec
