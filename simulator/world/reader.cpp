#include "simulator/world/reader.hpp"

#include <utility>

#include "simulator/firmware/timing.hpp"

namespace uhfsim {
namespace {

// A command that has to wait longer than this holds up only the later ones of its own client. So a
// client that floods a reader and leaves does not keep that reader from the others.
constexpr Micros longest_shared_queue = std::chrono::milliseconds(500);

Outcome run_with_faults(Firmware& firmware, const Request& request,
                        std::span<const Fault* const> faults, Context& context, Bytes& reply) {
    std::optional<Byte> error;
    for (const Fault* fault : faults) {
        const Effects& effects = fault->effects;
        if (effects.drop == Drop::request) {
            return success;
        }
        error = error ? error : effects.error;
        context.tear = context.tear ? context.tear : effects.tear;
    }
    if (!error) {
        return firmware.answer(request, context, reply);
    }
    firmware.refuse(request, *error, context, reply);
    return Failure(Cause::no_tag, "a fault gave error ", HexByte{*error},
                   ", and the command did not run");
}

}  // namespace

Reader::Reader(const ReaderSpec& spec, ReaderIndex index, SharedState& shared,
               Switchboard& switchboard)
    : spec_(spec),
      shared_(shared),
      switchboard_(switchboard),
      board_{index, spec.antennas, spec.baud} {
    for (const auto& config : spec.dialects) {
        firmwares_.push_back(config->make_firmware());
    }
    board_.meets_tags_at_random = spec.tag_order == TagOrder::random;
    board_.reads_per_second = spec.reads_per_second;
    board_.stray_rate = spec.stray_rate;
    start_firmware();
    schedule();
}

ReaderSpec Reader::describe() const {
    ReaderSpec spec = spec_;
    spec.antennas = board_.connected_antennas;
    spec.baud = board_.baud;
    spec.dialects.clear();
    for (const auto& firmware : firmwares_) {
        spec.baud =
            spec.dialects.emplace_back(firmware->config())->baud_at_restart().value_or(spec.baud);
    }
    return spec;
}

bool Reader::understands(std::optional<unsigned> client_baud) const {
    return !spec_.check_baud || client_baud.value_or(board_.baud) == board_.baud;
}

Firmware* Reader::firmware_for(ByteView frame, std::optional<unsigned> client_baud) {
    if (!understands(client_baud)) {
        return nullptr;
    }
    for (const auto& firmware : firmwares_) {
        if (firmware->framing().format->size_at(Side::host, frame) == frame.size()) {
            return firmware.get();
        }
    }
    return nullptr;
}

void Reader::answer(Firmware& firmware, const Request& request,
                    const std::optional<ClientId>& client) {
    // Taken first: a new baud rate holds only from after the reply.
    const Port port_before = port();
    Event event{.kind = EventKind::request,
                .reader = board_.reader,
                .framing = request.frame.framing,
                .command = request.frame.opcode(),
                .name = request.name(),
                .bytes = request.frame.bytes};
    shared_.log(event);
    shared_.tally.count_taken(board_.reader, request);

    const auto faults = fire_faults(&request);
    Bytes& reply = message_.start_reply();
    Context now = context();
    const Outcome outcome = faults.empty() ? firmware.answer(request, now, reply)
                                           : run_with_faults(firmware, request, faults, now, reply);
    if (spec_.timing == Timing::measured && !reply.empty()) {
        const Micros done = take_turn(measured_time(request, outcome, now.amount), client);
        message_.hold_for(done - shared_.now);
    }
    message_.finish_reply(request.frame.format());
    event.kind = EventKind::reply;
    event.why = outcome ? outcome->why.view() : std::string_view();
    finish_message(event, faults);
    const bool has_found_client = client && switchboard_.send(*client, port_before, message_);
    if (!faults.empty() || shared_.on_message) {
        account_for({.reader = board_.reader,
                     .framing = request.frame.framing,
                     .request = &request,
                     .message = message_,
                     .faults = faults,
                     .link = has_found_client ? &switchboard_.link_of(*client) : nullptr,
                     .is_for_api = !client});
    }
    after_reply(firmware, client);
}

Bytes Reader::rehearse(const Request& request, std::optional<Byte> error) {
    Context now = context();
    now.is_rehearsal = true;
    Bytes reply;
    Firmware* const firmware = firmware_for(request.frame.bytes, std::nullopt);
    if (firmware != nullptr && error) {
        firmware->refuse(request, *error, now, reply);
    } else if (firmware != nullptr) {
        firmware->answer(request, now, reply);
    }
    return reply;
}

void Reader::after_reply(Firmware& firmware, const std::optional<ClientId>& client) {
    const Micros reply_time = shared_.now + message_.delay();
    asker_ = client;
    Context now = context();
    firmware.follow_reply(now);
    asker_.reset();

    spread_new_baud();
    if (board_.restart != Restart::none) {
        if (std::exchange(board_.restart, Restart::none) == Restart::opening_relays) {
            board_.relays.set_all(0, *this);
        }
        boot_until(spec_.boot_time == Micros::zero() ? shared_.now : reply_time + spec_.boot_time);
    }
    schedule();
}

void Reader::spread_new_baud() {
    if (std::exchange(board_.baud_was_set, false)) {
        for (const auto& firmware : firmwares_) {
            firmware->baud_changed(board_.baud);
        }
    }
}

Micros Reader::take_turn(Micros duration, std::optional<ClientId> client) {
    Micros start = std::max(busy_until_, shared_.now);
    Outbox* const outbox = client ? &switchboard_.client(*client).outbox : nullptr;
    if (outbox != nullptr) {
        start = std::max(start, outbox->work_end(board_.reader));
    }
    if (start - shared_.now <= longest_shared_queue) {
        busy_until_ = start + duration;
    } else if (outbox != nullptr) {
        outbox->set_work_end(board_.reader, start + duration);
    }
    return start + duration;
}

std::span<const Fault* const> Reader::fire_faults(const Request* request, ByteView id) {
    if (shared_.faults.all().empty()) {
        return {};
    }
    const auto faults = shared_.faults.fire(board_.reader, request, id);
    for (const Fault* fault : faults) {
        log_firing(*fault, request);
    }
    return faults;
}

void Reader::log_firing(const Fault& fault, const Request* request) {
    const Sentence why("a fault fired: ", fault.effects.names());
    Event event{.kind = EventKind::fault,
                .reader = board_.reader,
                .name = "record",
                .why = why.view(),
                .detail = fault.name};
    if (request != nullptr) {
        event.command = request->frame.opcode();
        event.name = request->name();
    }
    shared_.log(event);
}

void Reader::finish_message(Event& event, std::span<const Fault* const> faults) {
    for (const Fault* fault : faults) {
        message_.apply(fault->effects, shared_.faults.luck());
    }
    event.bytes = message_.bytes();
    if (message_.is_plain()) {
        shared_.log(event);
    } else {
        log_troubled_message(event);
    }
}

void Reader::log_troubled_message(Event event) {
    const auto [count, unit] = in_largest_unit(message_.delay());
    const Sentence wait("held back for ", count, unit);
    if (message_.delay() > Micros::zero()) {
        event.detail = wait.view();
    }
    for (std::size_t copy = 0; copy < message_.copies(); ++copy) {
        shared_.log(event);
    }
    if (message_.copies() == 0 && !event.why.empty()) {
        const Sentence why("the reply that was lost told of a failure: ", event.why);
        shared_.log({.kind = EventKind::fault,
                     .reader = event.reader,
                     .command = event.command,
                     .name = event.name,
                     .why = why.view()});
    }
}

void Reader::account_for(const SentMessage& sent) {
    const bool is_met = sent.link != nullptr || sent.is_for_api;
    for (std::size_t position = 0; position < sent.faults.size(); ++position) {
        const Fault& fault = *sent.faults[position];
        shared_.encounters.fault_fired(
            fault, is_met ? message_.impact_of(position, fault.effects) : Impact::no_client);
    }
    if (shared_.on_message) {
        shared_.on_message(sent);
    }
}

void Reader::configure(const Dialect& dialect, std::span<const SettingChange> changes) {
    for (const auto& firmware : firmwares_) {
        if (firmware->framing().dialect != &dialect) {
            continue;
        }
        for (const SettingChange& change : changes) {
            firmware->configure(change, board_);
        }
    }
    spread_new_baud();
    power_cycle({});
}

void Reader::power_cycle(Micros outage) {
    board_.relays.set_all(0, *this);
    power_time_ = std::max(power_time_, shared_.now + outage);
    boot_until(power_time_ + spec_.boot_time);
    if (is_down()) {
        switchboard_.lose_output_of(board_.reader);
        busy_until_ = {};
        records_end_ = {};
    }
    schedule();
}

void Reader::rouse() {
    boot_until(shared_.now + spec_.boot_time);
    schedule();
}

void Reader::boot_until(Micros time) {
    is_asleep_ = false;
    if (time > shared_.now) {
        up_time_ = time;
    } else {
        start_firmware();
    }
}

void Reader::start_firmware() {
    up_time_ = never;
    board_.next_in_round = 0;
    for (const auto& firmware : firmwares_) {
        firmware->restart(context());
    }
}

std::string_view Reader::why_down() const {
    if (!is_down()) {
        return {};
    }
    return shared_.now < power_time_ ? "the reader had no power" : "the reader was booting";
}

bool Reader::only_answers() const {
    return !is_down() && std::ranges::all_of(firmwares_, &Firmware::only_answers);
}

void Reader::set_trigger(bool high) {
    if (board_.trigger_high == high) {
        return;
    }
    board_.trigger_high = high;
    if (is_down()) {
        return;
    }
    for (const auto& firmware : firmwares_) {
        firmware->trigger_changed(context());
    }
    schedule();
}

void Reader::wake(Micros rounds_from) {
    if (up_time_ <= shared_.now) {
        start_firmware();
        shared_.log({.kind = EventKind::link, .reader = board_.reader, .name = "booted"});
    }
    for (const auto& firmware : firmwares_) {
        if (is_running()) {
            Context now = context();
            firmware->wake(now, rounds_from);
        }
    }
    // After the rounds, so that a read at the last moment holds the relay without a flicker.
    if (board_.relays.release_time() <= shared_.now) {
        board_.relays.set_first(false, *this);
    }
    schedule();
}

void Reader::schedule() {
    Micros due = std::min(board_.relays.release_time(), up_time_);
    if (is_running()) {
        for (const auto& firmware : firmwares_) {
            due = std::min(due, firmware->due());
        }
    }
    shared_.agenda.set(board_.reader, due);
}

Context Reader::context() {
    return {shared_.now, shared_.start + shared_.now, board_, shared_.air, *this};
}

Port Reader::port() const {
    return {board_.reader, board_.baud, spec_.pace.value_or(false), spec_.check_baud};
}

}  // namespace uhfsim
