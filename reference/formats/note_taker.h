// How a decoder or a reader adds to the notes of a caller who may not want any.
#pragma once

#include <cstddef>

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

  // Call it after each token or chunk of a binary file, with where that starts.
  void passed(std::size_t place) const {
    if (notes_ == nullptr || notes_->first_oddity != 0) return;
    for (const Note note :
         {Note::kOddTokens, Note::kDoubtfulToken, Note::kLateAttribute, Note::kLoneSurrogate,
          Note::kNotAsAapt, Note::kReadOtherwise, Note::kUndeclaredNamespace}) {
      if (notes_->has(note)) notes_->first_oddity = place;
    }
  }

  // After a fault, what is read means nothing.
  void stop() { notes_ = nullptr; }

 private:
  Notes* notes_;
};

}  // namespace uidspec::xml
