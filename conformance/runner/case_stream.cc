#include "runner/case_stream.h"

#include <algorithm>
#include <filesystem>

#include "ops/registry.h"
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

// What stands between the first `start` of `line` and the next `end`. Empty if there is no `start`.
std::string_view text_after(std::string_view line, std::string_view start, char end) {
  const std::size_t found = line.find(start);
  if (found == std::string_view::npos) return {};
  line.remove_prefix(found + start.size());
  return line.substr(0, line.find(end));
}

// Reads the fields that describe a built-in case without parsing its line, which is compact and has
// no escapes in them. cases_test.cc holds this against parse_case for every line.
std::optional<Case> skim_case(std::string_view line, const Op& op) {
  std::string range(text_after(line, R"("api":[)", ']'));
  std::ranges::replace(range, ',', '-');
  const auto levels = parse_levels(range);
  if (!levels || !line.starts_with(R"({"id":")")) return std::nullopt;
  Case item;
  item.op = &op;
  item.op_name = op.name;
  item.levels = *levels;
  item.id = text_after(line, R"("id":")", '"');
  item.revised = text_after(line, R"("revised":")", '"');
  for (std::string_view tags = text_after(line, R"("tags":[)", ']'); !tags.empty();) {
    item.tags.emplace_back(text_after(tags, "\"", '"'));
    tags.remove_prefix(std::min(tags.size(), item.tags.back().size() + 3));
  }
  return item;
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

CaseStream CaseStream::of_lines(LineReader lines) {
  CaseStream stream({});
  stream.is_built_in_ = false;
  stream.sources_.clear();
  stream.sources_.push_back({std::move(lines), load_embedded});
  return stream;
}

void CaseStream::keep_to(const std::vector<const Op*>& ops) {
  kept_ops_.emplace(ops.begin(), ops.end());
}

void CaseStream::decode_only(const std::vector<const Op*>& ops) {
  decoded_ops_.emplace(ops.begin(), ops.end());
}

void CaseStream::add_full_phones() {
  if (!is_built_in_) return;
  for (const Op& op : all_ops()) {
    if (!op.file) continue;
    for (const FullPhone& phone : op.file->full_phones) {
      Case& item = full_phones_.emplace_back();
      item.id = std::string(op.name) + "/full-phone/" + phone.name;
      item.op = &op;
      item.op_name = op.name;
      item.levels = phone.levels;
      item.tags = phone.tags;
      item.needs = phone.needs;
      item.full_phone = &phone;
    }
  }
}

std::optional<Case> CaseStream::next() {
  std::optional<Case> item = next_stored();
  if (!item && !full_phones_.empty()) {
    item = std::move(full_phones_.front());
    full_phones_.pop_front();
  }
  if (!item) return item;
  tags_seen_.insert(item->tags.begin(), item->tags.end());
  is_empty_ = false;
  return item;
}

std::optional<Case> CaseStream::next_stored() {
  for (; !sources_.empty(); sources_.pop_front()) {
    Source& source = sources_.front();
    while (const auto line = source.lines.next()) {
      if (line->find_first_not_of(" \t") == std::string_view::npos) continue;
      try {
        if (!is_built_in_) return parse_case(*line, source.load, needs_expect_);
        if (auto item = read_built_in(*line)) return item;
      } catch (const BadRequest& problem) {
        throw Fatal(source.lines.place() + ": " + problem.what());
      }
    }
  }
  return std::nullopt;
}

// Nothing for a case that is passed over.
std::optional<Case> CaseStream::read_built_in(std::string_view line) {
  // The case's own op comes before that in the arguments of a sweep.
  const std::string_view name = text_after(line, R"("op":")", '"');
  const Op* op = last_op_ = last_op_ && last_op_->name == name ? last_op_ : find_op(name);
  if (op && kept_ops_ && !kept_ops_->contains(op)) return std::nullopt;
  if (op && decoded_ops_ && !decoded_ops_->contains(op)) {
    if (auto item = skim_case(line, *op)) return item;
  }
  Case item = parse_case(line, load_embedded, needs_expect_);
  if (item.op != op) {
    throw BadRequest(R"(write "op":"NAME" without spaces, and before "args" and "expect")");
  }
  item.are_needs_implied = false;
  return item;
}

Case make_full_phone(const Case& phone, int level) {
  std::optional<Case> item = derive_case(*phone.op, phone.full_phone->make(ApiLevel{level}), level);
  if (!item) throw Fatal(phone.id + " has no answer on API " + std::to_string(level));
  item->id = phone.id;
  item->note =
      "A made-up phone of a real one's size. If no small case fails too, suspect the size.";
  item->full_phone = phone.full_phone;
  item->origin = nullptr;
  return std::move(*item);
}

}  // namespace uidspec
