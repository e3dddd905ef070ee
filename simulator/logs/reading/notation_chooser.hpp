#pragma once

#include <deque>
#include <optional>

#include "protocol/frame.hpp"
#include "simulator/logs/reading/candidate.hpp"

namespace uhfsim {

// Bytes that were found on one line.
struct Chunk {
    std::size_t line = 0;
    Bytes bytes;
    bool is_whole = false;  // It is sound messages, and nothing else.
};

// Settles which guess to take of each run, if any, by how many bytes the checksums then confirm. A
// frame may go on for many lines, so it follows a few of the best choices until one proves right.
class Chooser {
public:
    void take(std::size_t line, Run run);
    std::vector<Chunk> finish();

private:
    struct Choice {
        std::ptrdiff_t previous;
        Chunk chunk;
    };

    // How a guess was written.
    struct Form {
        bool is_like(const Form& other) const;

        Notation notation = Notation::hex;
        std::size_t place = 0;
        std::size_t label = 0;
    };

    // One sequence of choices.
    struct Path {
        long long score = 0;
        FrameBuffer tail;  // From where a message may have begun.
        bool has_plain_tail = false;
        Form latest;
        std::size_t latest_line = 0;
        std::optional<Form> proven;    // By the latest checksum.
        std::ptrdiff_t choice = -1;    // The latest.
        const Guess* guess = nullptr;  // Taken of the present run, and not yet a choice.
    };

    static Form form_of(const Run& run, const Guess& guess);
    static long long worth_of(const Path& path, std::size_t line, const Run& run,
                              const Guess& guess);
    void take_whole(std::size_t line, const Run& run, Guess& guess);
    void extend(const Path& path, std::size_t line, const Run& run, const Guess& guess);
    void keep_best();
    void settle();

    std::vector<Path> paths_{1};
    std::deque<Choice> choices_;
    std::vector<Chunk> settled_;

    // Kept only for their memory.
    std::vector<Path> next_;
    std::vector<const Path*> ranking_;
    Bytes joined_;
};

}  // namespace uhfsim
