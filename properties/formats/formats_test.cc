// Laws of the decoders, the writers and the readers. What a reader must find comes from the made-up
// device that the file was written from.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "device/generate.h"
#include "device/mutate.h"
#include "device/xml/files.h"
#include "drawn.h"
#include "ops/files/edit.h"
#include "ops/files/encode.h"
#include "ops/files/file_op.h"
#include "ops/files/mishandle.h"
#include "ops/registry.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

using gen::Form;

const char* form_name(Form form) {
  if (form == Form::kText) return "text";
  return form == Form::kAbx || form == Form::kAbxSurrogates ? "ABX" : "AXML";
}

const std::vector<Form> kSystemForms{Form::kText, Form::kAbx, Form::kAbxSurrogates};
const std::vector<Form> kManifestForms{Form::kText, Form::kAxmlUtf16, Form::kAxmlUtf8};

xml::Document decoded(const std::string& bytes) {
  Result<xml::Document> document = xml::decode(bytes);
  if (!document) RC_FAIL(document.error().message);
  return std::move(*document);
}

// A file that a device has written, and what the device holds.
struct WrittenFile {
  const Op* op;
  ApiLevel api;
  std::string bytes;
  Json expected;
};

// How RapidCheck prints a counterexample.
void showValue(const WrittenFile& file, std::ostream& out) {
  out << file.op->name << " on API " << file.api.value << ": "
      << file.op->file->show(file_args(file.bytes), 4096);
}

// From any source of the op, on any of its levels, after a few changes to the device.
WrittenFile written_file(gen::Random& random, const FileOp& entry) {
  const FileSource* source = nullptr;
  do {
    source = &entry.sources[entry.sources.size() - 1 - random.below(entry.sources.size())];
  } while (!source->expected);
  const ApiLevel api{random.between(source->levels.first, source->levels.last)};
  device::Device device = device::generate(random, api, source->parts);
  for (int changes = random.between(0, 3); changes > 0; --changes)
    device = device::mutate(random, std::move(device), source->parts);
  return {find_op(entry.name), api, source->print(device), source->expected(device)};
}

// The ops that read one kind of file: all but the two that take any ABX.
std::span<const FileOp> reader_entries() {
  return xml_file_entries().first(xml_file_entries().size() - 2);
}

RC_GTEST_PROP(Readers, FindWhatTheDeviceHoldsInAFileThatIsRequired, ()) {
  for (const FileOp& entry : reader_entries()) {
    const WrittenFile file =
        *drawn([&](gen::Random& random) { return written_file(random, entry); });
    const Assessment read = assess(*file.op, file_args(file.bytes), file.api);
    RC_ASSERT(dump_json(read.answer.value) == dump_json(file.expected));
    RC_ASSERT(std::string(tag_of(read.tier)).empty());
  }
}

RC_GTEST_PROP(Readers, FindTheSameInATextThatWasSavedAgain, ()) {
  const WrittenFile file = *drawn([](gen::Random& random) {
    WrittenFile written =
        written_file(random, reader_entries()[random.below(reader_entries().size())]);
    if (xml::detect_encoding(written.bytes) != xml::Encoding::kText) return written;
    std::erase(written.bytes, '\r');
    written.bytes = gen::resaved_text(random, written.bytes);
    return written;
  });
  RC_CLASSIFY(file.bytes.starts_with("\xFF\xFE"), "UTF-16");
  const Assessment read = assess(*file.op, file_args(file.bytes), file.api);
  RC_ASSERT(dump_json(read.answer.value) == dump_json(file.expected));
}

RC_GTEST_PROP(Readers, PassOverKnownElementsInsideAnUnknownOne, ()) {
  const WrittenFile file = *drawn([](gen::Random& random) {
    const FileOp& entry = reader_entries()[random.below(reader_entries().size())];
    WrittenFile written = written_file(random, entry);
    const xml::Document tree = decoded(written.bytes);
    // Those of another device, in the same encoding.
    std::string other;
    for (int tries = 0; tries < 8 && (tries == 0 || xml::detect_encoding(other) != tree.encoding());
         ++tries)
      other = written_file(random, entry).bytes;
    xml::Builder builder;
    gen::add_children(gen::open_copy(builder, tree.root()).open("acme"), decoded(other).root())
        .close();
    gen::add_children(builder, tree.root()).close();
    written.bytes = gen::encode(builder.finish(), gen::form_of(tree, written.bytes));
    return written;
  });
  const Assessment read = assess(*file.op, file_args(file.bytes), file.api);
  RC_ASSERT(dump_json(read.answer.value) == dump_json(file.expected));
}

// A tree of any kind and a form that can hold it. RapidCheck copies what it draws.
struct AnyTree {
  std::shared_ptr<const xml::Document> document;
  Form form;
};

void showValue(const AnyTree& tree, std::ostream& out) {
  out << form_name(tree.form) << " of " << gen::encode(*tree.document, Form::kText);
}

xml::Document any_document(gen::Random& random, Form form) {
  const ApiLevel api{random.between(kFirstApi.value, kLastApi.value)};
  const device::Device device = device::generate(random, api, {true, true, true});
  if (form == Form::kAxmlUtf16 || form == Form::kAxmlUtf8) return device::compiled_manifest(device);
  if (form != Form::kText && random.one_in(2)) return device::typed_tree(device);
  // A copy, which does not refer to the device.
  xml::Builder builder;
  gen::add_copy(builder,
                (random.one_in(2) ? device::user_xml : device::packages_xml)(device).root());
  return builder.finish();
}

AnyTree draw_any_tree() {
  AnyTree tree = *drawn([](gen::Random& random) {
    const Form form = random.pick(random.one_in(3) ? kManifestForms : kSystemForms);
    return AnyTree{std::make_shared<xml::Document>(any_document(random, form)), form};
  });
  RC_TAG(form_name(tree.form));
  return tree;
}

RC_GTEST_PROP(Readers, RefuseEveryOtherKindOfFile, ()) {
  const AnyTree tree = draw_any_tree();
  const xml::Document& document = *tree.document;
  const std::string_view root = document.root().tag();
  RC_ASSERT(
      (root == "packages" || !(read_package_ids(document) || read_install_permissions(document))));
  RC_ASSERT((root == "user" || !read_user(document)));
  RC_ASSERT((root == "manifest" || !read_manifest(document)));
  RC_ASSERT((!read_user_list(document) && !read_runtime_permissions(document)));
}

// Adds `element` with every value as a string, which is all that text keeps.
void add_untyped(xml::Builder& builder, const xml::Element& element) {
  builder.open(element.tag());
  for (const xml::Attribute& attribute : element.attributes())
    builder.attribute(attribute.name, attribute.spelled());
  if (element.has_text()) builder.text(element.text());
  for (const xml::Element& child : element.children()) add_untyped(builder, child);
  builder.close();
}

RC_GTEST_PROP(Formats, WriteThenReadIsTheIdentity, ()) {
  const AnyTree tree = draw_any_tree();
  const xml::Document read = decoded(gen::encode(*tree.document, tree.form));
  xml::Builder builder;
  if (tree.form == Form::kText) {
    add_untyped(builder, tree.document->root());
  } else {
    gen::add_copy(builder, tree.document->root());
  }
  RC_ASSERT(xml::same_tree(read.root(), builder.finish().root()));
}

RC_GTEST_PROP(Formats, AnyCharactersSurviveText, ()) {
  const auto pieces = rc::gen::container<std::vector<std::string>>(rc::gen::element<std::string>(
      "a", " ", "\t", "\n", "\r", "\b", "<", "&", "\"", "'", "]]>", "&amp;", "<!--", "é", "😀"));
  std::string text = *rc::gen::element<std::string>("x", " ", "\n");
  for (const std::string& piece : *pieces) text += piece;
  xml::Builder builder;
  builder.open("a").attribute("v", text).text(text + ".").open("b").text(text).close().close();
  const xml::Document document = builder.finish();
  RC_ASSERT(xml::same_tree(decoded(gen::encode(document, Form::kText)).root(), document.root()));
}

RC_GTEST_PROP(Formats, NoCutGivesAnotherTree, ()) {
  const AnyTree tree = draw_any_tree();
  const std::string bytes = gen::encode(*tree.document, tree.form);
  const xml::Document whole = decoded(bytes);
  // Every cut near the end, and some forty others.
  for (std::size_t lost = 1; lost <= bytes.size(); lost += lost < 30 ? 1 : bytes.size() / 40 + 1) {
    const Result<xml::Document> cut =
        xml::decode(std::string_view(bytes).substr(0, bytes.size() - lost));
    if (cut) {
      RC_ASSERT(xml::same_tree(cut->root(), whole.root()));
    } else {
      RC_ASSERT(cut.error().code == ErrorCode::kMalformed);
    }
  }
}

}  // namespace
}  // namespace uidspec
