#pragma once

#include <map>
#include <string>
#include <vector>

#include "protocol/bytes.hpp"

namespace uhfsim {

// A warning says that a test did not test what it claims, and can fail that test. A note says that
// something is doubtful, and never has an effect.
enum class Level : Byte { warning, note };

// The warnings and notes of a scenario or a run, as the lines that a user sees.
class Remarks {
public:
    // The kind settles the level. Many of one kind are counted, not listed.
    enum class Kind : Byte {
        missing_command,
        number_as_hex,
        unfired_fault,
        lost_output,
        unmet_trouble,
        no_rows,
        // The rest are notes.
        doubtful_trouble,
        idle_reader_key,
        idle_tag_key,
        doubtful_line,
        nothing_to_test,
        skipped_rows,
    };

    struct Line {
        Kind kind;
        std::string text;
    };

    // `place` is "file:line:column", or empty. `text` ends with what to do.
    void add(Kind kind, std::string_view place, std::string_view text);
    void add(const Remarks& others);

    // In order of arrival. The list only ever grows at its end.
    const std::vector<Line>& listed() const { return listed_; }
    // The listed lines of one level, and a line for each of its kinds that has more.
    std::vector<std::string> lines(Level level) const;
    // The warnings, and then the notes.
    std::vector<std::string> lines() const;

private:
    void add_line(Line line);

    std::vector<Line> listed_;
    std::map<Kind, std::size_t> unlisted_;
};

}  // namespace uhfsim
