#include "simulator/firmware/m100/selection.hpp"

namespace uhfsim::m100 {
namespace {

// Select names a session's flag by the session's number, and SL by the next.
constexpr unsigned sl_flag = 4;
constexpr unsigned no_flag = 8;

// For each action from 0 up, a bit that says whether the flag turns: to B, or to on.
struct Turns {
    Byte if_it_matches;
    Byte if_not;
};
constexpr Turns session_turns{0b0011'1000, 0b1000'0101};
constexpr Turns sl_turns{0b0000'1011, 0b1101'0000};

enum class Sel : Byte { all, all_too, needs_sl_off, needs_sl_on };

constexpr unsigned bits_of(unsigned value, unsigned lowest, unsigned count) {
    return (value >> lowest) & ((1U << count) - 1);
}

bool select_applies(SelectMode mode, bool is_for_round) {
    return mode == SelectMode::always || (mode == SelectMode::for_tag_commands && !is_for_round);
}

// The flag that the Select turns in this tag, or `no_flag`.
unsigned turned_flag(ByteView select, const Gen2Tag& tag) {
    const unsigned flag = bits_of(select[0], 5, 3);
    const unsigned action = bits_of(select[0], 2, 3);
    const Bank bank{low_byte(bits_of(select[0], 0, 2))};
    if (bank == Bank::reserved || flag > sl_flag) {
        return no_flag;
    }
    const std::uint32_t pointer = big_endian(select.subspan(1, sizeof(std::uint32_t)));
    const ByteView mask = select.subspan(Selection::mask_offset);
    const std::size_t bits =
        std::min<std::size_t>(select[1 + sizeof pointer], mask.size() * bits_per_byte);
    const Turns& turns = flag == sl_flag ? sl_turns : session_turns;
    const Byte by_action =
        tag.holds_mask(bank, pointer, bits, mask) ? turns.if_it_matches : turns.if_not;
    return bits_of(by_action, action, 1) != 0 ? flag : no_flag;
}

}  // namespace

bool Selection::admits(const Gen2Tag& tag, bool is_for_round) const {
    const unsigned turned = select_applies(mode, is_for_round) ? turned_flag(select, tag) : no_flag;
    const Sel sel{low_byte(bits_of(query, 10, 2))};
    const unsigned session = bits_of(query, 8, 2);
    const bool wants_b = bits_of(query, 7, 1) != 0;
    const bool suits_sel =
        sel < Sel::needs_sl_off || (turned == sl_flag) == (sel == Sel::needs_sl_on);
    return suits_sel && (turned == session) == wants_b;
}

bool Selection::is_narrow(bool is_for_round) const {
    return select_applies(mode, is_for_round) || query != usual_query;
}

}  // namespace uhfsim::m100
