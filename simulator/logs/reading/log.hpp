#pragma once

#include <string>
#include <vector>

#include "protocol/bytes.hpp"
#include "simulator/firmware/time.hpp"

namespace uhfsim {

// Where some of a log's bytes came from.
struct Origin {
    std::size_t offset = 0;      // Of the first, in `Log::bytes`.
    std::size_t line = 0;        // Or the packet. From 1; 0 in a file of raw bytes.
    std::string stamp;           // The latest time, as the log writes it. Empty if it has none.
    Micros time{};               // Since the start. It never falls.
    std::size_t reader = 0;      // Its name's index.
    bool was_ignored = false;    // A journal says that no reader took them.
    std::size_t connection = 0;  // Only captures and strace tell several apart.
};

// The bytes that went either way, in their order.
struct Log {
    // `origin` gets its offset here.
    void append(Origin origin, ByteView part);

    const Origin& origin_of(ByteView part) const;
    // "line 12, at 09:36:06.578", or "byte 40" in a file of raw bytes.
    std::string place_of(ByteView part) const;

    // `part`, cut wherever its origin changes.
    std::vector<ByteView> pieces_of(ByteView part) const;
    // All bytes, cut at the breaks.
    std::vector<ByteView> stretches() const;

    Bytes bytes;
    std::vector<Origin> origins;
    std::vector<std::size_t> breaks;       // Offsets in order. No message goes on across one.
    std::vector<std::string> readers{""};  // Only a journal or a capture has names.
    std::vector<std::string> doubts;       // Remarks, each with its place.
    bool is_bare_hex = false;              // It has nothing else, not even a time.
    bool is_journal = false;
    std::string_view unit = "line";  // Or "packet".
};

// Takes a file as any tool or program writes it, or raw bytes. `source` is what messages call it.
// Throws InputError if it finds no bytes.
Log read_log(std::string_view file, const std::string& source);

}  // namespace uhfsim
