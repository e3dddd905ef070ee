#pragma once

#include "tests/support/rig.hpp"

namespace uhfsim::test {

// A uhf18 or uhf288 reader at address 0. The rig works out lengths and CRCs by itself.
class CrcRig : public Rig {
public:
    // `section` goes into the dialect's mapping; `rest` is the rest of the scenario.
    CrcRig(std::string_view dialect, std::string_view rest, std::string_view section = "")
        : Rig(concat("readers: [{dialect: ", dialect, ", ", dialect, ": {", section, "}}]\n",
                     rest)) {}

    // Each body starts with its command, and "|" parts two frames.
    static std::string frames(std::string_view bodies) {
        const std::size_t end = bodies.find('|');
        Bytes bytes = hex(concat("00 00 ", bodies.substr(0, end)));
        bytes[0] = low_byte(bytes.size() + 1);
        unsigned crc = 0xFFFF;
        for (const Byte byte : bytes) {
            crc ^= byte;
            for (int bit = 0; bit < 8; ++bit) {
                crc = (crc >> 1) ^ ((crc & 1) != 0 ? 0x8408 : 0);
            }
        }
        bytes.insert(bytes.end(), {low_byte(crc), low_byte(crc >> 8)});
        return to_spaced_hex(bytes) +
               (end == std::string_view::npos ? "" : " " + frames(bodies.substr(end + 1)));
    }

    void gives(std::string_view request, std::string_view replies) {
        exchange(frames(request), frames(replies));
    }
    // `rest` is the status and the data.
    void answers(std::string_view request, std::string_view rest) {
        gives(request, concat(request.substr(0, 2), " ", rest));
    }
};

}  // namespace uhfsim::test
