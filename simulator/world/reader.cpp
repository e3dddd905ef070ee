#include "simulator/world/reader.hpp"

namespace uhfsim {

Reader::Reader(const ReaderSpec& spec, ReaderIndex index, SharedState& shared,
               Switchboard& switchboard)
    : spec_(spec),
      shared_(shared),
      switchboard_(switchboard),
      board_{index, spec.antennas, spec.baud} {
    for (const auto& config : spec.dialects) {
        firmwares_.push_back(config->make_firmware());
    }
    restart();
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
        const Framing framing = firmware->framing();
        if (frame[0] == framing.dialect->request_head &&
            frame[length_offset] >= min_length(framing)) {
            return firmware.get();
        }
    }
    return nullptr;
}

void Reader::answer(Firmware& firmware, const Request& request, ClientId client) {
    // Taken first: a new baud rate holds only from after the reply.
    const Port port_before = port();
    Event event{.kind = EventKind::request,
                .reader = board_.reader,
                .framing = request.frame.framing,
                .command = request.frame.opcode(),
                .name = request.name(),
                .bytes = request.frame.bytes};
    shared_.log(event);
    shared_.tally.count_taken(board_.reader, request.frame.opcode());

    const auto faults = fire_faults(&request);
    const Outcome outcome = run(firmware, request, faults);
    message_.finish_reply();
    event.kind = EventKind::reply;
    event.why = outcome ? outcome->why.view() : std::string_view();
    finish_message(event, faults);
    switchboard_.send(client, port_before, message_);
    asker_ = client;
    Context now = context();
    firmware.follow_reply(now);
    asker_.reset();

    if (std::exchange(board_.baud_was_set, false)) {
        for (const auto& each : firmwares_) {
            each->baud_changed(board_.baud);
        }
    }
    if (board_.restart != Restart::none) {
        restart(std::exchange(board_.restart, Restart::none));
    }
    schedule();
}

Outcome Reader::run(Firmware& firmware, const Request& request,
                    std::span<const Fault* const> faults) {
    Bytes& reply = message_.start_reply();
    Context now = context();
    std::optional<Byte> error;
    for (const Fault* fault : faults) {
        const Effects& effects = fault->effects;
        if (effects.drop == Drop::request) {
            return success;
        }
        error = error ? error : effects.error;
        now.tear = now.tear ? now.tear : effects.tear;
    }
    if (error) {
        firmware.refuse(request, *error, reply);
        return Failure(Cause::no_tag, "a fault gave error ", HexByte{*error},
                       ", and the command did not run");
    }
    return firmware.answer(request, now, reply);
}

std::span<const Fault* const> Reader::fire_faults(const Request* request) {
    const auto faults = shared_.faults.fire(board_.reader, request);
    for (const Fault* fault : faults) {
        const std::string effects = fault->effects.names();
        Event event{.kind = EventKind::fault, .reader = board_.reader, .name = "record"};
        if (request != nullptr) {
            event.command = request->frame.opcode();
            event.name = request->name();
        }
        const Sentence why("a fault fired: ", effects);
        event.why = why.view();
        shared_.log(event);
    }
    return faults;
}

void Reader::finish_message(Event& event, std::span<const Fault* const> faults) {
    for (const Fault* fault : faults) {
        message_.apply(fault->effects, shared_.faults.luck());
    }
    event.bytes = message_.bytes();
    if (message_.delay() > Micros::zero()) {
        wait_note_ = concat("held back for ", format_duration(message_.delay()));
        event.detail = wait_note_;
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

void Reader::restart(Restart how) {
    if (how == Restart::opening_relays) {
        board_.relays.set_all(0, *this);
    }
    for (const auto& firmware : firmwares_) {
        firmware->restart(context());
    }
    schedule();
}

void Reader::set_trigger(bool high) {
    if (board_.trigger_high == high) {
        return;
    }
    board_.trigger_high = high;
    for (const auto& firmware : firmwares_) {
        firmware->trigger_changed(context());
    }
    schedule();
}

void Reader::wake(Micros rounds_from) {
    for (const auto& firmware : firmwares_) {
        Context now = context();
        firmware->wake(now, rounds_from);
    }
    // After the rounds, so that a read at the last moment holds the relay without a flicker.
    if (board_.relays.release_time() <= shared_.now) {
        board_.relays.set_first(false, *this);
    }
    schedule();
}

void Reader::schedule() {
    Micros due = board_.relays.release_time();
    bool only_answers = true;
    for (const auto& firmware : firmwares_) {
        due = std::min(due, firmware->due());
        only_answers = only_answers && firmware->only_answers();
    }
    shared_.only_answers[board_.reader] = only_answers;
    shared_.agenda.set(board_.reader, due);
}

Context Reader::context() {
    return {shared_.now, shared_.start + shared_.now, board_, shared_.air, *this};
}

Port Reader::port() const {
    return {board_.reader, board_.baud, spec_.pace, spec_.check_baud};
}

void Reader::send_record(const RecordView& record) {
    const auto faults = fire_faults(nullptr);
    message_.start_record(record);
    Event event{.kind = EventKind::record,
                .reader = board_.reader,
                .framing = record.framing,
                .name = record.layout};
    finish_message(event, faults);
    if (asker_) {
        switchboard_.send(*asker_, port(), message_);
    } else {
        switchboard_.send_to_all(port(), message_);
    }
}

void Reader::send_wiegand(const WiegandBits& bits, PulseTiming timing) {
    shared_.log({.kind = EventKind::wiegand,
                 .reader = board_.reader,
                 .detail = characters_of(bits),
                 .pulses = timing});
}

void Reader::relay_switched(unsigned relay, bool closed) {
    const Sentence which("relay ", relay);
    shared_.log({.kind = EventKind::relay,
                 .reader = board_.reader,
                 .name = closed ? "closed" : "open",
                 .detail = which.view()});
}

void Reader::beep() {
    shared_.log({.kind = EventKind::buzzer, .reader = board_.reader, .name = "beep"});
}

void Reader::explain_silence(const Sentence& why) {
    const Sentence whole("the reader is reading, but ", why.view());
    shared_.log(
        {.kind = EventKind::link, .reader = board_.reader, .name = "silent", .why = whole.view()});
}

void Reader::explain_setting(const Sentence& why) {
    shared_.log(
        {.kind = EventKind::link, .reader = board_.reader, .name = "setting", .why = why.view()});
}

}  // namespace uhfsim
