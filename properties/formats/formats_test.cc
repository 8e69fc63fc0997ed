// Laws of the decoders, the writers and the readers.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <string>
#include <tuple>

#include "drawn.h"
#include "ops/files/generator.h"
#include "uidspec/formats/line_files.h"
#include "uidspec/formats/package_files.h"
#include "uidspec/formats/user_files.h"
#include "uidspec/formats/xml.h"

namespace uidspec {
namespace gen {

// How RapidCheck prints a counterexample.
void showValue(const Node& node, std::ostream& out) { out << encode(node, Form::kText); }

}  // namespace gen

namespace {

enum class FileKind { kUser, kUserList, kPackages, kRuntimePermissions, kManifest, kAnyAbx };

using gen::Form;
using gen::Node;

struct TreeFile {
  FileKind kind;
  Form form;
  Node root;
};

void showValue(const TreeFile& file, std::ostream& out) {
  out << "form " << static_cast<int>(file.form) << " of\n";
  showValue(file.root, out);
}

TreeFile draw_file(std::initializer_list<FileKind> kinds) {
  return *drawn([list = std::vector(kinds)](gen::Random& random) {
    const FileKind kind = random.pick(list);
    if (kind == FileKind::kAnyAbx)
      return TreeFile{kind, Form::kAbx, gen::any_typed_tree(random, 3)};
    if (kind == FileKind::kManifest) {
      const Form form = random.pick({Form::kText, Form::kAxmlUtf16, Form::kAxmlUtf8});
      return TreeFile{kind, form, gen::manifest_tree(random, form == Form::kText)};
    }
    const Form form = random.pick({Form::kText, Form::kAbx, Form::kAbxSurrogates});
    const std::vector trees{gen::user_tree, gen::user_list_tree, gen::packages_tree,
                            gen::runtime_permissions_tree};
    return TreeFile{kind, form, trees[static_cast<int>(kind)](random)};
  });
}

TreeFile draw_any_file() {
  return draw_file({FileKind::kUser, FileKind::kUserList, FileKind::kPackages,
                    FileKind::kRuntimePermissions, FileKind::kManifest, FileKind::kAnyAbx});
}

Node decoded(const std::string& bytes) {
  const Result<xml::Document> document = xml::decode(bytes);
  if (!document) RC_FAIL(document.error().message);
  return gen::to_node(document->root());
}

// `node` with every value as a string, which is all that text keeps.
Node untyped(Node node) {
  for (gen::Field& field : node.fields) {
    field = {field.name, xml::Attribute{field.name, field.bytes, field.type}.spelled()};
  }
  for (Node& child : node.children) child = untyped(std::move(child));
  return node;
}

// Keeps RC_ASSERT from printing values that it has no printer for.
template <typename T>
bool same(const T& a, const T& b) {
  return a == b;
}

template <typename T>
std::optional<T> if_read(const Result<T>& result) {
  return result ? std::optional(*result) : std::nullopt;
}

// What every reader makes of a file.
auto readings(const std::string& bytes) {
  const xml::Document document = xml::decode(bytes).value();
  auto all =
      std::tuple(if_read(read_package_ids(document)), if_read(read_install_permissions(document)),
                 if_read(read_runtime_permissions(document)), if_read(read_user_list(document)),
                 if_read(read_user(document)), if_read(read_manifest(document)));
  RC_ASSERT(!same(all, decltype(all){}));
  return all;
}

RC_GTEST_PROP(Formats, WriteThenReadIsTheIdentity, ()) {
  const TreeFile file = draw_any_file();
  RC_ASSERT(decoded(gen::encode(file.root, file.form)) ==
            (file.form == Form::kText ? untyped(file.root) : file.root));
}

RC_GTEST_PROP(Formats, AnyCharactersSurviveText, ()) {
  const auto pieces = rc::gen::container<std::vector<std::string>>(rc::gen::element<std::string>(
      "a", " ", "\t", "\n", "\r", "<", "&", "\"", "'", "]]>", "&amp;", "<!--", "é", "😀"));
  std::string text = *rc::gen::element<std::string>("x", " ", "\n");
  for (const std::string& piece : *pieces) text += piece;
  const Node root{"a", {{"v", text}}, {{"b", {}, {}, text}}, text + "."};
  RC_ASSERT(decoded(gen::encode(root, Form::kText)) == root);
}

RC_GTEST_PROP(Formats, TextAndAbxReadTheSame, ()) {
  const Node root = draw_file({FileKind::kUser, FileKind::kUserList, FileKind::kPackages,
                               FileKind::kRuntimePermissions})
                        .root;
  const std::string text = gen::encode(root, Form::kText);
  for (const Form form : {Form::kAbx, Form::kAbxSurrogates}) {
    const std::string binary = gen::encode(root, form);
    RC_ASSERT(untyped(decoded(binary)) == decoded(text));
    RC_ASSERT(same(readings(binary), readings(text)));
  }
}

RC_GTEST_PROP(Formats, NoCutGivesAnotherTree, ()) {
  const TreeFile file = draw_any_file();
  const std::string bytes = gen::encode(file.root, file.form);
  const Node whole = decoded(bytes);
  // Every cut near the end, and some forty others.
  for (std::size_t lost = 1; lost <= bytes.size(); lost += lost < 30 ? 1 : bytes.size() / 40 + 1) {
    const Result<xml::Document> cut =
        xml::decode(std::string_view(bytes).substr(0, bytes.size() - lost));
    if (cut) {
      RC_ASSERT(gen::to_node(cut->root()) == whole);
    } else {
      RC_ASSERT(cut.error().code == ErrorCode::kMalformed);
    }
  }
}

RC_GTEST_PROP(Formats, UnknownContentChangesNothing, ()) {
  const TreeFile file = draw_file({FileKind::kUser, FileKind::kUserList, FileKind::kPackages,
                                   FileKind::kRuntimePermissions, FileKind::kManifest});
  const Node extended = *drawn([file](gen::Random& random) {
    Node root = file.root;
    gen::add_unknown_content(random, root);
    return root;
  });
  RC_ASSERT(extended != file.root);
  RC_ASSERT(same(readings(gen::encode(extended, file.form)),
                 readings(gen::encode(file.root, file.form))));
}

std::string draw_brought(const std::string& text) {
  return *drawn([text](gen::Random& random) { return gen::resaved_text(random, text); });
}

RC_GTEST_PROP(Formats, XmlAsBroughtReadsAsClean, ()) {
  const std::string text =
      gen::encode(draw_file({FileKind::kUser, FileKind::kPackages}).root, Form::kText);
  RC_ASSERT(decoded(draw_brought(text)) == decoded(text));
}

}  // namespace
}  // namespace uidspec
