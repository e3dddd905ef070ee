#pragma once

#include <set>

#include "simulator/scenario/document/value.hpp"
#include "simulator/scenario/rows/sheet.hpp"

namespace uhfsim {

// An entry that has `rows`, as a form whose blanks, such as {Bib}, a row fills in. Only scalars'
// text is filled in, so no cell can add a key or an entry.
class EntryForm {
public:
    // `file` is what messages call the CSV file. Throws InputError.
    EntryForm(const Value& entry, std::string file);
    EntryForm(const EntryForm&) = delete;
    EntryForm& operator=(const EntryForm&) = delete;
    ~EntryForm() = default;

    // The names in its blanks.
    const std::vector<std::string>& columns() const { return columns_; }
    // Whether a cell of the column is by itself an ID or a password.
    bool is_hex(std::size_t column) const { return hex_columns_.contains(column); }
    // How many values it has, filled in or not.
    std::size_t size() const { return size_; }

    // The entry without `rows`. The result holds until the next call.
    Value fill_in(const Sheet& sheet, std::size_t row);
    // The keys that the last row left out, as their cells were empty.
    const std::vector<std::string_view>& left_out() const { return left_out_; }
    // How much text the last row filled in.
    std::size_t last_characters() const { return characters_; }

private:
    struct Blank {
        std::string text_before;
        std::size_t column;
    };

    // A node of the entry, and what stands for it in the last row.
    struct Part {
        const Node* key = nullptr;  // In a mapping.
        Node node;
        std::vector<Blank> blanks;
        std::string text_after;
        std::vector<Part> children;
    };

    Part part_of(const Value& value, const Node* key);
    void find_blanks(const Value& value, Part& part);
    const CellOrigin& origin_of(const std::set<std::size_t>& columns) const;
    // False if the part is left out.
    bool fill_in(Part& part, const Sheet& sheet, std::size_t row);

    Value entry_;
    std::string file_;
    std::vector<std::string> columns_;
    std::set<std::size_t> hex_columns_;
    std::size_t size_ = 0;
    Part root_;
    std::vector<std::string_view> left_out_;
    std::size_t characters_ = 0;
};

}  // namespace uhfsim
