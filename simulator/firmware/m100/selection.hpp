#pragma once

#include "protocol/m100/commands.hpp"
#include "tagmodel/gen2_tag.hpp"

namespace uhfsim::m100 {

enum class SelectMode : Byte { always, never, for_tag_commands };

// The Select and the Query of Gen2, which together say which tags take part. Each round and command
// starts with every session's flag at A and SL off, as no flag outlasts a round here.
struct Selection {
    static constexpr std::size_t mask_offset = 7;
    static constexpr std::uint16_t usual_query = 0x1020;

    bool admits(const Gen2Tag& tag, bool is_for_round) const;
    // Whether it may leave a tag out.
    bool is_narrow(bool is_for_round) const;

    // The data of `set_select`. At first it takes every EPC.
    FixedBytes<mask_offset + most_select_bytes> select{
        std::array<Byte, mask_offset>{0x01, 0x00, 0x00, 0x00, 0x20, 0x00, 0x00}};
    SelectMode mode = SelectMode::never;
    std::uint16_t query = usual_query;
};

}  // namespace uhfsim::m100
