#pragma once

#include "simulator/logs/exchanges/contents.hpp"

// The tags that a reply or a record tells of, in any dialect.
namespace uhfsim {

struct ShownTag {
    TagId id;
    AntennaMask antennas = all_antennas;    // One of these saw it.
    bool is_fitted = false;                 // The ID may have been cut, or padded with zeros.
    std::optional<std::size_t> tid_offset;  // If `id` is these bytes of the TID, and no EPC.
    std::optional<Byte> rssi;
    ByteView pc;  // Of the log's bytes. Empty unless the reader tells it.
};

// All of them, for a number that is no antenna's.
AntennaMask antenna_named(unsigned number);

struct ShownTags {
    std::vector<ShownTag> tags;
    std::size_t total = 0;       // A long list has more than one reply holds.
    bool is_miscounted = false;  // The reply's count cannot be right, and `total` ignores it.
};

// Whether a reply to the request tells of tags at all; and whether of all that were seen.
bool shows_tags(const Request& request);
bool lists_tags(const Request& request);
// Whether a listing leaves out some of the tags that are seen, by a mask or by their sessions.
bool is_selective(const Request& request);

ShownTags tags_shown(const Request& request, ByteView reply);
std::vector<ShownTag> tags_in(const Explanation& message);
bool looks_like(const Tag& tag, const ShownTag& shown);

// The bytes of a reply that do not come by chance: all but its checksums and signal strengths.
Bytes steady_bytes(const Request& request, ByteView reply);

}  // namespace uhfsim
