#include "protocol/stream_scanner.hpp"

#include <tuple>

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
};

void keep_better(Candidate& best, Candidate other) {
    if (std::tie(other.trust, other.likelihood) > std::tie(best.trust, best.likelihood)) {
        best = std::move(other);
    }
}

Candidate as_frame(Framing framing, ByteView bytes) {
    const Side side = framing.format->has_head_of(Side::host, bytes) ? Side::host : Side::reader;
    const std::optional<Frame> whole = frame_from(side, framing, bytes);
    if (!whole) {
        return {};
    }
    const Frame& frame = *whole;
    const bool is_sound = frame.is_sound();
    if (!is_sound && commands_of(framing).forms(frame.opcode()).empty()) {
        return {};
    }
    Candidate candidate{Trust::none, explain_frame(frame)};
    if (candidate.explanation.fits_command) {
        candidate.trust = is_sound ? Trust::sound : Trust::damaged;
    } else if (is_sound) {
        const bool is_known = !commands_of(framing).forms(frame.opcode()).empty();
        candidate.trust = is_known ? Trust::sound_but_unfit : Trust::sound_but_unknown;
    }
    return candidate;
}

Candidate as_record(Explanation explanation) {
    const Trust trust = explanation.problem.empty() ? Trust::sound : Trust::damaged;
    return {trust, std::move(explanation)};
}

Explanation as_noise(ByteView bytes) {
    Explanation noise{Explanation::Kind::noise,
                      bytes,
                      "noise",
                      {{"bytes", bytes}},
                      "no frame or record starts here"};
    if (const std::string_view lookalike = explain_lookalike(bytes); !lookalike.empty()) {
        noise.problem = lookalike;
    } else if (const std::size_t promised = promised_size(bytes); promised > bytes.size()) {
        noise.title = "incomplete frame";
        noise.problem = concat("its length byte promises ", promised, " bytes in all, but ",
                               bytes.size(), " came");
    } else if (promised == bytes.size()) {
        const FrameFormat& format = *likely_framing(bytes).format;
        const ByteView before = bytes.first(promised - format.trailer_size());
        if (format.is_sound(bytes)) {
            noise.problem = "its checksum is right, but it is too short for a frame of its dialect";
        } else if (likely_frame(bytes)) {
            noise.problem = concat("as a frame, it fits no command and its checksum should be ",
                                   hex_number(format.checksum.of(before), format.checksum.size));
        }
    }
    return noise;
}

bool has_relative(const Dialect& dialect) {
    return std::ranges::count(dialects(), dialect.family(), &Dialect::family) > 1;
}

class Scanner {
public:
    Scanner(ByteView stream, const StreamHints& hints, const ExplanationVisitor& visit)
        : stream_(stream), hints_(hints), visit_(visit) {}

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
            if (const auto framing = found.explanation.framing;
                framing && found.explanation.kind == Explanation::Kind::request) {
                request_.emplace(Frame(*framing, found.explanation.bytes));
            } else if (request_) {
                name_after_request(found.explanation, request_->frame.opcode(), request_->name());
            }
            visit_(found.explanation);
        }
        emit_noise_before(offset);
        explained_ = offset;
    }

    Candidate best_at(std::size_t offset) const {
        const ByteView bytes = stream_.subspan(offset);
        if (may_start_frame(bytes)) {
            return best_frame(bytes);
        }
        return is_record_head(bytes[0]) ? best_record(bytes) : Candidate();
    }

    // Explaining is the slow part, so the likeliest framing goes first, and may settle it.
    Candidate best_frame(ByteView bytes) const {
        const auto likelihood = [&](Framing framing) {
            const bool is_possible =
                framing.format->has_any_head(bytes) && !is_ruled_out(*framing.dialect);
            return is_possible ? likelihood_of(framing) : -1;
        };
        const Framing likeliest = *std::ranges::max_element(framings(), {}, likelihood);
        Candidate best = as_frame(likeliest, bytes);
        best.likelihood = likelihood(likeliest);
        if (best.trust == Trust::sound) {
            return best;
        }
        for (const Framing framing : framings()) {
            if (framing != likeliest && likelihood(framing) >= 0) {
                Candidate candidate = as_frame(framing, bytes);
                candidate.likelihood = likelihood(framing);
                keep_better(best, std::move(candidate));
            }
        }
        return best;
    }

    Candidate best_record(ByteView bytes) const {
        Candidate best;
        for (const Dialect* dialect : dialects()) {
            for (Explanation& record : dialect->explain_records(bytes)) {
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
            const bool may_be_sound = message_at(stream_.subspan(offset + inner)).sound_size > 0;
            if (may_be_sound && best_at(offset + inner).trust == Trust::sound) {
                return true;
            }
        }
        return false;
    }

    void emit_noise_before(std::size_t offset) {
        if (offset > explained_) {
            Explanation noise = as_noise(stream_.subspan(explained_, offset - explained_));
            visit_(noise);
        }
    }

    ByteView stream_;
    StreamHints hints_;
    const ExplanationVisitor& visit_;
    std::optional<Request> request_;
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

Framing first_proven_framing(ByteView stream) {
    while (!stream.empty()) {
        const ByteView message = first_sound_message(stream);
        stream = {message.end(), stream.end()};
        const auto fits = [&](Framing framing) { return starts_with_request(framing, message); };
        const auto first = std::ranges::find_if(framings(), fits);
        const auto is_rival = [&](Framing framing) {
            return framing.dialect != first->dialect && fits(framing);
        };
        if (first != framings().end() && has_relative(*first->dialect) &&
            std::ranges::none_of(framings(), is_rival)) {
            return *first;
        }
    }
    return {};
}

}  // namespace uhfsim
