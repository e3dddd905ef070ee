#pragma once

#include "protocol/dialect.hpp"
#include "protocol/text.hpp"

namespace uhfsim {

inline const CommandSet& commands_of(Framing framing) {
    return framing.dialect->commands;
}

// A whole request, to the broadcast address.
Bytes make_request(Framing framing, Byte opcode, ByteView data = {});

// The first thing wrong with a request, in the order in which readers check.
enum class Flaw : Byte { none, bad_checksum, unknown_command, wrong_length, out_of_range };

// A request frame, held against its command's declaration.
struct Request {
    explicit Request(const Frame& received) : frame(received) { check(); }
    Request(Framing framing, ByteView whole) : frame(framing, whole) { check(); }

    std::string_view name() const { return command != nullptr ? command->name : "unknown"; }

    // For a command of several forms. These need a request whose fields are set.
    std::optional<FieldValue> field(std::string_view field_name) const;
    // Zero, and no bytes, where the request's form has no such field.
    std::uint32_t number(std::string_view field_name) const;
    ByteView bytes(std::string_view field_name) const;

    Frame frame;
    const Command* command = nullptr;  // The form that fits, or else the one with most fields.
    FieldValues fields;                // Set if the flaw is `none` or `out_of_range`.
    Flaw flaw = Flaw::none;

private:
    // Sets `command`, `fields` and `flaw`.
    void check();
};

// For a frame that is not sound.
Sentence explain_damage(const Frame& frame);
// Says what is wrong with a request that has a flaw.
Sentence explain_flaw(const Request& request);
// Dialects that share a format are easily taken for each other. Gives the one in which a request
// that is unknown or of a wrong length makes sense, or null.
const Dialect* other_dialect_of(const Request& request);
// For two formats of one dialect.
Sentence explain_wrong_format(const FrameFormat& sent, const FrameFormat& own);

// The likeliest framing in which `bytes` begin with a request. It has no dialect if there is none.
Framing framing_of_request(ByteView bytes);

// Whether `bytes` begin with a whole, well-formed request in this framing.
bool starts_with_request(Framing framing, ByteView bytes);

}  // namespace uhfsim
