#pragma once

#include "protocol/uhf18/dialect.hpp"
#include "simulator/firmware/call.hpp"
#include "simulator/firmware/repeat_filter.hpp"
#include "simulator/firmware/uhf18/parameters.hpp"

// What uhf18 and its successor have in common: how they are addressed, reply, and time their
// rounds.
namespace uhfsim::uhf18 {

struct FamilyConfig : DialectConfig {
    explicit FamilyConfig(ParameterTable table) : eeprom(default_eeprom(table)) {}

    void agree_with_baud(unsigned baud) final;
    bool has_record_lengths() const final { return true; }

    Eeprom eeprom;
    std::array<Byte, 4> version{};
    FixedBytes<4> reserved;
    Byte tags_per_frame = UINT8_MAX;
    bool closing_frame = false;
};

// A reply's last frame is what `status` and `data` hold when the handler returns.
struct FamilyCall : Call {
    // Sends `data` as a frame before the last.
    void send_frame(Status early);

    FamilyConfig& config;
    Bytes& reply;
    FrameHeader header;
    Status status = Status::ok;
    bool replies_though_it_fails = false;  // As a list does that is empty but well-formed.
};

// What automatic reading keeps from round to round.
struct Rounds {
    RoundTimer timer;
    RepeatFilter repeat_filter;
    SilenceNotes silence;
    Bytes record;  // Used again and again, so that its buffer is.
};

class FamilyFirmware : public uhfsim::Firmware {
public:
    using uhfsim::Firmware::Firmware;

    std::string_view mode_name() const final { return setting::mode.choice_name(eeprom()); }
    bool is_reading() const final { return rounds_.timer.next() != never; }
    bool only_answers() const final { return setting::mode.as<Mode>(eeprom()) == Mode::command; }
    TagTypes round_types() const final;
    Byte address() const final { return setting::address.value(eeprom()); }
    bool obeys(std::optional<Byte> wanted) const final;

    Outcome answer(const Request& request, Context& context, Bytes& reply) final;
    void refuse(const Request& request, Byte code, Context& context, Bytes& reply) final;

    void configure(const SettingChange& change, Board& board) final;
    void restart(const Context& context) override;
    void baud_changed(unsigned baud) final { stored().agree_with_baud(baud); }
    void trigger_changed(const Context& context) final;
    Micros due() const final { return rounds_.timer.next(); }
    void wake(Context& context, Micros rounds_from) final;

protected:
    virtual FamilyConfig& stored() = 0;
    virtual const Eeprom& eeprom() const = 0;
    virtual bool works_while_reading(const Command& command) const = 0;
    virtual bool checks_antenna() const { return false; }
    // The command is known and allowed, but may have a wrong length or a field out of range.
    virtual Outcome run(FamilyCall& call) = 0;
    virtual Micros interval() const = 0;
    virtual void run_round(Rounds& rounds, Context& context) = 0;

    // Empties the repeat filter, and counts the rounds from now.
    void start_reading(const Context& context);

private:
    Outcome admit(const Request& request) const;
    void append_failure(const Request& request, Status status, TagError error, Bytes& reply) const;

    Rounds rounds_;
};

// Whether the tag is to be reported now, as far as the repeat filter goes.
bool passes_repeat_filter(Rounds& rounds, const Eeprom& eeprom, const Tag& tag, Micros now);
void beep_for_read(const Eeprom& eeprom, Outputs& outputs);
// `data` starts with the status. `tag` is null for a record that tells of none.
void send_record(Rounds& rounds, const FamilyConfig& config, ByteView data, const Tag* tag,
                 Outputs& outputs);

}  // namespace uhfsim::uhf18
