#pragma once

#include "simulator/world/actions/carries.hpp"
#include "simulator/world/actions/dry_run.hpp"
#include "simulator/world/actions/timeline.hpp"
#include "simulator/world/reader.hpp"

namespace uhfsim {

// Readers, tags, links and a clock: bytes and time go in, bytes and events come out. It touches no
// socket, file or system clock, so the same description and input always give the same output.
//
// The calls that could run long do a slice of the work and say so, to let the caller serve others.
class World {
public:
    // `description` has passed a DryRun. `today` is where a real clock starts if it does not
    // say.
    World(Description description, CalendarTime today);
    World(const World&) = delete;
    World& operator=(const World&) = delete;
    ~World() = default;

    Switchboard& switchboard() { return switchboard_; }
    const Switchboard& switchboard() const { return switchboard_; }
    // Takes bytes from the front of `input`; call again for what is left.
    void receive(ClientId client, ByteView& input);
    // Gives a reader a request in its own framing, past every link. The reply is in the journal.
    void ask(ReaderIndex reader, const Request& request);

    // Whether a reader on this link picks the UDP client of its records by this port.
    bool sends_records_to(BusId bus, std::uint16_t udp_port) const;

    Micros now() const { return shared_.now; }
    CalendarTime calendar() const { return shared_.start + shared_.now; }
    // Under `wait_for_host`, time stands at 0 until `start_clock`. Bytes from a host start it too.
    // No action is to come, and no tag is being carried.
    bool has_timeline_ended() const { return timeline_.due() == never && carries_.due() == never; }
    bool is_waiting_for_host() const { return is_waiting_for_host_; }
    // Runs at once what is due at time 0. Does nothing unless the clock is waiting.
    void start_clock();
    // When it next has something to do, or `never`.
    Micros due() const;
    // Runs what falls due, in order. False if it has not reached `time` yet; call again.
    bool run_until(Micros time);
    // Leaves out the automatic rounds before `time`, which a stalled process has missed.
    void skip_rounds_before(Micros time);
    // No automatic round falls after `time`.
    void end_rounds_at(Micros time) { rounds_end_ = time; }

    // Whether all of `actions` can be applied, in order, now. Names the tags that have no name.
    Objection admit(std::vector<Action>& actions) const;
    // Call once the links are open. Objects if they cannot do what the scenario asks of them.
    Objection settle_links();
    // Journals the action and does it. For `advance`, the caller then calls `run_until`.
    // `position` is that of an entry of the timeline; an action from outside comes after all those.
    void apply(const Action& action, std::size_t position = SIZE_MAX);

    // These two let a replay give each request the luck that it had.
    void fix_luck(FixedLuck luck) { shared_.air.fixed_luck = std::move(luck); }
    Bytes rehearse(ReaderIndex reader, const Request& request,
                   std::optional<Byte> error = std::nullopt) {
        return readers_[reader].rehearse(request, error);
    }

    // For a request that comes by no link. Tells whether the reader was asleep, and so has lost it.
    bool rouse(ReaderIndex reader);

    // As loaded.
    const Description& description() const { return description_; }
    // The present state, as a description that starts from it.
    Description describe() const;

    std::span<const Reader> readers() const { return readers_; }
    std::string_view reader_name(std::optional<ReaderIndex> reader) const;
    const TagField& tags() const { return shared_.air.tags; }
    std::vector<Fault> faults() const { return shared_.faults.live(); }
    Journal& journal() { return shared_.journal; }
    const Journal& journal() const { return shared_.journal; }
    // `observer` must not change the world.
    void observe_messages(std::function<void(const SentMessage&)> observer) {
        shared_.on_message = std::move(observer);
    }
    const Tally& tally() const { return shared_.tally; }
    Encounters& encounters() { return shared_.encounters; }
    const Encounters& encounters() const { return shared_.encounters; }
    // Those that could be made at once. `remarks_so_far` adds those that judge the whole run.
    Remarks& remarks() { return shared_.remarks; }
    const Remarks& remarks() const { return shared_.remarks; }
    // The faults that have not fired yet and that nobody has removed, with those that the timeline
    // has yet to add.
    std::vector<Fault> unfired_faults() const;
    std::uint64_t resets() const { return resets_; }

private:
    void power_up();
    void run_next();
    void enrol_troubles();
    void wait_for_host();
    void reset();
    AbilitiesOfReader link_abilities() const;
    Objection check_advance(Micros to) const;
    void perform(const Action& action, std::size_t position);
    Objection check_room_for(const Action& action) const;
    void run_next_move();
    void end_passage(const Passage& passage);
    std::string detail_of(const Action& action) const;

    Description description_;
    SharedState shared_;
    Switchboard switchboard_;
    std::vector<Reader> readers_;
    TagMint mint_;
    Timeline timeline_{{}};
    Carries carries_;
    Micros rounds_from_{};
    Micros rounds_end_ = never;
    std::uint64_t resets_ = 0;
    bool is_waiting_for_host_ = false;
};

// A list of admitted actions, applied a slice at a time.
class ActionRun {
public:
    ActionRun(World& world, std::vector<Action> actions)
        : world_(world), actions_(std::move(actions)) {}

    // False while there is more to do; call again.
    bool proceed();
    bool is_advancing() const { return left_to_advance_ > Micros::zero(); }

private:
    World& world_;
    std::vector<Action> actions_;
    std::size_t next_ = 0;
    Micros left_to_advance_{};
    std::uint64_t resets_seen_ = 0;
};

}  // namespace uhfsim
