#pragma once

#include <optional>

#include "simulator/logs/reading/log.hpp"

namespace uhfsim {

// The readers' TCP and UDP traffic in a pcap or pcapng file; empty if `file` is neither. Throws
// InputError if the capture has no such traffic, or has not kept it whole.
std::optional<Log> read_capture_log(ByteView file, const std::string& source);

}  // namespace uhfsim
