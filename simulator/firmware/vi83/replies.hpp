#pragma once

#include "protocol/vi83/commands.hpp"
#include "simulator/firmware/firmware.hpp"

namespace uhfsim::vi83 {

Failure busy_reading();

// How this family of readers is addressed, and frames its replies.
class ReplyingFirmware : public uhfsim::Firmware {
public:
    using uhfsim::Firmware::Firmware;

    bool obeys(std::optional<Byte> wanted) const final;
    Outcome answer(const Request& request, Context& context, Bytes& reply) final;
    void refuse(const Request& request, Byte code, Context& context, Bytes& reply) final;

protected:
    // `data` is that of the reply.
    virtual Outcome run(const Request& request, Context& context, FrameBuffer& data) = 0;
    virtual Byte error_for(Cause cause, const Request& request) const = 0;
};

}  // namespace uhfsim::vi83
