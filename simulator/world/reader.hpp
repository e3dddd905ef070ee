#pragma once

#include "simulator/world/wire/switchboard.hpp"

namespace uhfsim {

// One reader in its world: its board and firmware, with faults and the journal around them.
class Reader final : private Outputs {
public:
    // Powers it up. The arguments outlive it.
    Reader(const ReaderSpec& spec, ReaderIndex index, SharedState& shared,
           Switchboard& switchboard);

    const std::string& name() const { return spec_.name; }
    const Board& board() const { return board_; }
    const std::vector<std::unique_ptr<Firmware>>& firmwares() const { return firmwares_; }
    ReaderSpec describe() const;

    bool understands(std::optional<unsigned> client_baud) const;
    // The firmware that takes these bytes for a frame, if any does at the client's rate.
    Firmware* firmware_for(ByteView frame, std::optional<unsigned> client_baud);
    // With no client, the reply goes only to the journal.
    void answer(Firmware& firmware, const Request& request, const std::optional<ClientId>& client);
    // The reply that a tag command would get, with no fault but `error`. See
    // `Context::is_rehearsal`.
    Bytes rehearse(const Request& request, std::optional<Byte> error);

    // Stores the settings, and restarts.
    void configure(const Dialect& dialect, std::span<const SettingChange> changes);
    // It is off for `outage`, and then boots.
    void power_cycle(Micros outage);
    // Why it is deaf and silent; empty while it is neither.
    std::string_view why_down() const;
    bool is_down() const { return up_time_ != never; }
    bool is_asleep() const { return is_asleep_; }
    // Whether the reader is up, and sends nothing unasked.
    bool only_answers() const;
    // Restarts a reader that is asleep.
    void rouse();
    // To every client, and past the faults. Tells whether there was a client.
    bool send_unasked(ByteView bytes);
    void set_trigger(bool high);
    void connect_antennas(AntennaMask antennas) { board_.connected_antennas = antennas; }
    // Does what is due, but leaves out rounds that fall before `rounds_from`.
    void wake(Micros rounds_from);

private:
    Routing send_record(const RecordView& record) override;
    void send_wiegand(const WiegandBits& bits, PulseTiming timing, std::string_view tag) override;
    void relay_switched(unsigned relay, bool closed) override;
    void beep() override;
    void fall_asleep() override;
    bool admit_round() override;
    void explain_silence(const Sentence& why) override;
    void note(const Sentence& doubt) override;
    void explain_setting(const Sentence& why) override;

    bool is_running() const { return !is_down() && !is_asleep_; }
    void start_firmware();
    void spread_new_baud();
    void boot_until(Micros time);
    inline void after_reply(Firmware& firmware, const std::optional<ClientId>& client);
    Context context();
    Port port() const;
    // The rate at which its records leave; zero if they take no time.
    unsigned paced_baud() const;
    std::span<const Fault* const> fire_faults(const Request* request, ByteView id = {});
    [[gnu::cold]] void log_firing(const Fault& fault, const Request* request);
    // When a command that takes `duration` is done, after those that came before it.
    Micros take_turn(Micros duration, std::optional<ClientId> client);
    // Applies the faults, and journals what the host is to get of `event`.
    void finish_message(Event& event, std::span<const Fault* const> faults);
    [[gnu::cold]] void log_troubled_message(Event event);
    void account_for(const SentMessage& sent);
    void schedule();

    const ReaderSpec& spec_;
    SharedState& shared_;
    Switchboard& switchboard_;
    Board board_;
    std::vector<std::unique_ptr<Firmware>> firmwares_;
    std::optional<ClientId> asker_;  // While records are for it alone.
    Micros busy_until_{};
    Micros records_end_{};  // When the last record will have left, under `pace`.
    bool has_noted_slow_wire_ = false;
    bool is_asleep_ = false;
    Micros power_time_{};     // When power last came back, or will.
    Micros up_time_ = never;  // When a boot that is under way ends.
    OutgoingMessage message_;
};

}  // namespace uhfsim
