#pragma once

#include "protocol/bit_mask.hpp"
#include "simulator/scenario/document/value.hpp"
#include "simulator/scenario/json.hpp"

// A section's `filter`.
namespace uhfsim {

inline constexpr auto bit_mask_keys = keys("address", "bits", "mask");

BitMask read_bit_mask(const Mapping& filter, std::size_t last_address, std::size_t most_bits);
Json bit_mask_json(const BitMask& mask);

}  // namespace uhfsim
