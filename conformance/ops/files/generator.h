// Device files: mostly sound ones, and some with a single thing wrong.
#pragma once

#include <string>

#include "ops/files/samples.h"
#include "ops/random.h"
#include "uidspec/ids/types.h"

namespace uidspec::gen {

// Most are what a device writes. The others are cut, have a bad id, another root or a DOCTYPE, or
// were saved again on another system. A few in ten thousand are large.
std::string packages_file(Random& random, ApiLevel api);
std::string package_ids_file(Random& random, ApiLevel api);  // The same with few permissions.
std::string runtime_permissions_file(Random& random, ApiLevel api);
std::string user_list_file(Random& random, ApiLevel api);
std::string user_file(Random& random, ApiLevel api);
std::string manifest_file(Random& random, ApiLevel api);
std::string abx_file(Random& random, ApiLevel api);

// `document` with an element that no reader knows, and perhaps such an attribute, as a vendor adds
// them. With `has_decoy`, the element holds a changed copy of a known one.
xml::Document with_unknown_content(Random& random, const xml::Document& document, bool has_decoy);

// `text` as a terminal or an editor leaves it: with a byte-order mark, other line ends, blank
// lines in front, or in UTF-16.
std::string resaved_text(Random& random, const std::string& text);

// `bytes`, or now and then only their start.
std::string sometimes_cut(Random& random, std::string bytes);

}  // namespace uidspec::gen
