#include "simulator/world/world.hpp"

#include <utility>

#include "simulator/world/wire/input_router.hpp"

namespace uhfsim {
namespace {

// A millisecond or so of work.
constexpr std::uint64_t slice_effort = 10'000;

// Faults and carries draw from streams of their own, so that adding one does not change which tags
// are seen.
constexpr std::uint64_t fault_seed_offset = 0x9E3779B97F4A7C15;
constexpr std::uint64_t carry_seed_offset = 2 * fault_seed_offset;

}  // namespace

World::World(Description description, CalendarTime today)
    : description_(std::move(description)),
      shared_(description_),
      switchboard_(shared_, description_.readers) {
    const ClockSpec& clock = description_.clock;
    shared_.start = clock.start.value_or(clock.manual ? calendar_start : today);
    shared_.only_answers = [this](ReaderIndex reader) { return readers_[reader].only_answers(); };
    enrol_troubles();
    power_up();
}

void World::enrol_troubles() {
    Encounters& encounters = shared_.encounters;
    for (Fault& fault : description_.faults) {
        encounters.enrol(fault);
    }
    for (TimedAction& entry : description_.timeline) {
        const auto* const cut = std::get_if<action::Disconnect>(&entry.action);
        if (auto* const add = std::get_if<action::AddFault>(&entry.action)) {
            encounters.enrol(add->fault);
        } else if (std::holds_alternative<action::HalfOpen>(entry.action) ||
                   (cut != nullptr && cut->outage == Micros::zero())) {
            encounters.plan(entry.action);
        }
    }
}

AbilitiesOfReader World::link_abilities() const {
    return [this](ReaderIndex reader) { return switchboard_.abilities_of(reader); };
}

Objection World::settle_links() {
    shared_.remarks.add(note_idle_link_keys(description_, link_abilities()));
    wait_for_host();
    return check_links(description_, link_abilities());
}

void World::wait_for_host() {
    const ClockSpec& clock = description_.clock;
    is_waiting_for_host_ = clock.waits_for_host && !clock.manual && !switchboard_.has_host() &&
                           can_wait_for_host(description_, link_abilities());
}

void World::start_clock() {
    if (std::exchange(is_waiting_for_host_, false)) {
        while (!run_until(now())) {
        }
    }
}

void World::power_up() {
    shared_.now = {};
    timeline_ = Timeline(description_.timeline);
    carries_ = Carries(description_.seed + carry_seed_offset);
    rounds_from_ = {};
    shared_.faults.start(description_.faults, description_.seed + fault_seed_offset);
    shared_.air.luck = Random(description_.seed);

    shared_.air.tags = TagField(description_.readers.size());
    mint_ = {};
    for (const TagSpec& spec : description_.tags) {
        mint_.reserve(spec);
    }
    shared_.air.tags.reserve(description_.tag_count());
    for (const TagSpec& spec : description_.tags) {
        mint_.add(spec, shared_.air.tags);
    }

    readers_.clear();
    readers_.reserve(description_.readers.size());
    for (const ReaderSpec& spec : description_.readers) {
        readers_.emplace_back(spec, static_cast<ReaderIndex>(readers_.size()), shared_,
                              switchboard_);
    }
}

void World::receive(ClientId client, ByteView& input) {
    shared_.encounters.host_came();
    start_clock();
    const std::uint64_t limit = shared_.effort() + slice_effort;
    switchboard_.echo(client, input);
    InputRouter router(shared_, switchboard_, readers_, client);
    while (!input.empty() && shared_.effort() < limit) {
        router.take_next(input);
    }
    switchboard_.client(client).echoed_ahead = input.size();
    switchboard_.heard_from(client);
}

void World::ask(ReaderIndex reader, const Request& request) {
    shared_.encounters.host_came();
    start_clock();
    if (Firmware* const firmware =
            readers_[reader].firmware_for(request.frame.bytes, std::nullopt)) {
        readers_[reader].answer(*firmware, request, std::nullopt);
        shared_.tally.count_sent(request);
    }
}

bool World::rouse(ReaderIndex reader) {
    const bool was_asleep = readers_[reader].is_asleep();
    if (was_asleep) {
        readers_[reader].rouse();
    }
    return was_asleep;
}

bool World::sends_records_to(BusId bus, std::uint16_t udp_port) const {
    for (const ReaderIndex reader : switchboard_.bus(bus).spec.readers) {
        for (const auto& firmware : readers_[reader].firmwares()) {
            const RecordRoute route = firmware->record_route();
            if (route.is_followed && route.host_port == udp_port) {
                return true;
            }
        }
    }
    return false;
}

Micros World::due() const {
    if (is_waiting_for_host_) {
        return never;
    }
    return std::min(
        {timeline_.due(), carries_.due(), switchboard_.next_return(), shared_.agenda.first_time()});
}

bool World::run_until(Micros time) {
    const std::uint64_t limit = shared_.effort() + slice_effort;
    while (due() <= time) {
        if (shared_.effort() >= limit) {
            return false;
        }
        ++shared_.air.effort;
        shared_.now = due();
        run_next();
    }
    shared_.now = std::max(shared_.now, time);
    return true;
}

void World::run_next() {
    shared_.is_automatic = true;
    const bool is_entry_due = timeline_.due() == shared_.now;
    if (carries_.due() == shared_.now &&
        (!is_entry_due || carries_.first_position() <= timeline_.first_position())) {
        run_next_move();
    } else if (is_entry_due) {
        const std::size_t position = timeline_.first_position();
        apply(timeline_.take(), position);
    } else if (switchboard_.next_return() == shared_.now) {
        switchboard_.bring_back_next();
    } else if (const std::size_t slot = shared_.agenda.first_slot(); slot < readers_.size()) {
        readers_[slot].wake(shared_.now > rounds_end_ ? never / 2 : rounds_from_);
    } else {
        shared_.is_automatic = false;
        switchboard_.wake(slot);
    }
    shared_.is_automatic = false;
}

void World::skip_rounds_before(Micros time) {
    rounds_from_ = time;
    const Sentence why("the process fell ", (time - due()).count() / 1000,
                       " ms behind the clock, so the rounds in that time were left out");
    shared_.log({.kind = EventKind::link, .name = "stalled", .why = why.view()});
}

Description World::describe() const {
    Description state{.seed = description_.seed, .clock = description_.clock};
    if (state.clock.manual || state.clock.start) {
        state.clock.start = calendar();
    }
    for (const Reader& reader : readers_) {
        state.readers.push_back(reader.describe());
    }
    state.tags = describe_tags(tags());
    state.faults = faults();

    // What was done from outside may have made some of the rest of the timeline impossible.
    DryRun dry_run(tags(), state.faults);
    std::vector<TimedAction> rest = carries_.rest_from(now());
    std::ranges::move(timeline_.rest_from(now()), std::back_inserter(rest));
    std::ranges::stable_sort(
        rest, {}, [](const TimedAction& entry) { return std::pair(entry.time, entry.position); });
    for (TimedAction& entry : rest) {
        if (!dry_run.admit(entry.action)) {
            state.timeline.push_back(std::move(entry));
        }
    }
    // Entries that repeat meet each other at later times, when their order in the file counts.
    if (std::ranges::any_of(state.timeline,
                            [](const TimedAction& entry) { return entry.every.has_value(); })) {
        std::ranges::stable_sort(state.timeline, {}, &TimedAction::position);
    }
    return state;
}

std::vector<Fault> World::unfired_faults() const {
    std::vector<Fault> unfired = faults();
    for (const TimedAction& entry : timeline_.unstarted()) {
        if (const auto* add = std::get_if<action::AddFault>(&entry.action)) {
            unfired.push_back(add->fault);
        }
    }
    std::erase_if(unfired, [&](const Fault& fault) {
        return shared_.encounters.impact_of(fault) != Impact::unfired;
    });
    return unfired;
}

std::string_view World::reader_name(std::optional<ReaderIndex> reader) const {
    return reader ? std::string_view(description_.readers[*reader].name) : "world";
}

}  // namespace uhfsim
