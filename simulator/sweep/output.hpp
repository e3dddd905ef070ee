#pragma once

#include <optional>
#include <string>
#include <vector>

// A host's output, as lines to compare.
namespace uhfsim::sweep {

// Numbers that count something change with the time that a host is given, and with its retries.
enum class Counts : bool {
    compared,  // But not those in a complaint, such as "retries: 2".
    ignored,   // And a line that comes again and again counts once.
};

class Output {
public:
    Output(std::string_view text, Counts counts);

    // The first line of `other` that this lacks, when lines must keep their order.
    std::optional<std::string> first_missing_of(const Output& other) const;
    bool has_all_of(const Output& other) const { return !first_missing_of(other); }

    // Its lines that `other` does not have anywhere; and those that `other` has too.
    Output without(const Output& other) const { return select(other, false); }
    Output shared_with(const Output& other) const { return select(other, true); }

    bool empty() const { return lines_.empty(); }
    const std::string& first() const { return lines_.front().text; }
    const std::string& last() const { return lines_.back().text; }
    // Whether a line passes for one of `results`: it starts as one does, and is no complaint. Both
    // "tag 55E0" and "tag None" pass for "tag 3008", and any hex for any other.
    bool has_line_like(const Output& results) const;

private:
    struct Line {
        std::string text;
        std::string key;  // What is compared.
    };

    Output() = default;
    Output select(const Output& other, bool is_in_other) const;

    std::vector<Line> lines_;
};

// Whether a line tells of a trouble, going by English words such as "error" and "retry".
bool is_complaint(std::string_view line);

// In quotes, short, and safe for a terminal.
std::string shown(std::string_view line);

}  // namespace uhfsim::sweep
