// Finds the uids in the activity manager's lines of the event log (`logcat -b events`), whose
// fields have no names.
#pragma once

#include <vector>

#include "explain/mentions.h"

namespace uidspec {

// For `am_proc_start: [0,4100,10141,org.sample.notes,...]`, 10141. In order and with repeats.
std::vector<Mention> find_event_uids(const PastedText& text);

}  // namespace uidspec
