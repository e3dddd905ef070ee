#include "tagmodel/chip.hpp"

namespace uhfsim {
namespace {

// clang-format off
constexpr std::array all_chips{
    Chip{.name = "generic", .tid_start = 0xE2000000, .epc_words = 31, .tid_words = 6,
         .user_words = 32, .has_nxp_commands = true},
    Chip{.name = "monza-4qt", .tid_start = 0xE2801105, .xtid_header = 0x2000, .epc_words = 8,
         .tid_words = 6, .user_words = 32, .sets_umi_bit = true},
    Chip{.name = "monza-r6", .tid_start = 0xE2801160, .xtid_header = 0x2000, .epc_words = 6,
         .tid_words = 6, .user_words = 0, .has_passwords = false, .needs_even_epc_words = true},
    Chip{.name = "higgs-3", .tid_start = 0xE2003412, .epc_words = 6, .tid_words = 6,
         .user_words = 32},
    Chip{.name = "ucode-g2xm", .tid_start = 0xE2006003, .epc_words = 15, .tid_words = 4,
         .user_words = 32, .has_nxp_commands = true},
    Chip{.name = "ucode-g2il", .tid_start = 0xE2006806, .epc_words = 8, .tid_words = 4,
         .user_words = 0, .has_nxp_commands = true},
};
// clang-format on

}  // namespace

TagId default_tid(const Chip& chip, Serial serial) {
    TagId tid;
    tid.append_big_endian(chip.tid_start, sizeof chip.tid_start);
    if (tid.size() + serial_size < chip.tid_words * bytes_per_word) {
        if (serial.is_only_at_end) {
            tid.append_big_endian(0, serial_size);
        } else if (chip.xtid_header != 0) {
            tid.append_big_endian(chip.xtid_header, bytes_per_word);
            tid.append_big_endian(serial.number, bytes_per_word);
        } else {
            tid.append_big_endian(serial.number, serial_size);
        }
    }
    tid.append_big_endian(serial.number, serial_size);
    return tid;
}

std::span<const Chip> chips() {
    return all_chips;
}

}  // namespace uhfsim
