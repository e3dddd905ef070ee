#pragma once

#include <string_view>

#include "protocol/bytes.hpp"

namespace uhfsim {

// What sets one Gen2 chip apart, from its data sheet.
struct Chip {
    std::string_view name;
    std::uint32_t tid_start = 0;
    std::uint16_t xtid_header = 0;  // Word 2 of the TID, where the chip has one.
    std::size_t epc_words = 0;
    std::size_t tid_words = 0;
    std::size_t user_words = 0;
    bool has_nxp_commands = false;  // EAS and read protection.
    bool sets_umi_bit = false;
    bool has_passwords = true;  // Without them, both are zero and permanently locked.
    bool needs_even_epc_words = false;
};

// The serial number in a default TID.
struct Serial {
    std::uint32_t number = 0;
    // With zeros before it, as in the states that the first release saved.
    bool is_only_at_end = false;
};

inline constexpr std::size_t serial_size = 4;

// The number ends the TID. It also stands in the first four words, as some commands give no more.
TagId default_tid(const Chip& chip, Serial serial);

// The first is the default.
std::span<const Chip> chips();

}  // namespace uhfsim
