#pragma once

#include <optional>
#include <vector>

#include "protocol/bytes.hpp"
#include "simulator/firmware/time.hpp"

namespace uhfsim {

struct CapturedPacket {
    Micros time{};  // Since 1970.
    std::uint32_t link_type = 0;
    ByteView bytes;
};

struct CaptureFile {
    std::vector<CapturedPacket> packets;
    bool is_cut = false;  // It ends in the middle of a packet.
};

// Empty if `file` is neither pcap nor pcapng. The result lives as long as `file`.
std::optional<CaptureFile> read_capture_file(ByteView file);

}  // namespace uhfsim
