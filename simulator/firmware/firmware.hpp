#pragma once

#include "simulator/firmware/board.hpp"
#include "simulator/firmware/failure.hpp"
#include "simulator/firmware/random.hpp"
#include "simulator/firmware/round_timer.hpp"
#include "tagmodel/tag_field.hpp"

namespace uhfsim {

// The part of the world that readers reach by radio.
struct Air {
    TagField tags;
    Random luck;
    // Tags looked at so far. The world reads it to cut long work into slices.
    std::uint64_t effort = 0;
};

// All that firmware may touch during one call.
struct Context {
    Micros now;
    CalendarTime calendar;
    Board& board;
    Air& air;
    Outputs& outputs;
    Tear tear;
};

// One dialect's half of a reader.
class Firmware {
public:
    virtual ~Firmware() = default;

    virtual Framing framing() const = 0;
    // The device number or address that it replies with.
    virtual Byte address() const = 0;
    virtual bool obeys(const Frame& frame) const = 0;

    // Runs the request and appends the reply, whether or not it failed.
    virtual Outcome answer(const Request& request, Context& context, Bytes& reply) = 0;
    // Appends the reply by which this request would fail with `code`, and runs nothing.
    virtual void refuse(const Request& request, Byte code, Bytes& reply) const = 0;

    // Also at power-up.
    virtual void restart(const Context& context) = 0;
    // A command of any dialect has set the rate.
    virtual void baud_changed(unsigned /*baud*/) {}
    virtual void trigger_changed(const Context& context) = 0;
    virtual void run_round(Context& context) = 0;
    virtual RoundTimer& rounds() = 0;
    // Whether it sends nothing unasked, whatever the trigger does.
    virtual bool only_answers() const = 0;
};

}  // namespace uhfsim
