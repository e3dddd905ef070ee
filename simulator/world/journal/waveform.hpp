#pragma once

#include "simulator/world/journal/journal.hpp"

namespace uhfsim {

// A reader's Wiegand lines D0 and D1 as a Value Change Dump, from the events that the journal
// keeps. The lines idle high. A card that finds them busy is sent after the one before it.
std::string wiegand_vcd(const Journal& journal, ReaderIndex reader);

}  // namespace uhfsim
