// What the decoders and readers of XML files meet besides their result: things that only some
// releases write, that none writes, or that Android's own reader takes in another way.
//
//   xml::Notes notes;
//   const auto document = with_notes::decode(bytes, &notes);
//   const auto user = with_notes::read_user(*document, &notes);
//   if (notes.has(xml::Note::kFalseRestriction)) ...
#pragma once

#include <bitset>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "uidspec/formats/package_files.h"
#include "uidspec/formats/package_listings.h"
#include "uidspec/formats/user_files.h"

namespace uidspec::xml {

enum class Note {
  // In any encoding.
  kAbx,
  kAxml,
  kNoticedCut,     // The file ends where Android's parser throws, as inside a tag.
  kCutBeforeRoot,  // It ends before the root begins.
  kSecondRoot,
  kOutsized,      // Deeper than kMostUsualDepth, or with more than kMostUsualAttributes.
  kOddName,       // A tag or an attribute's name that is no XML name in ASCII. Not in AXML.
  kPrefixedName,  // Such as `android:name`.
  kLoneSurrogate,

  // In text.
  kResaved,             // UTF-16, a byte-order mark, CR CR LF, or a prompt around the XML.
  kCarriageReturn,      // Without the declaration of KXmlSerializer, which ends lines with CR LF.
  kHandWrittenMarkup,   // What no serializer of Android's writes: a comment, 'quotes', `&#x41;`.
  kOtherXmlVersion,     // Than 1.0.
  kOtherEncoding,       // Declared, and not UTF-8.
  kRareEncoding,        // Not built into every common parser, as GBK is not.
  kDisputedName,        // With a letter that only some editions of XML 1.0 allow.
  kForbiddenCharacter,  // One that XML 1.0 does not allow, such as a backspace.
  kRawControl,          // A character below U+0020 as itself, in a value or a text.
  kControlReference,    // The same as a reference: `&#10;`.
  kRawNul,              // In ABX too, whose writers spell it C0 80.

  // In ABX.
  kFourByteCharacter,  // A character beyond U+FFFF, as in UTF-8.
  kSixByteCharacter,   // The same as two surrogates.
  kOddTokens,          // Other tokens than BinaryXmlSerializer writes for this tree: a comment.
  kDoubtfulToken,      // One that Android drops or passes on where the model does otherwise.
  kLateAttribute,      // One that follows a child or a text. It is dropped, as on Android.

  // In AXML.
  kUtf8Pool,
  kNotAsAapt,            // Android reads it, but aapt lays it out in another way.
  kUndeclaredNamespace,  // An attribute's namespace has no chunk around it.
  kReadOtherwise,        // Android refuses a chunk or a string, or finds another value in it.

  // In what a file says.
  kImpossibleName,     // No package, shared user or permission can be called so.
  kImpossibleId,       // No device gives it out.
  kUnusualEntry,       // A part is missing that is always written, or is there that never is.
  kOddValue,           // A number or a truth value that Android would not spell so: `+5`, `TRUE`.
  kDroppedEntry,       // Android leaves it out, as it does a package without a `codePath`.
  kRepeatedEntry,      // Two with one name or one role.
  kReplacedValue,      // Android reads another value: null for an empty name.
  kFatalValue,         // It is in no result, but Android's reader throws on it.
  kNestedAndSkipped,   // A known element inside an unknown one. Android skips it too.
  kNestedAndRead,      // The same, but Android reads it.
  kSdkLibrary,         // A package with `isSdkLibrary` and the id -1.
  kBareGrant,          // An `item` of packages.xml without `granted`.
  kMemberGrants,       // A member of a shared user lists the shared user's grants as its own.
  kDisabledUntilUsed,  // A package has the state 4.
  kNegativeFlags,
  kFalseRestriction,
  kPolicyRestrictions,  // `restrictions` elements in those of the device policy.
  kGuestRestrictions,   // The guests' restrictions in a user's file.
  kUnknownRequestTag,   // `uses-permission-sdk-23`, on a level that does not know it.
  kConditionalRequest,  // The level, the device or the build may leave out what a manifest names.

  kCount,
};

// No file of a device has more.
inline constexpr std::size_t kMostUsualDepth = 16;
inline constexpr std::size_t kMostUsualAttributes = 128;

// Its views are valid for as long as the Document is.
class Notes {
 public:
  // The name of an attribute or the tag of a child, in an element that a reader has read. Releases
  // differ in these: {"package", "publicFlags"} is written from Android 6.
  struct Part {
    std::string_view tag;
    std::string_view name;
  };

  // An attribute of AXML holds a string twice, and this copy differs from the one that is read.
  struct Decoy {
    std::size_t element;  // Its Element::place.
    std::size_t attribute;
    std::string_view text;
  };

  void add(Note note) { met_.set(static_cast<std::size_t>(note)); }
  bool has(Note note) const { return met_.test(static_cast<std::size_t>(note)); }

  std::string first_tag;  // Of text or ABX, even if it is refused later on.
  std::vector<Part> parts;
  std::vector<std::string_view> restriction_keys;  // Those in the result.
  std::int32_t sdk_version = 0;                    // The highest that packages.xml states.
  std::vector<Decoy> decoys;
  std::size_t first_oddity = 0;  // The token or chunk at which a binary file first is not as usual.

 private:
  std::bitset<static_cast<std::size_t>(Note::kCount)> met_;
};

}  // namespace uidspec::xml

// The functions of these names in xml.h and in the headers above. Each also adds to `notes`, unless
// that is null. Nothing is noted of what follows a fault.
namespace uidspec::with_notes {

Result<xml::Document> decode(std::string_view bytes, xml::Notes* notes);
Result<xml::Document> decode_abx(std::string_view bytes, xml::Notes* notes);
Result<xml::Document> decode_axml(std::string_view bytes, xml::Notes* notes);

Result<PackageIds> read_package_ids(const xml::Document& document, xml::Notes* notes);
Result<GrantedPermissions> read_install_permissions(const xml::Document& document,
                                                    xml::Notes* notes);
Result<GrantedPermissions> read_runtime_permissions(const xml::Document& document,
                                                    xml::Notes* notes);
Result<PackageRestrictions> read_package_restrictions(const xml::Document& document,
                                                      xml::Notes* notes);
Result<UserListFile> read_user_list(const xml::Document& document, xml::Notes* notes);
Result<UserFile> read_user(const xml::Document& document, xml::Notes* notes);
Result<ManifestFile> read_manifest_at(const xml::Document& document, ApiLevel api,
                                      xml::Notes* notes);

}  // namespace uidspec::with_notes
