// Laws of the decoders, the writers and the readers. What a reader must find comes from the
// generator, which knows what it put into the file.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "drawn.h"
#include "ops/files/edit.h"
#include "ops/files/generator.h"
#include "protocol/printable.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace {

using gen::Form;

// A file, and what it says.
template <typename Content>
struct KnownFile {
  std::string bytes;
  Form form;
  Content content;
};

// How RapidCheck prints a counterexample.
template <typename Content>
void showValue(const KnownFile<Content>& file, std::ostream& out) {
  out << printable(file.bytes);
}

const char* form_name(Form form) {
  if (form == Form::kText) return "text";
  return form == Form::kAbx || form == Form::kAbxSurrogates ? "ABX" : "AXML";
}

const std::vector<Form> kSystemForms{Form::kText, Form::kAbx, Form::kAbxSurrogates};
const std::vector<Form> kManifestForms{Form::kText, Form::kAxmlUtf16, Form::kAxmlUtf8};

// A sample of sample_of(random, form) in one of `forms`. Some have unknown content with decoys in
// it, and some texts were saved again; neither changes what they say.
template <typename SampleOf>
auto draw_known_file(const std::vector<Form>& forms, SampleOf sample_of) {
  auto file = *drawn([=](gen::Random& random) {
    const Form form = random.pick(forms);
    auto [document, content] = sample_of(random, form);
    if (random.one_in(3)) document = gen::with_unknown_content(random, document, true);
    std::string bytes = gen::encode(document, form);
    if (form == Form::kText && random.one_in(3)) bytes = gen::resaved_text(random, bytes);
    return KnownFile<decltype(content)>{std::move(bytes), form, std::move(content)};
  });
  RC_TAG(form_name(file.form));
  return file;
}

xml::Document decoded(const std::string& bytes) {
  Result<xml::Document> document = xml::decode(bytes);
  if (!document) RC_FAIL(document.error().message);
  return std::move(*document);
}

template <typename T>
void assert_finds(const Result<T>& result, const T& content) {
  if (!result) RC_FAIL(result.error().message);
  const bool is_what_the_file_says = *result == content;
  RC_ASSERT(is_what_the_file_says);
}

bool has_grants(const GrantedPermissions& grants) { return grants != GrantedPermissions{}; }

RC_GTEST_PROP(Readers, FindThePackagesAndTheirGrants, ()) {
  const auto file = draw_known_file(
      kSystemForms, [](gen::Random& random, Form) { return gen::packages_sample(random); });
  const auto& shared_users = file.content.ids.shared_users;
  RC_CLASSIFY(!shared_users.empty() && !shared_users.begin()->second.members.empty(), "a member");
  RC_CLASSIFY(has_grants(file.content.grants), "grants");
  const xml::Document document = decoded(file.bytes);
  assert_finds(read_package_ids(document), file.content.ids);
  assert_finds(read_install_permissions(document), file.content.grants);
}

RC_GTEST_PROP(Readers, FindTheRuntimeGrantsInBothLayouts, ()) {
  const auto file = draw_known_file(kSystemForms, [](gen::Random& random, Form) {
    return gen::runtime_permissions_sample(random);
  });
  const xml::Document document = decoded(file.bytes);
  const bool is_from_11 = document.root().find("version") != nullptr;
  RC_CLASSIFY(has_grants(file.content), is_from_11 ? "grants from Android 11" : "older grants");
  assert_finds(read_runtime_permissions(document), file.content);
}

RC_GTEST_PROP(Readers, FindTheListedUsers, ()) {
  const auto file = draw_known_file(kSystemForms, gen::user_list_sample);
  RC_CLASSIFY(!file.content.guest_restrictions.empty(), "guest restrictions");
  assert_finds(read_user_list(decoded(file.bytes)), file.content);
}

RC_GTEST_PROP(Readers, FindTheUser, ()) {
  const auto file = draw_known_file(kSystemForms, gen::user_sample);
  RC_CLASSIFY(!file.content.restrictions.empty(), "restrictions");
  RC_CLASSIFY(file.content.partial, "partial");
  assert_finds(read_user(decoded(file.bytes)), file.content);
}

RC_GTEST_PROP(Readers, FindWhatAManifestRequestsOnEachLevel, ()) {
  const ApiLevel api{*rc::gen::element(17, 22, 23, 36)};
  const auto file = draw_known_file(kManifestForms, [api](gen::Random& random, Form form) {
    return gen::manifest_sample(random, form, api);
  });
  const xml::Document document = decoded(file.bytes);
  RC_CLASSIFY(file.content.shared_user.has_value(), "a shared user");
  RC_CLASSIFY(document.root().child("uses-permission-sdk-23") != nullptr, "an sdk-23 tag");
  assert_finds(read_manifest_at(document, api), file.content);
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
  if (form == Form::kAxmlUtf16 || form == Form::kAxmlUtf8)
    return gen::manifest_sample(random, form, kLastApi).document;
  if (form != Form::kText && random.one_in(2)) return gen::typed_document(random);
  if (random.one_in(2)) return gen::user_sample(random, form).document;
  return gen::packages_sample(random).document;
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
