// The files that the made-up devices write, held against the readers and the tiers.
#include <gtest/gtest.h>

#include <set>
#include <string>

#include "device/generate.h"
#include "device/xml/files.h"
#include "ops/files/file_op.h"
#include "ops/files/printed_input.h"
#include "ops/registry.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

void expect_read_as_written(const Op& op, const Input& input, ApiLevel api) {
  const Assessment read = assess(op, input.args, api);
  const auto where = [&] {
    return std::string(op.name) + " on API " + std::to_string(api.value) + ": " +
           op.file->show(input.args, 4000);
  };
  EXPECT_EQ(tag_of(read.tier), "") << where();
  if (input.origin) {
    EXPECT_TRUE(same_json(read.answer.value, input.origin->assessment().answer.value)) << where();
  }
}

TEST(XmlSources, OnEveryLevelTheReaderFindsWhatTheDeviceHoldsAndTheFileIsRequired) {
  gen::Random random(1);
  for (const FileOp& entry : xml_file_entries()) {
    for (const FileSource& source : entry.sources) {
      for (ApiLevel api{source.levels.first}; api.value <= source.levels.last; ++api.value) {
        for (int i = 0; i < 3; ++i) {
          const Input input =
              printed_input(entry, source, device::generate(random, api, source.parts));
          expect_read_as_written(*find_op(entry.name), input, api);
        }
      }
    }
  }
}

TEST(XmlSources, EachEncodingHasAFullPhoneAndPackagesXmlIsAboveOneMebibyte) {
  for (const FileOp& entry : xml_file_entries()) {
    const Op& op = *find_op(entry.name);
    std::set<std::string> encodings;
    for (const FileSource& source : entry.sources)
      encodings.emplace(encoding_name(source.encoding));
    for (const FullPhone& phone : op.file->full_phones) EXPECT_EQ(encodings.erase(phone.name), 1U);
    EXPECT_TRUE(encodings.empty()) << op.name;
  }
  // The smallest of each encoding: the first level has the fewest attributes.
  const Op& op = *find_op("read_package_ids");
  for (const FullPhone& phone : op.file->full_phones) {
    const ApiLevel api{phone.levels.first};
    const Input input = phone.make(api);
    EXPECT_GT(op.file->bytes(input.args).size(), std::size_t{1} << 20) << phone.name;
    expect_read_as_written(op, input, api);
  }
}

TEST(XmlSources, TypedTreesHaveEveryTypeAndNowAndThenALongValue) {
  std::set<xml::Type> types;
  bool has_long_value = false;
  device::Device device{kLastApi};
  for (device.details = 1; device.details < 1500; ++device.details) {
    const xml::Document tree = device::typed_tree(device);
    for (const xml::Element& element : tree.elements()) {
      for (const xml::Attribute& attribute : element.attributes()) {
        types.insert(attribute.type);
        has_long_value |= attribute.bytes.size() > 32767;
      }
    }
  }
  EXPECT_EQ(types.size(), 12U);
  EXPECT_TRUE(has_long_value);
}

}  // namespace
}  // namespace uidspec
