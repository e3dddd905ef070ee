#include <utility>

#include "simulator/world/reader.hpp"

// The part of Reader that its firmware sends through.
namespace uhfsim {

Routing Reader::send_record(const RecordView& record) {
    const auto faults = fire_faults(nullptr, record.tag.id);
    if (const unsigned baud = paced_baud(); baud != 0) {
        records_end_ =
            std::max(records_end_, shared_.now) + time_to_send(record.bytes.size(), baud);
    }
    message_.start_record(record, board_.reader);
    Event event{.kind = EventKind::record,
                .reader = board_.reader,
                .framing = record.framing,
                .name = record.layout,
                .tag = record.tag.name};
    finish_message(event, faults);
    const Switchboard::Spread spread = switchboard_.spread(port(), message_, record.route, asker_);
    account_for({.reader = board_.reader,
                 .framing = record.framing,
                 .message = message_,
                 .faults = faults,
                 .link = spread.link});
    return spread.routing;
}

unsigned Reader::paced_baud() const {
    return spec_.pace == true ? board_.baud : switchboard_.slowest_line_of(board_.reader);
}

bool Reader::admit_round() {
    if (records_end_ <= shared_.now) {
        return true;
    }
    if (!std::exchange(has_noted_slow_wire_, true)) {
        note(Sentence("at ", paced_baud(),
                      " baud, records take longer on the wire than the reader's interval, so it "
                      "leaves rounds out; a higher `baud` lets it read more often"));
    }
    return false;
}

bool Reader::send_unasked(ByteView bytes) {
    message_.start_unasked(bytes);
    return is_running() && switchboard_.spread(port(), message_).link != nullptr;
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

void Reader::fall_asleep() {
    is_asleep_ = true;
    shared_.log({.kind = EventKind::link, .reader = board_.reader, .name = "asleep"});
}

void Reader::explain_silence(const Sentence& why) {
    const Sentence whole("the reader is reading, but ", why.view());
    shared_.log(
        {.kind = EventKind::link, .reader = board_.reader, .name = "silent", .why = whole.view()});
}

void Reader::note(const Sentence& doubt) {
    shared_.remarks.add(Remarks::Kind::doubtful_line, spec_.place, doubt.view());
}

void Reader::explain_setting(const Sentence& why) {
    shared_.log(
        {.kind = EventKind::link, .reader = board_.reader, .name = "setting", .why = why.view()});
}

}  // namespace uhfsim
