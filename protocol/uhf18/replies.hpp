#pragma once

#include "protocol/request.hpp"
#include "protocol/uhf18/commands.hpp"

// How to read the frames of a uhf18 or uhf288 reader. `Dialect` says what each function is for.
namespace uhfsim::uhf18 {

inline Status status_of(const Frame& frame) {
    return Status{frame.data[0]};
}

inline constexpr std::array other_replies{
    Command{.opcode = refusal_opcode, .name = "refusal"},
    Command{.opcode = record_opcode, .name = "record", .reply = {field::rest("data")}}};

Byte no_tag_error(const Command& command);
const Layout* success_layout(const Frame& frame);
Answer answer_to(const Request* request, const Frame& frame);
bool label_reply(const Frame& frame, Explanation& explanation);

}  // namespace uhfsim::uhf18
