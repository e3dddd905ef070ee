#pragma once

#include "simulator/world/description.hpp"

// What verdicts and remarks call things.
namespace uhfsim {

// "command EB (write)", by the name that `reader`, or else the first reader that has it, knows.
std::string title_of(const CommandChoice& command, std::span<const ReaderSpec> readers,
                     std::optional<ReaderIndex> reader);

// `the fault "drop reply" on records`
std::string title_of(const Fault& fault, std::span<const ReaderSpec> readers);

}  // namespace uhfsim
