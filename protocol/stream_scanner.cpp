#include "protocol/stream_scanner.hpp"

#include <tuple>

#include "protocol/dialogue.hpp"
#include "protocol/lookalike.hpp"
#include "protocol/message_start.hpp"
#include "protocol/request.hpp"

namespace uhfsim {
namespace {

// How far a reading of some bytes can be trusted. A sound reading has the right checksum.
enum class Trust : Byte { none, damaged, sound_but_unknown, sound_but_unfit, sound };

struct Candidate {
    Trust trust = Trust::none;
    Explanation explanation;
    int likelihood = 0;  // By what else is known of the stream.
    Dialogue::Turn turn;
};

void keep_better(Candidate& best, Candidate other) {
    if (std::tie(other.trust, other.likelihood) > std::tie(best.trust, best.likelihood)) {
        best = std::move(other);
    }
}

std::optional<Frame> frame_of_either_side(Framing framing, ByteView bytes) {
    const Side side = framing.format->has_head_of(Side::host, bytes) ? Side::host : Side::reader;
    return frame_from(side, framing, bytes);
}

Candidate as_frame(const Frame& frame, const Dialogue::Turn& turn) {
    const bool is_sound = frame.is_sound();
    const bool is_known = frame.framing.dialect->reply_row(frame.opcode()) != nullptr;
    if (!is_sound && !is_known) {
        return {};
    }
    Candidate candidate{Trust::none, explain_frame(frame, turn.kind), 0, turn};
    candidate.explanation.goes_on = turn.goes_on;
    if (candidate.explanation.fits_command) {
        candidate.trust = is_sound ? Trust::sound : Trust::damaged;
    } else if (is_sound) {
        candidate.trust = is_known ? Trust::sound_but_unfit : Trust::sound_but_unknown;
    }
    return candidate;
}

// The frame's head may overrule `told`.
MessageKind kind_of(const Frame& frame, MessageKind told) {
    if (!frame.may_be_from(Side::reader) ||
        (told == MessageKind::request && frame.may_be_from(Side::host))) {
        return MessageKind::request;
    }
    const Dialect& dialect = *frame.framing.dialect;
    const bool is_record = dialect.record_in(frame) != nullptr &&
                           (told == MessageKind::record || !frame.format().has_head());
    return is_record ? MessageKind::record : MessageKind::reply;
}

Candidate as_record(Explanation explanation) {
    const Trust trust = explanation.problem.empty() ? Trust::sound : Trust::damaged;
    return {trust, std::move(explanation)};
}

Explanation as_noise(ByteView bytes, bool expects_no_head) {
    Explanation noise{Explanation::Kind::noise,
                      bytes,
                      "noise",
                      {{"bytes", bytes}},
                      "no frame or record starts here"};
    if (const std::string_view lookalike = explain_lookalike(bytes); !lookalike.empty()) {
        noise.problem = lookalike;
    } else if (const std::size_t promised = promised_size(bytes);
               promised > bytes.size() &&
               (likely_framing(bytes).format->has_head() || expects_no_head)) {
        noise.title = "incomplete frame";
        noise.problem = concat("its length byte promises ", promised, " bytes in all, but ",
                               bytes.size(), " came");
    } else if (promised == bytes.size()) {
        const FrameFormat& format = *likely_framing(bytes).format;
        const ByteView before = bytes.first(promised - format.trailer_size());
        if (format.is_sound(bytes)) {
            noise.problem = "its checksum is right, but it is too short for a frame of its dialect";
        } else if (likely_frame(bytes)) {
            noise.problem = concat(format.has_head() ? "as a frame, it fits no command and its"
                                                     : "as a frame with no head, its",
                                   " checksum should be ",
                                   hex_number(format.checksum.of(before), format.checksum.size));
        }
    }
    return noise;
}

class Scanner {
public:
    Scanner(ByteView stream, const StreamHints& hints, const ExplanationVisitor& visit)
        : stream_(stream), hints_(hints), visit_(visit) {
        for (const Frame& request : hints.requests) {
            dialogue_.take(request, {MessageKind::request, request.opcode()});
        }
        for (const Dialect* known : {hints.latest.dialect, hints.dialect}) {
            expects_no_head_ =
                known != nullptr ? !known->formats.front().has_head() : expects_no_head_;
        }
    }

    void scan() {
        const ByteView whole = stream_;
        for (const std::size_t end : hints_.breaks) {
            stream_ = whole.first(end);
            scan_rest();
        }
        stream_ = whole;
        scan_rest();
    }

private:
    void scan_rest() {
        std::size_t offset = explained_;
        while (offset < stream_.size()) {
            Candidate found = best_at(offset);
            if (found.trust == Trust::none || hides_sound_message(offset, found)) {
                ++offset;
                continue;
            }
            emit_noise_before(offset);
            offset += found.explanation.bytes.size();
            explained_ = offset;
            follow(found);
            visit_(found.explanation);
        }
        emit_noise_before(offset);
        explained_ = offset;
    }

    void follow(Candidate& found) {
        Explanation& message = found.explanation;
        if (message.framing) {
            const Frame frame(*message.framing, message.bytes);
            dialogue_.take(frame, found.turn);
            expects_no_head_ = !frame.format().has_head();
            if (message.kind == MessageKind::request) {
                request_.emplace(frame);
            }
        }
        if (request_) {
            name_after_request(message, request_->frame.opcode(), request_->name());
        }
    }

    // Any byte could start a frame with no head. So that one needs a right checksum, unless it
    // comes straight after others of its kind.
    Candidate best_at(std::size_t offset) const {
        const ByteView bytes = stream_.subspan(offset);
        const Framing proven = message_at(bytes).framing;
        const bool allows_no_head = (expects_no_head_ && offset == explained_) ||
                                    (proven.dialect != nullptr && !proven.format->has_head());
        Candidate best = allows_no_head || may_start_frame(bytes)
                             ? best_frame(bytes, allows_no_head)
                             : Candidate();
        if (best.trust != Trust::sound && is_record_head(bytes[0])) {
            keep_better(best, best_record(bytes));
        }
        return best;
    }

    Candidate read_as(Framing framing, ByteView bytes) const {
        const std::optional<Frame> frame = frame_of_either_side(framing, bytes);
        if (!frame) {
            return {};
        }
        return as_frame(*frame, hints_.kind ? Dialogue::Turn{kind_of(*frame, *hints_.kind)}
                                            : dialogue_.turn_of(*frame));
    }

    // Explaining is the slow part, so the likeliest framing goes first, and may settle it.
    Candidate best_frame(ByteView bytes, bool allows_no_head) const {
        const auto likelihood = [&](Framing framing) {
            const FrameFormat& format = *framing.format;
            const bool is_possible =
                format.has_head() ? format.has_any_head(bytes) : allows_no_head;
            return is_possible && !is_ruled_out(*framing.dialect) ? likelihood_of(framing) : -1;
        };
        const Framing likeliest = *std::ranges::max_element(framings(), {}, likelihood);
        if (likelihood(likeliest) < 0) {
            return {};
        }
        Candidate best = read_as(likeliest, bytes);
        best.likelihood = likelihood(likeliest);
        if (best.trust == Trust::sound) {
            return best;
        }
        for (const Framing framing : framings()) {
            if (framing != likeliest && likelihood(framing) >= 0) {
                Candidate candidate = read_as(framing, bytes);
                candidate.likelihood = likelihood(framing);
                keep_better(best, std::move(candidate));
            }
        }
        return best;
    }

    Candidate best_record(ByteView bytes) const {
        Candidate best;
        for (const Dialect* dialect : dialects()) {
            for (Explanation& record : dialect->explain_loose_records(bytes)) {
                Candidate candidate = as_record(std::move(record));
                candidate.likelihood = likelihood_of(*dialect);
                keep_better(best, std::move(candidate));
            }
        }
        return best;
    }

    bool is_ruled_out(const Dialect& dialect) const {
        return hints_.is_certain && hints_.dialect != nullptr && hints_.dialect != &dialect &&
               hints_.dialect->family() == dialect.family();
    }

    // A dialect that is given counts most. A host keeps its addressing, but a request seldom proves
    // its dialect.
    int likelihood_of(Framing framing) const {
        const Framing latest = this->latest();
        const bool was_addressed =
            latest.dialect != nullptr && latest.has_address() && latest.dialect->formats.size() > 1;
        return likelihood_of(*framing.dialect) +
               (framing.has_address() == hints_.has_address.value_or(was_addressed) ? 2 : 0);
    }

    int likelihood_of(const Dialect& dialect) const {
        return (&dialect == hints_.dialect ? 4 : 0) + (&dialect == latest().dialect ? 1 : 0);
    }

    Framing latest() const { return request_ ? request_->frame.framing : hints_.latest; }

    // Noise can look like the head of a doubtful frame, and swallow a good one that follows.
    bool hides_sound_message(std::size_t offset, const Candidate& found) const {
        if (found.trust == Trust::sound) {
            return false;
        }
        for (std::size_t inner = 1; inner < found.explanation.bytes.size(); ++inner) {
            const MessageStart start = message_at(stream_.subspan(offset + inner));
            // In a stream of other frames, a tag's data is likelier than a frame with no head.
            const bool is_data = start.framing.dialect != nullptr &&
                                 !start.framing.format->has_head() && !expects_no_head_ &&
                                 inner + start.sound_size < found.explanation.bytes.size();
            if (start.sound_size > 0 && !is_data && best_at(offset + inner).trust == Trust::sound) {
                return true;
            }
        }
        return false;
    }

    void emit_noise_before(std::size_t offset) {
        if (offset > explained_) {
            Explanation noise =
                as_noise(stream_.subspan(explained_, offset - explained_), expects_no_head_);
            visit_(noise);
        }
    }

    ByteView stream_;
    StreamHints hints_;
    const ExplanationVisitor& visit_;
    std::optional<Request> request_;
    Dialogue dialogue_;
    bool expects_no_head_ = false;
    std::size_t explained_ = 0;
};

}  // namespace

void scan_stream(ByteView stream, const StreamHints& hints, const ExplanationVisitor& visit) {
    Scanner(stream, hints, visit).scan();
}

std::vector<Explanation> explain_stream(ByteView stream, const StreamHints& hints) {
    std::vector<Explanation> parts;
    scan_stream(stream, hints, [&](Explanation& part) { parts.push_back(std::move(part)); });
    return parts;
}

std::vector<Explanation> explain_sent(ByteView stream, Framing framing, MessageKind kind) {
    return explain_stream(stream, {.dialect = framing.dialect,
                                   .has_address = framing.has_address(),
                                   .is_certain = true,
                                   .kind = kind});
}

}  // namespace uhfsim
