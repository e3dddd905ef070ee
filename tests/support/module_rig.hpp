#pragma once

#include <numeric>

#include "tests/support/rig.hpp"

namespace uhfsim::test {

// An m100 module. The rig works out lengths and checksums by itself. A body is a command and its
// data.
class ModuleRig : public Rig {
public:
    explicit ModuleRig(std::string_view rest, std::string_view reader = "")
        : Rig(concat("readers: [{dialect: m100, ", reader, "}]\n", rest)) {}

    static std::string frame(int type, std::string_view body) {
        Bytes bytes = hex(body);
        const std::size_t length = bytes.size() - 1;
        bytes.insert(bytes.begin() + 1, {low_byte(length >> 8), low_byte(length)});
        bytes.insert(bytes.begin(), low_byte(type));
        const Byte sum = low_byte(std::accumulate(bytes.begin(), bytes.end(), 0));
        return concat("BB ", to_spaced_hex(bytes), " ", HexByte{sum}, " 7E");
    }

    void gives(std::string_view request, std::string_view reply) {
        exchange(frame(0, request), frame(1, reply));
    }
};

}  // namespace uhfsim::test
