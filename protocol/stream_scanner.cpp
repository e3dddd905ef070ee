#include "protocol/stream_scanner.hpp"

#include "protocol/lookalike.hpp"
#include "protocol/request.hpp"
#include "protocol/vi83/record.hpp"

namespace uhfsim {
namespace {

// How far a reading of some bytes can be trusted. A sound reading has the right checksum.
enum class Trust : Byte { none, damaged, sound_but_unknown, sound };

struct Candidate {
    Trust trust = Trust::none;
    Explanation explanation;
};

void keep_better(Candidate& best, Candidate other) {
    if (other.trust > best.trust) {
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
        candidate.trust = Trust::sound_but_unknown;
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
    } else if (!framings_with_head(bytes[0]).empty() && bytes.size() > length_offset) {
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
    Scanner(ByteView stream, std::optional<Framing> vi83_framing)
        : stream_(stream), given_framing_(vi83_framing) {}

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
            if (found.explanation.kind == Explanation::Kind::request) {
                request_framing_ = found.explanation.framing;
                request_.emplace(Frame(*request_framing_, found.explanation.bytes));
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
        for (const Framing framing : framings_with_head(bytes[0])) {
            Candidate candidate = as_frame(framing, bytes);
            if (candidate.trust == best.trust &&
                framing == (given_framing_ ? given_framing_ : request_framing_)) {
                best = std::move(candidate);
            } else {
                keep_better(best, std::move(candidate));
            }
        }
        for (const a0::RecordLayout layout : a0::record_layouts) {
            if (const auto size = a0::record_size(layout, bytes)) {
                keep_better(best, as_record(explain_a0_record(layout, bytes.first(*size))));
            }
        }
        if (vi83::starts_with_record(bytes)) {
            keep_better(best, as_record(explain_vi83_record(bytes.first(vi83::record_size))));
        }
        return best;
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
    std::optional<Framing> given_framing_;
    std::optional<Framing> request_framing_;
    std::optional<Request> request_;
    std::size_t explained_ = 0;
    std::vector<Explanation> results_;
};

}  // namespace

std::vector<Explanation> explain_stream(ByteView stream, std::optional<Framing> vi83_framing) {
    return Scanner(stream, vi83_framing).scan();
}

}  // namespace uhfsim
