#pragma once

#include <string>
#include <vector>

#include "protocol/a0/record.hpp"
#include "protocol/frame.hpp"

// Frames and records in words, for people.
namespace uhfsim {

struct LabelledField {
    std::string_view name;
    ByteView bytes;
    std::string meaning;    // Empty where the bytes say it all.
    bool is_frame = false;  // Head, length, opcode and checksum, which a summary leaves out.
};

// Its views live as long as the bytes that were explained. The fields cover those bytes, in order.
struct Explanation {
    enum class Kind : Byte { request, reply, record, noise };

    // "a0 request read: device=0 bank=EPC address=2 words=6"
    std::string summary() const;

    Kind kind = Kind::noise;
    ByteView bytes;
    std::string title;
    std::vector<LabelledField> fields;
    std::string problem;  // Empty if the bytes are well-formed.
    bool fits_command = false;
    std::optional<Framing> framing;  // Of a request or a reply.
};

// The framings in which `head` starts a frame, the likeliest first.
std::span<const Framing> framings_with_head(Byte head);

// A request or a reply.
Explanation explain_frame(const Frame& frame);

// Commands that share an opcode have the same reply, so only the request can name it. Does nothing
// unless `reply` is one to `opcode`.
void name_after_request(Explanation& reply, Byte opcode, std::string_view name);
Explanation explain_a0_record(a0::RecordLayout layout, ByteView record);
Explanation explain_vi83_record(ByteView record);

// -215 as "-21.5".
std::string format_tenths(int tenths);

}  // namespace uhfsim
