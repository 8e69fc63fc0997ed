// A question with Android's answer. docs/protocol.md gives the format.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "ops/input.h"
#include "ops/op.h"
#include "protocol/outcome.h"

namespace uidspec {

struct Case : Request {
  bool has_tag(std::string_view tag) const;

  // The tier that its tags name.
  Tier tier() const;

  // As its op's `size_class` gives it. Requires decodes().
  int size_class() const { return op->file ? op->file->size_class(args) : 0; }

  // The op that an adapter must also implement to be sent this case: for a sweep the swept one,
  // otherwise `op` itself.
  const Op& subject() const;

  // False for a case that expects `bad_request`, whose arguments may be anything.
  bool decodes() const {
    return expect.kind != Answer::Kind::kError || expect.value != "bad_request";
  }

  std::string id;
  const Op* op = nullptr;
  Levels levels;
  Json args;
  Answer expect;
  std::string source;
  std::vector<std::string> tags;
  std::vector<std::string> needs;  // What a port must take to be asked it.
  bool are_needs_implied = false;  // By its steps; then case_line does not add them to its line.
  std::shared_ptr<const Origin> origin;   // Only a generated case may have one.
  const FullPhone* full_phone = nullptr;  // Set if it is made, for each level, and not stored.
  std::string note;
  std::string revised;  // The last release that changed its tier, levels, input or answer.
  std::string file;     // Where args.data came from, if from a file.
};

using CasePtr = std::shared_ptr<const Case>;

// The case of a question that was made from one.
inline CasePtr case_of(const Question& question) {
  return std::static_pointer_cast<const Case>(question.request);
}

// Gives the bytes of a case's `file`. Throws std::runtime_error.
using FileLoader = std::function<std::string(const std::string& relative_path)>;

// Decodes and checks one case. Without `needs_expect`, a question alone will do. Throws BadRequest.
Case parse_case(std::string_view line, const FileLoader& load, bool needs_expect = true);

// `item` as one line that stands alone: a file's bytes are inside it.
std::string case_line(const Case& item);

// The case for `input` on `api`, with its tags. The answer is that of its Origin, or else the
// model's. Nothing if the arguments do not decode or the model skips them.
std::optional<Case> derive_case(const Op& op, Input input, int api);

}  // namespace uidspec
