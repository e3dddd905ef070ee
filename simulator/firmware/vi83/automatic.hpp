#pragma once

#include "protocol/vi83/record.hpp"
#include "simulator/firmware/vi83/device.hpp"

namespace uhfsim::vi83 {

using CardNumber = FixedBytes<card_number_size>;

// By the bits of `tag_types`.
TagTypes chosen_types(Byte bits);
// `source` is a part of the tag's memory.
CardNumber card_number_of(const Tag& tag, ByteView source, std::size_t start);

// Turning it on starts the count of rounds afresh.
void set_automatic(Device& device, bool on, const Context& context);
void follow_trigger(Device& device, const Context& context);
TagTypes round_types_of(const Device& device);
void run_round(Device& device, Context& context);

}  // namespace uhfsim::vi83
