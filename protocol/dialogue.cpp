#include "protocol/dialogue.hpp"

#include <utility>

#include "protocol/request.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t most_waiting = 16;

// Whether `holds` is true of the frame as any dialect with its format reads it.
bool in_any_dialect(const Frame& frame, bool (*holds)(const Frame&)) {
    return std::ranges::any_of(framings(), [&](Framing framing) {
        return framing.format == frame.framing.format && holds(Frame(framing, frame.bytes));
    });
}

Answer answer_in_any_dialect(const Frame& asked, const Frame& frame) {
    Answer answer = Answer::none;
    for (const Framing framing : framings()) {
        if (framing.format == frame.framing.format && framing.format == asked.framing.format) {
            const Request request(Frame(framing, asked.bytes));
            answer = std::max(answer, framing.dialect->reader_frames->answer_to(
                                          &request, Frame(framing, frame.bytes)));
        }
    }
    return answer;
}

bool could_be_record(const Frame& frame) {
    return frame.framing.dialect->record_in(frame) != nullptr;
}

bool is_flawless_request(const Frame& frame) {
    return Request(frame).flaw == Flaw::none;
}

bool looks_like_reply(const Frame& frame) {
    return frame.framing.dialect->reader_frames->answer_to(nullptr, frame) != Answer::none;
}

bool wants_no_reply(const Frame& request) {
    const auto forms = commands_of(request.framing).forms(request.opcode());
    return !forms.empty() && !forms.front().has_reply;
}

}  // namespace

Dialogue::Turn Dialogue::turn_of(const Frame& frame) const {
    if (!frame.may_be_from(Side::reader)) {
        return {MessageKind::request, frame.opcode()};
    }
    if (frame.framing.dialect->reader_frames == nullptr) {
        return {MessageKind::reply, frame.opcode()};
    }
    if (const auto reply = as_reply(frame)) {
        return *reply;
    }
    if (in_any_dialect(frame, could_be_record)) {
        return {MessageKind::record, frame.opcode()};
    }
    const bool is_request =
        frame.may_be_from(Side::host) &&
        (in_any_dialect(frame, is_flawless_request) || !in_any_dialect(frame, looks_like_reply));
    return {is_request ? MessageKind::request : MessageKind::reply, frame.opcode()};
}

std::optional<Dialogue::Turn> Dialogue::as_reply(const Frame& frame) const {
    for (std::size_t index = 0; index < waiting_.size(); ++index) {
        if (const Answer answer = answer_in_any_dialect(waiting_[index], frame);
            answer != Answer::none) {
            return Turn{MessageKind::reply, waiting_[index].opcode(), answer == Answer::part,
                        index};
        }
    }
    if (still_answered_) {
        if (const Answer answer = answer_in_any_dialect(*still_answered_, frame);
            answer != Answer::none) {
            return Turn{MessageKind::reply, still_answered_->opcode(), answer == Answer::part};
        }
    }
    return std::nullopt;
}

void Dialogue::take(const Frame& frame, const Turn& turn) {
    if (frame.framing.dialect->reader_frames == nullptr || turn.kind == MessageKind::record) {
        return;
    }
    if (turn.kind == MessageKind::request) {
        take_request(frame);
        return;
    }
    has_reader_spoken_ = true;
    if (turn.answered) {
        // Replies keep their order, so the earlier requests have lost theirs.
        const auto asked = waiting_.begin() + static_cast<std::ptrdiff_t>(*turn.answered);
        still_answered_ = *asked;
        waiting_.erase(waiting_.begin(), asked + 1);
    }
    if (still_answered_ && !turn.goes_on &&
        still_answered_->address() != frame.framing.dialect->broadcast_address) {
        still_answered_.reset();
    }
}

// A host that speaks again after a reply has given up on the replies that it still lacks.
void Dialogue::take_request(const Frame& request) {
    if (std::exchange(has_reader_spoken_, false) || wants_no_reply(request)) {
        waiting_.clear();
    }
    still_answered_.reset();
    std::erase_if(waiting_, wants_no_reply);
    if (waiting_.size() == most_waiting) {
        waiting_.erase(waiting_.begin());
    }
    waiting_.push_back(request);
}

}  // namespace uhfsim
