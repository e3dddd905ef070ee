#pragma once

#include "protocol/vi83/commands.hpp"
#include "simulator/firmware/call.hpp"

// These need nothing of the reader but its radio, so its successor uses them too.
namespace uhfsim::vi83 {

// The latest listing of each type of tag.
struct Lists {
    void clear() {
        for (std::vector<TagId>& list : ids) {
            list.clear();
        }
    }

    // Otherwise only a Gen2 entry starts with its count of words.
    bool counts_all_words = false;
    std::array<std::vector<TagId>, tag_types.size()> ids;
};

// listing.cpp. `compares` holds the bytes of `memory` that `mask` selects against those of `data`,
// as big-endian numbers.
bool compares(ByteView memory, Comparison comparison, Byte mask, ByteView data);
Outcome list_gen2(Call& call, Lists& lists);
Outcome list_all(Call& call, Lists& lists, TagType type);
Outcome select_6b(Call& call, Lists& lists);
Outcome list_more(Call& call, Lists& lists, TagType type);

// gen2_commands.cpp
Outcome read(Call& call);
Outcome write(Call& call);
// As `write`, to the tag, bank and address that the first four fields name.
Outcome write_words(Call& call, ByteView data, Password password);
Outcome set_lock(Call& call);
// As `set_lock`, but a code of the other group counts as its twin.
Outcome set_lock_by_either_code(Call& call);
Outcome write_epc(Call& call);
Outcome kill(Call& call);
Outcome set_eas(Call& call);
Outcome eas_alarm(Call& call);
Outcome read_protect(Call& call);
Outcome release_read_protection(Call& call);

// block_commands.cpp
Outcome read_blocks(Call& call, TagType type);
Outcome write_6b(Call& call);
Outcome write_6b_at_any_address(Call& call);
Outcome write_bytewise_6b(Call& call);
Outcome protect_6b(Call& call);
Outcome get_protection_6b(Call& call);
Outcome write_6d(Call& call);
Outcome protect_6d(Call& call);
Outcome get_protection_6d(Call& call);

}  // namespace uhfsim::vi83
