#pragma once

#include "protocol/frame.hpp"

namespace uhfsim {

// Of the first frame that fits only one of the dialects of its family. It has no dialect if there
// is none.
Framing first_proven_framing(ByteView stream);

}  // namespace uhfsim
