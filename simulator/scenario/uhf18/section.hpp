#pragma once

#include "simulator/firmware/uhf18/family.hpp"
#include "simulator/scenario/section.hpp"

namespace uhfsim::uhf18 {

const Section& section();

// These serve uhf288 too.
inline constexpr auto family_keys =
    keys("version", "reserved", "tags_per_frame", "closing_frame", "settings");
// All but `reserved`, whose size differs.
void read_family_keys(const Mapping& section, ParameterTable table, FamilyConfig& config,
                      BaudClaims& baud);
// `usual` takes the settings that were written.
void write_family_keys(const FamilyConfig& config, ParameterTable table, FamilyConfig& usual,
                       KeyWriter& keys);

// samples.cpp
Samples samples();
// `list` is a request for all tags.
void add_family_samples(Samples& all, const std::string& list);

}  // namespace uhfsim::uhf18
