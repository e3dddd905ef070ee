#pragma once

#include "simulator/firmware/vi83/device.hpp"
#include "simulator/scenario/document/value.hpp"
#include "simulator/scenario/key_writer.hpp"

// The whitelist and the stored records in a scenario.
namespace uhfsim::vi83 {

void read_stores(const Mapping& section, Config& config);
void write_stores(const Config& config, KeyWriter& keys);

}  // namespace uhfsim::vi83
