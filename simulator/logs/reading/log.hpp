#pragma once

#include <string>
#include <vector>

#include "protocol/bytes.hpp"
#include "simulator/firmware/time.hpp"

namespace uhfsim {

// Where some of a log's bytes came from.
struct Origin {
    std::size_t offset = 0;    // Of the first, in `Log::bytes`.
    std::size_t line = 0;      // From 1; 0 in a file of raw bytes.
    std::string stamp;         // The latest time, as the log writes it. Empty if it has none.
    Micros time{};             // Since the start. It never falls.
    std::size_t reader = 0;    // Its name's index.
    bool was_ignored = false;  // A journal says that no reader took them.
};

// The bytes that went either way, in their order.
struct Log {
    const Origin& origin_of(ByteView part) const;
    // "line 12, at 09:36:06.578", or "byte 40" in a file of raw bytes.
    std::string place_of(ByteView part) const;

    Bytes bytes;
    std::vector<Origin> origins;
    std::vector<std::string> readers{""};  // Only a journal has names.
    std::vector<std::string> doubts;       // Remarks, each with its place.
    bool is_bare_hex = false;              // It has nothing else, not even a time.
};

// Takes a file as any tool or program writes it, or raw bytes. `source` is what messages call it.
// Throws InputError if it finds no bytes.
Log read_log(std::string_view file, const std::string& source);

}  // namespace uhfsim
