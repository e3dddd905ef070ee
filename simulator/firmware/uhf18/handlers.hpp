#pragma once

#include "simulator/firmware/uhf18/family.hpp"

// A handler takes its fields by name, so that it serves every form of its command, and uhf288's
// too.
namespace uhfsim::uhf18 {

// listing.cpp
Outcome list(FamilyCall& call);
Outcome identify(FamilyCall& call);
Outcome select_6b(FamilyCall& call);

// gen2_commands.cpp
Outcome read(Call& call);
Outcome write(Call& call);
Outcome erase(Call& call);
Outcome write_epc(Call& call);
Outcome kill(Call& call);
Outcome set_lock(Call& call);
Outcome read_protect(Call& call);
Outcome release_read_protection(FamilyCall& call);
Outcome get_read_protection(Call& call);
Outcome set_eas(Call& call);
Outcome protect_word(Call& call);

// block_commands.cpp
Outcome identify_6b(Call& call);
Outcome read_6b(Call& call);
Outcome write_6b(Call& call);
Outcome get_protection_6b(Call& call);
Outcome protect_6b(FamilyCall& call);

// reader_commands.cpp
struct Band {
    Byte number = 0;
    Byte highest_channel = 0;
};
inline constexpr std::array<Band, 11> bands{{{0, 62},
                                             {1, 19},
                                             {2, 49},
                                             {3, 31},
                                             {4, 14},
                                             {6, 6},
                                             {7, 11},
                                             {8, 19},
                                             {9, 3},
                                             {10, 11},
                                             {12, 52}}};

// Stores the request's data from the parameter's address on.
Outcome store(FamilyCall& call, const Parameter& first);
// All up to the scan time.
void append_version(FamilyCall& call, unsigned power);
// The band and the first and last channel that the two bytes of a region stand for.
std::array<Byte, 3> region_in(ByteView high_and_low);
// `band` is the dialect's parameter, which tells the bands that it has.
Outcome set_region(FamilyCall& call, const Parameter& band);
Outcome set_baud(Call& call);
Outcome buzzer(Call& call);
Outcome version(FamilyCall& call);
Outcome set_address(FamilyCall& call);
Outcome set_scan_time(FamilyCall& call);
Outcome set_work_mode(FamilyCall& call);
Outcome get_work_mode(FamilyCall& call);
Outcome set_off_delay(FamilyCall& call);

}  // namespace uhfsim::uhf18
