#pragma once

#include "simulator/firmware/firmware.hpp"
#include "simulator/scenario/document/value.hpp"
#include "simulator/scenario/samples.hpp"

namespace uhfsim {

class KeyWriter;

// What the sections of one reader say of its baud rate.
struct BaudClaims {
    std::optional<unsigned> stated;  // `baud` may not differ from it.
    unsigned usual = default_baud;   // If nothing states one.
    unsigned least = 0;
};

// All that the scenario knows of one dialect. Its section of a reader has the dialect's name.
struct Section {
    const Dialect& dialect;
    Names keys;
    ParameterTable settings;
    std::string_view schema;  // JSON, to which `settings` is added.

    std::shared_ptr<DialectConfig> (*read)(const Mapping& section, BaudClaims& baud);
    // `config` is one that `read` made, or its firmware's.
    void (*write)(const DialectConfig& config, unsigned baud, KeyWriter& keys);
    Samples (*samples)();
};

std::span<const Section* const> sections();
const Section& section_of(const Dialect& dialect);
// Those of `dialect: both`.
std::span<const Section* const> usual_sections();
inline constexpr std::string_view usual_dialect_name = "both";

}  // namespace uhfsim
