#include "simulator/firmware/vi83/replies.hpp"

namespace uhfsim::vi83 {

Failure busy_reading() {
    return Failure(Cause::wrong_mode, "automatic reading is on; command 0F with 00 turns it off");
}

bool ReplyingFirmware::obeys(std::optional<Byte> wanted) const {
    return !wanted || is_broadcast(*wanted) || wanted == address();
}

Outcome ReplyingFirmware::answer(const Request& request, Context& context, Bytes& reply) {
    // Taken first: a new address holds only from after the reply.
    const FrameHeader header{request.frame.framing, success_head, request.frame.opcode(),
                             address()};
    FrameBuffer data;
    Outcome outcome = run(request, context, data);
    if (outcome) {
        refuse(request, error_for(outcome->cause, request), context, reply);
    } else {
        append_frame(reply, header, data);
    }
    return outcome;
}

void ReplyingFirmware::refuse(const Request& request, Byte code, Context& /*context*/,
                              Bytes& reply) {
    append_frame(reply, {request.frame.framing, failure_head, request.frame.opcode(), address()},
                 std::array{code});
}

}  // namespace uhfsim::vi83
