// The printers' layouts, held against the texts of Android's own printers.
#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <set>

#include "device/generate.h"
#include "ops/files/file_op.h"
#include "uidspec/formats/words.h"

namespace uidspec {
namespace {

using Shapes = std::vector<std::string>;

constexpr std::string_view kLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

// A line of a dump as its indentation and its keys: "    User _ installed= enabled=" for
// "    User 10: installed=true enabled=0". Free text is left out.
std::string dump_line_shape(std::string_view line) {
  const std::size_t indent = std::min(line.find_first_not_of(' '), line.size());
  std::string shape(indent, ' ');
  if (const std::size_t user = line.find("UserInfo{"); user != std::string_view::npos) {
    return shape + std::string(line.substr(0, user)) + "UserInfo" +
           dump_line_shape(
               line.substr(line.rfind('}') + 1, line.rfind(" parentId=") - line.rfind('}') - 1));
  }
  const Words words = split_words(line);
  const bool is_heading = line.ends_with(':');
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string_view key = words[i].substr(0, words[i].find_first_of("=:{"));
    const bool is_word = is_made_of(key, kLetters) && key != "none";
    if (is_word && words[i].substr(key.size()).starts_with('=')) {
      shape.append(key) += "= ";
      if (key == "versionName" || key == "dialogInfo") break;
    } else if (i == 0 || is_heading) {
      shape.append(is_word ? key : "_") += ' ';
    }
  }
  return shape;
}

// A row of `ps` or a listing, as its columns. A header stays as it is.
std::string row_shape(std::string_view line) {
  if (contains_text(line, " PID ")) return std::string(line);
  std::string shape;
  if (line.starts_with("package:")) {
    for (const std::string_view mark :
         {"package:/", ".apk=", " versionCode:", "  installer=", " uid:"}) {
      if (contains_text(line, mark)) shape += mark;
    }
    return shape;
  }
  for (const std::string_view word : split_words(line)) {
    shape += is_decimal(word) ? '9' : 'w';
    if (word.size() == 1 && is_made_of(word, kLetters))
      return std::to_string(shape.size()) + " columns to the state";
  }
  return shape.substr(0, 4);
}

// Of a package dump, only the sections that were recorded.
Shapes shapes_of(std::string_view command, std::string_view text) {
  const bool has_rows = command.starts_with("ps") || command.starts_with("pm list packages");
  const bool is_package_dump = command.starts_with("dumpsys package");
  bool is_recorded = !is_package_dump;
  Shapes shapes;
  for (std::string_view line : split_on(text, '\n')) {
    if (is_package_dump && line.ends_with(':') && line[0] >= 'A' && line[0] <= 'Z') {
      is_recorded = line == "Packages:" || line.ends_with(" packages:") || line == "Shared users:";
      is_recorded = is_recorded && line != "Frozen packages:";
    }
    if (is_recorded) shapes.push_back(has_rows ? row_shape(line) : dump_line_shape(line));
  }
  return shapes;
}

struct RecordedText {
  int api;
  Shapes shapes;
};

// By command. The two forms of `dumpsys package` are pooled.
std::string pool_of(const std::string& command) {
  return command.starts_with("dumpsys package") ? "dumpsys package" : command;
}

std::map<std::string, std::vector<RecordedText>> recorded_texts() {
  std::map<std::string, std::vector<RecordedText>> texts;
  std::ifstream file(UIDSPEC_SOURCE_DIR "/conformance/cases/shell-printed.jsonl");
  for (std::string line; std::getline(file, line);) {
    if (!contains_text(line, R"("source":"recorded")")) continue;
    const Json item = Json::parse(line.substr(0, line.find(R"(,"expect":)")) + "}");
    const std::string command = item["needs"][0];
    texts[pool_of(command)].push_back(
        {item["api"][0], shapes_of(command, Arg(item, "case")["args"]["data"].base64())});
  }
  return texts;
}

bool has_shape(const Shapes& shapes, const std::string& shape) {
  return std::find(shapes.begin(), shapes.end(), shape) != shapes.end();
}

// Rare lines were not recorded on every level, so a line also counts between two levels that have
// it.
void expect_only_recorded_lines(const std::set<std::string>& printed,
                                const std::vector<RecordedText>& texts, int api) {
  for (const std::string& shape : printed) {
    // No recorded device of API 17 has an update, and none of 36 a listed user that is stopped.
    bool is_known_before = shape == "Hidden system packages ";
    bool is_known_after = shape == "\tUserInfo";
    for (const RecordedText& text : texts) {
      if (!has_shape(text.shapes, shape)) continue;
      is_known_before |= text.api <= api;
      is_known_after |= text.api >= api;
    }
    EXPECT_TRUE(is_known_before && is_known_after) << "Android does not print '" << shape << "'";
  }
}

// The lines that every recorded record of a package has on `api`, in the order of the first record.
Shapes usual_package_lines(const std::vector<RecordedText>& texts, int api) {
  std::vector<Shapes> records;
  for (const RecordedText& text : texts) {
    if (text.api != api) continue;
    for (const std::string& shape : text.shapes) {
      if (shape.starts_with("  Package ")) records.emplace_back();
      if (!records.empty() && !has_shape(records.back(), shape)) records.back().push_back(shape);
    }
  }
  // A package whose APK is missing has a short record.
  std::erase_if(records,
                [](const Shapes& record) { return !has_shape(record, "    supportsScreens= "); });
  Shapes usual = records.at(0);
  std::erase_if(usual, [](const std::string& shape) {
    return shape == "    sharedUser= " || shape == "      _ ";
  });
  std::erase_if(usual, [&](const std::string& shape) {
    return std::any_of(records.begin(), records.end(),
                       [&](const Shapes& one) { return !has_shape(one, shape); });
  });
  return usual;
}

void expect_in_order(const Shapes& usual, const Shapes& printed) {
  auto place = printed.begin();
  for (const std::string& shape : usual) {
    place = std::find(place, printed.end(), shape);
    ASSERT_NE(place, printed.end()) << "'" << shape << "' is missing or out of place";
  }
}

TEST(ShellLayouts, AreThoseOfAndroidsOwnPrinters) {
  auto recorded = recorded_texts();
  gen::Random random(1);
  int compared = 0;
  for (const FileOp& entry : shell_file_entries()) {
    for (const FileSource& source : entry.sources) {
      const std::vector<RecordedText>& texts = recorded[pool_of(source.take)];
      if (texts.empty() || entry.name == "read_processes") continue;
      for (int api = source.levels.first; api <= source.levels.last; ++api) {
        const auto is_of_level = [api](const RecordedText& text) { return text.api == api; };
        if (std::none_of(texts.begin(), texts.end(), is_of_level)) continue;
        SCOPED_TRACE(source.take + " on API " + std::to_string(api));
        std::set<std::string> printed;
        for (int i = 0; i < 8; ++i) {
          const Shapes shapes = shapes_of(
              source.take, source.print(device::generate(random, ApiLevel{api}, source.parts)));
          printed.insert(shapes.begin(), shapes.end());
        }
        expect_only_recorded_lines(printed, texts, api);
        if (source.take == "dumpsys package") {
          gen::Random plainest(0, 0);
          const std::string text =
              source.print(device::generate(plainest, ApiLevel{api}, source.parts));
          expect_in_order(usual_package_lines(texts, api), shapes_of(source.take, text));
        }
        ++compared;
      }
    }
  }
  EXPECT_GT(compared, 150);
}

}  // namespace
}  // namespace uidspec
