#pragma once

#include <deque>
#include <optional>

#include "protocol/frame.hpp"
#include "simulator/logs/reading/candidate.hpp"

namespace uhfsim {

// Bytes that were found on one line.
struct LineBytes {
    std::size_t line = 0;
    Bytes bytes;
    bool is_whole = false;       // It is sound messages, and nothing else.
    bool starts_afresh = false;  // It does not go on with a frame of an earlier line.
};

// Settles which reading to take of each candidate, if any, by how many bytes the checksums then
// confirm. A frame may go on for many lines, so it follows a few of the best choices until one
// proves right.
class NotationChooser {
public:
    void take(std::size_t line, Candidate candidate);
    std::vector<LineBytes> finish();

private:
    struct Choice {
        std::ptrdiff_t previous;
        LineBytes chunk;
    };

    // How a reading was written.
    struct Style {
        bool is_like(const Style& other) const;

        Notation notation = Notation::hex;
        std::size_t place = 0;
        std::size_t label = 0;
    };

    // One sequence of choices.
    struct Path {
        long long score = 0;
        FrameBuffer tail;  // From where a message may have begun.
        bool has_plain_tail = false;
        Style latest;
        std::size_t latest_line = 0;
        std::optional<Style> proven;       // By the latest checksum.
        std::ptrdiff_t choice = -1;        // The latest.
        const Reading* reading = nullptr;  // Taken of the present candidate, and not yet a choice.
    };

    static Style style_of(const Candidate& candidate, const Reading& reading);
    static long long worth_of(const Path& path, std::size_t line, const Candidate& candidate,
                              const Reading& reading);
    void take_whole(std::size_t line, const Candidate& candidate, Reading& reading);
    void extend(const Path& path, std::size_t line, const Candidate& candidate,
                const Reading& reading);
    void keep_best();
    void settle();

    std::vector<Path> paths_{1};
    std::deque<Choice> choices_;
    std::vector<LineBytes> settled_;

    // Kept only for their memory.
    std::vector<Path> next_;
    std::vector<const Path*> ranking_;
    Bytes joined_;
};

}  // namespace uhfsim
