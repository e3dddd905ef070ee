#pragma once

#include <functional>
#include <memory>

#include "simulator/firmware/board.hpp"
#include "simulator/firmware/failure.hpp"
#include "simulator/firmware/parameter.hpp"
#include "simulator/firmware/random.hpp"
#include "simulator/firmware/round_timer.hpp"
#include "simulator/firmware/shuffle.hpp"
#include "tagmodel/tag_field.hpp"

namespace uhfsim {

// Takes the place of chance and of `read_rate`, if it is set: the antennas at which a tag answers.
using FixedLuck = std::function<AntennaMask(const Tag& tag)>;

// The part of the world that readers reach by radio.
struct Air {
    TagField tags;
    Random luck;
    Shuffle shuffle;
    // Tags looked at so far. The world reads it to cut long work into slices.
    std::uint64_t effort = 0;
    FixedLuck fixed_luck;
};

struct RadioSettings {
    AntennaMask antennas = 0;
    unsigned power = 0;
    std::string_view selected_by;  // Tells a user how to select another antenna.
};

// All that firmware may touch during one call.
struct Context {
    Micros now;
    CalendarTime calendar;
    Board& board;
    Air& air;
    Outputs& outputs;
    Tear tear;
    // What a command notes for its timing: the tags that it listed, or the bytes that it read or
    // wrote.
    std::size_t amount = 0;
    // A tag command gives the reply that it would, and changes nothing but the reader's latest
    // list.
    bool is_rehearsal = false;
};

class Firmware;

// What one dialect keeps through a restart, and so what its section of a scenario describes.
class DialectConfig {
public:
    virtual ~DialectConfig() = default;

    virtual Framing framing() const = 0;
    virtual std::unique_ptr<Firmware> make_firmware() const = 0;

    // A reader has one rate, which a dialect may also store. This makes that agree with the
    // scenario.
    virtual void agree_with_baud(unsigned /*baud*/) {}
    // The rate that a restart would set, if any.
    virtual std::optional<unsigned> baud_at_restart() const { return std::nullopt; }
    virtual bool has_record_lengths() const { return false; }
    // Whether its records, as it is set, hold a tag's `rssi`; and a tag's `temperature`.
    virtual bool reports_rssi() const { return false; }
    virtual bool reports_temperature() const { return false; }
    // The highest power that it has or that a host can ask for, in the unit of `min_power`.
    virtual unsigned most_power() const = 0;
    virtual std::size_t stored_records() const { return 0; }
};

// Some of a dialect's parameters, for people to look at.
struct SettingsView {
    ParameterTable table;
    Bytes stored;
    Bytes active;            // What the reader goes by meanwhile.
    std::string_view block;  // Its name, if the dialect has several.
};

// One dialect's half of a reader.
class Firmware {
public:
    explicit Firmware(Framing framing) : framing_(framing) {}
    virtual ~Firmware() = default;

    // The stored settings, with every change that the host has made.
    virtual std::shared_ptr<const DialectConfig> config() const = 0;
    virtual std::vector<SettingsView> settings(const Board& board) const = 0;
    virtual std::string_view mode_name() const = 0;
    // Whether rounds are falling.
    virtual bool is_reading() const = 0;
    // Whether it sends nothing unasked, whatever the trigger does.
    virtual bool only_answers() const = 0;
    // Those of its rounds while it reads, or else of its commands.
    virtual RadioSettings radio_settings() const = 0;
    // What its rounds look for.
    virtual TagTypes round_types() const = 0;

    // That of the records which it sends, or would send if it started to read now.
    virtual RecordRoute record_route() const { return {}; }

    Framing framing() const { return framing_; }
    // The device number or address that it replies with.
    virtual Byte address() const = 0;
    // `wanted` is the address of a request, if its format has one.
    virtual bool obeys(std::optional<Byte> wanted) const = 0;
    // Runs the request and appends the reply, whether or not it failed. Some commands have none.
    virtual Outcome answer(const Request& request, Context& context, Bytes& reply) = 0;
    // Appends the reply by which this request would fail with `code`, and runs nothing.
    virtual void refuse(const Request& request, Byte code, Context& context, Bytes& reply) = 0;

    // Records that it sends now go to the client that asked, unless they follow a route.
    virtual void follow_reply(Context& /*context*/) {}

    // Stores one of this dialect's settings from outside. A restart follows.
    virtual void configure(const SettingChange& change, Board& board) = 0;
    // Also at power-up.
    virtual void restart(const Context& context) = 0;
    // A command of any dialect has set the rate.
    virtual void baud_changed(unsigned /*baud*/) {}
    virtual void trigger_changed(const Context& context) = 0;

    // When it next has something to do, or `never`.
    virtual Micros due() const = 0;
    // Does what is due, but leaves out rounds that fall before `rounds_from`.
    virtual void wake(Context& context, Micros rounds_from) = 0;

private:
    Framing framing_;  // No command changes it.
};

}  // namespace uhfsim
