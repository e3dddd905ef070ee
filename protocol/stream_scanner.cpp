#include "protocol/stream_scanner.hpp"

#include <tuple>

#include "protocol/lookalike.hpp"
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
    const std::size_t length = bytes.size() > length_offset ? bytes[length_offset] : 0;
    if (length < min_length(framing) || bytes.size() < frame_prefix_size + length) {
        return {};
    }
    const Frame frame(framing, bytes.first(frame_prefix_size + length));
    const bool is_sound = checksum_of(frame.bytes) == 0;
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

bool has_head(const Dialect& dialect, Byte byte) {
    return byte == dialect.request_head || std::ranges::count(dialect.reply_heads, byte) > 0;
}

bool is_head(Byte byte) {
    return std::ranges::any_of(dialects(),
                               [&](const Dialect* dialect) { return has_head(*dialect, byte); });
}

Explanation as_noise(ByteView bytes) {
    Explanation noise{Explanation::Kind::noise,
                      bytes,
                      "noise",
                      {{"bytes", bytes}},
                      "no frame or record starts here"};
    if (const std::string_view lookalike = explain_lookalike(bytes); !lookalike.empty()) {
        noise.problem = lookalike;
    } else if (is_head(bytes[0]) && bytes.size() > length_offset) {
        const std::size_t promised = frame_prefix_size + bytes[length_offset];
        if (promised > bytes.size()) {
            noise.title = "incomplete frame";
            noise.problem = concat("its length byte promises ", promised, " bytes in all, but ",
                                   bytes.size(), " came");
        } else if (promised == bytes.size() && checksum_of(bytes) == 0) {
            noise.problem = "its checksum is right, but it is too short for a frame of its dialect";
        } else if (promised == bytes.size() && promised > address_offset) {
            noise.problem = concat("as a frame, it fits no command and its checksum should be ",
                                   HexByte{checksum_of(bytes.first(promised - 1))});
        }
    }
    return noise;
}

class Scanner {
public:
    Scanner(ByteView stream, const StreamHints& hints) : stream_(stream), hints_(hints) {}

    std::vector<Explanation> scan() {
        std::size_t offset = 0;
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
            results_.push_back(std::move(found.explanation));
        }
        emit_noise_before(offset);
        return std::move(results_);
    }

private:
    Candidate best_at(std::size_t offset) const {
        const ByteView bytes = stream_.subspan(offset);
        Candidate best;
        for (const Framing framing : framings()) {
            if (has_head(*framing.dialect, bytes[0]) && !is_ruled_out(*framing.dialect)) {
                Candidate candidate = as_frame(framing, bytes);
                candidate.likelihood = likelihood_of(framing);
                keep_better(best, std::move(candidate));
            }
        }
        for (const Dialect* dialect : dialects()) {
            for (Explanation& record : dialect->explain_records(bytes)) {
                Candidate candidate = as_record(std::move(record));
                candidate.likelihood = likelihood_of({dialect});
                keep_better(best, std::move(candidate));
            }
        }
        return best;
    }

    bool is_ruled_out(const Dialect& dialect) const {
        return hints_.is_certain && hints_.dialect != nullptr && hints_.dialect != &dialect &&
               hints_.dialect->request_head == dialect.request_head;
    }

    // A dialect that is given counts most. A host keeps its addressing, but a request seldom proves
    // its dialect.
    int likelihood_of(Framing framing) const {
        const Framing latest = request_ ? request_->frame.framing : hints_.latest;
        const bool was_addressed = latest.has_address && latest.dialect->has_plain_frames;
        return (framing.dialect == hints_.dialect ? 4 : 0) +
               (framing.has_address == hints_.has_address.value_or(was_addressed) ? 2 : 0) +
               (framing.dialect == latest.dialect ? 1 : 0);
    }

    // Noise can look like the head of a doubtful frame, and swallow a good one that follows.
    bool hides_sound_message(std::size_t offset, const Candidate& found) const {
        if (found.trust == Trust::sound) {
            return false;
        }
        for (std::size_t inner = 1; inner < found.explanation.bytes.size(); ++inner) {
            if (best_at(offset + inner).trust == Trust::sound) {
                return true;
            }
        }
        return false;
    }

    void emit_noise_before(std::size_t offset) {
        if (offset > explained_) {
            results_.push_back(as_noise(stream_.subspan(explained_, offset - explained_)));
        }
    }

    ByteView stream_;
    StreamHints hints_;
    std::optional<Request> request_;
    std::size_t explained_ = 0;
    std::vector<Explanation> results_;
};

}  // namespace

std::vector<Explanation> explain_stream(ByteView stream, const StreamHints& hints) {
    return Scanner(stream, hints).scan();
}

}  // namespace uhfsim
