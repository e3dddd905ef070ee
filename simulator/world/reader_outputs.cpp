#include "simulator/world/reader.hpp"

// The part of Reader that its firmware sends through.
namespace uhfsim {

void Reader::send_record(const RecordView& record) {
    const auto faults = fire_faults(nullptr, record.tag.id);
    message_.start_record(record, board_.reader);
    Event event{.kind = EventKind::record,
                .reader = board_.reader,
                .framing = record.framing,
                .name = record.layout,
                .tag = record.tag.name};
    finish_message(event, faults);
    count_firings(faults, asker_ ? switchboard_.send(*asker_, port(), message_)
                                 : switchboard_.send_to_all(port(), message_));
}

bool Reader::send_unasked(ByteView bytes) {
    message_.start_unasked(bytes);
    return !is_down() && switchboard_.send_to_all(port(), message_);
}

void Reader::send_wiegand(const WiegandBits& bits, PulseTiming timing, std::string_view tag) {
    shared_.log({.kind = EventKind::wiegand,
                 .reader = board_.reader,
                 .detail = characters_of(bits),
                 .tag = tag,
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
