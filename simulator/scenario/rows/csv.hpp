#pragma once

#include "simulator/scenario/document/source_text.hpp"

namespace uhfsim {

namespace limits {
inline constexpr std::size_t columns = 16'384;  // As many as a spreadsheet has.
}

struct Cell {
    std::string text;  // UTF-8, with no quotes or spaces around.
    Position position;
    bool is_marked_as_text = false;  // As ="0012" or '0012, which a spreadsheet leaves alone.
};

// Cuts CSV text with \n for line ends into rows. It knows nothing of headers.
class CsvReader {
public:
    CsvReader(std::string_view text, std::string_view source, char delimiter)
        : text_(text), source_(source), delimiter_(delimiter) {}

    // Gives the next row that has any text, or false at the end. Throws InputError.
    bool read(std::vector<Cell>& row);

private:
    Cell read_cell();
    // Nothing if text follows the closing quote, as in: "Spring" race.
    std::optional<std::string> read_quoted(Position start);
    std::size_t past_spaces(std::size_t offset) const;
    bool ends_cell(std::size_t offset) const;

    std::string_view text_;
    std::string_view source_;
    char delimiter_;
    std::size_t offset_ = 0;
    Locator locator_{text_};
};

}  // namespace uhfsim
