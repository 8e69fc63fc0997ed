#include "runner/case_stream.h"

#include <algorithm>
#include <filesystem>

#include "runner/embedded.h"
#include "system/fatal.h"

namespace uidspec {
namespace {

std::string load_embedded(const std::string& path) {
  const auto files = embedded_files();
  const auto found = std::ranges::find(files, path, &EmbeddedFile::path);
  if (found == files.end()) throw Fatal("no built-in file " + path);
  return std::string(found->bytes);
}

// The op of a built-in case, whose own comes before any in its arguments. next() holds this against
// each case that it decodes, so a line written otherwise fails every run of all the cases.
std::string_view op_of_built_in(std::string_view line) {
  constexpr std::string_view kKey = R"("op":")";
  line.remove_prefix(std::min(line.find(kKey) + kKey.size(), line.size()));
  return line.substr(0, line.find('"'));
}

}  // namespace

CaseStream::CaseStream(const std::vector<std::string>& paths, bool needs_expect)
    : needs_expect_(needs_expect), is_built_in_(paths.empty()) {
  for (const std::string& path : paths) {
    const auto folder = std::filesystem::path(path).parent_path();
    sources_.push_back({LineReader(path), [folder](const std::string& file) {
                          return read_file((folder / file).string());
                        }});
  }
  if (!paths.empty()) return;
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.path.ends_with(".jsonl") && file.path.find('/') == std::string_view::npos) {
      sources_.push_back({LineReader(std::string(file.path), file.bytes), load_embedded});
    }
  }
}

void CaseStream::keep_to(const std::vector<const Op*>& ops) {
  for (const Op* op : ops) kept_ops_.emplace(op->name);
}

std::optional<Case> CaseStream::next() {
  for (; !sources_.empty(); sources_.pop_front()) {
    Source& source = sources_.front();
    while (const auto line = source.lines.next()) {
      if (line->find_first_not_of(" \t") == std::string_view::npos) continue;
      if (!kept_ops_.empty() && !kept_ops_.contains(op_of_built_in(*line))) continue;
      try {
        Case item = parse_case(*line, source.load, needs_expect_);
        if (is_built_in_ && op_of_built_in(*line) != item.op->name) {
          throw BadRequest(R"(write "op":"NAME" without spaces, and before "args" and "expect")");
        }
        tags_seen_.insert(item.tags.begin(), item.tags.end());
        is_empty_ = false;
        return item;
      } catch (const BadRequest& problem) {
        throw Fatal(source.lines.place() + ": " + problem.what());
      }
    }
  }
  return std::nullopt;
}

}  // namespace uidspec
