// What a terminal adds to a file or a command's output that is copied from it: prompts and codes.
#pragma once

#include <string>
#include <string_view>

namespace uidspec {

// Whether `line` is a shell's prompt, with or without the command typed after it, or one of adb's
// remarks about its server. It knows Android's shell (`1|demo:/ $ ps`), the usual ones of Linux and
// macOS (`me@pc:~$`, `me@mac ~ %`, a bare `$` or `#`), cmd.exe and PowerShell. `line` holds no line
// end and no terminal code. Data can look like a prompt, so try a line as data first.
bool is_prompt_line(std::string_view line);

// Whether `line` opens or closes a code block of Markdown: "```", "```text", "~~~".
bool is_fence_line(std::string_view line);

enum class TerminalCodes {
  kColours,  // What `grep --color` adds. For text whose values may hold any other character.
  kAll,      // Also window titles and cursor movements, as a prompt and `top` print them.
};

// Removes these escape sequences from `text`. A jump of the cursor out of a line ends that line.
void drop_terminal_codes(std::string& text, TerminalCodes codes);

}  // namespace uidspec
