#pragma once

#include <string>
#include <vector>

#include "protocol/command.hpp"
#include "protocol/frame.hpp"

// Frames and records in words, for people.
namespace uhfsim {

struct LabelledField {
    // The GS1 URN, if the field is an EPC that has one. Otherwise empty.
    std::string urn() const;

    std::string_view name;
    ByteView bytes;
    std::string meaning;         // Empty where the bytes say it all.
    bool is_frame = false;       // Head, length, opcode and checksum, which a summary leaves out.
    bool is_one_of_two = false;  // Only the request tells which of its opcode's forms this is of.
};

enum class MessageKind : Byte { request, reply, record, noise };

// Its views live as long as the bytes that were explained. The fields cover those bytes, in order.
struct Explanation {
    using Kind = MessageKind;

    // The title, then the fields: "...: device=0, bank=EPC, address=2, words=6"
    std::string summary() const;

    Kind kind = Kind::noise;
    ByteView bytes;
    std::string title;
    std::vector<LabelledField> fields;
    std::string problem;  // Empty if the bytes are well-formed.
    bool fits_command = false;
    std::optional<Framing> framing;  // Of a frame.
    bool goes_on = false;            // More frames of the same reply may follow.
};

Explanation explain_frame(const Frame& frame, MessageKind kind);

// Commands that share an opcode have the same reply, so only the request can name it. Does nothing
// unless `reply` is one to `opcode`.
void name_after_request(Explanation& reply, Byte opcode, std::string_view name);

// The rest is for the dialects. These two give false, and add nothing, if the bytes do not fit.
bool label_data(const Layout& layout, ByteView data, Explanation& explanation);
bool label_success(const Frame& frame, Explanation& explanation);
// "05 (no tag)". An empty `meaning` is for a code that nobody is known to send.
void label_code(std::string_view name, ByteView code, std::string_view meaning,
                Explanation& explanation);
// `covered` is a head, the fields of `layout`, and a byte that makes them sum to zero.
Explanation explain_record(std::string title, const Layout& layout, ByteView covered);

// -215 as "-21.5".
std::string format_tenths(int tenths);

}  // namespace uhfsim
