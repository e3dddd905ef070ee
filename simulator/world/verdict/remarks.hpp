#pragma once

#include <map>
#include <string>
#include <vector>

#include "protocol/bytes.hpp"

namespace uhfsim {

// Signs that a test may not have tested what its author thinks.
class Remarks {
public:
    // Many of one kind are counted, not listed.
    enum class Kind : Byte { missing_command, number_as_hex, unfired_fault, lost_output };

    // `place` is "file:line:column", or empty. `text` ends with what to do.
    void add(Kind kind, std::string_view place, std::string_view text);
    void add(const Remarks& others);

    // One line each, in order. The list only ever grows at its end.
    const std::vector<std::string>& listed() const { return listed_; }
    // Those, and a line for each kind that has more.
    std::vector<std::string> lines() const;

private:
    void add_line(Kind kind, std::string line);

    std::vector<std::string> listed_;
    std::vector<Kind> listed_kinds_;
    std::map<Kind, std::size_t> unlisted_;
};

}  // namespace uhfsim
