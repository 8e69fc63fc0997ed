// How a decoder or a reader adds to the notes of a caller who may not want any.
#pragma once

#include <algorithm>
#include <string_view>

#include "formats/xml_characters.h"
#include "uidspec/formats/xml_notes.h"

namespace uidspec::xml {

class NoteTaker {
 public:
  explicit NoteTaker(Notes* notes) : notes_(notes) {}

  // False if nobody reads the notes, so that work which only serves them can be left out.
  explicit operator bool() const { return notes_ != nullptr; }
  Notes* operator->() const { return notes_; }

  void add(Note note) const {
    if (notes_ != nullptr) notes_->add(note);
  }
  void add_if(bool is_met, Note note) const {
    if (is_met) add(note);
  }

  // For a tag or an attribute's name in ABX or AXML, which can hold any string.
  void check_name(std::string_view name) const {
    const auto is_name_part = [](char c) { return is_in_class(c, kNamePart); };
    add_if(notes_ != nullptr && (name.empty() || !is_in_class(name.front(), kNameStart) ||
                                 !std::all_of(name.begin(), name.end(), is_name_part)),
           Note::kOddName);
  }

  // After a fault, what is read means nothing.
  void stop() { notes_ = nullptr; }

 private:
  Notes* notes_;
};

}  // namespace uidspec::xml
