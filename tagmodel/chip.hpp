#pragma once

#include <string_view>

#include "protocol/bytes.hpp"

namespace uhfsim {

// What sets one Gen2 chip apart, from its data sheet.
struct Chip {
    std::string_view name;
    std::uint32_t tid_start = 0;
    std::size_t epc_words = 0;
    std::size_t tid_words = 0;
    std::size_t user_words = 0;
    bool has_nxp_commands = false;  // EAS and read protection.
    bool sets_umi_bit = false;
    bool has_passwords = true;  // Without them, both are zero and permanently locked.
    bool needs_even_epc_words = false;
};

// The first is the default.
std::span<const Chip> chips();

}  // namespace uhfsim
