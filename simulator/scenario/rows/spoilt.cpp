#include "simulator/scenario/rows/spoilt.hpp"

#include "protocol/hex.hpp"
#include "protocol/text.hpp"
#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/document/suggestion.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t digits_kept = 15;  // A spreadsheet's number has no more.
constexpr std::size_t digits_per_word = 4;
constexpr std::string_view remedy = "; format the column as text, and enter its values again";

bool is_digits(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, is_digit);
}

// As a spreadsheet prints one: with no zero in front.
bool is_whole_number(const Cell& cell) {
    return !cell.is_marked_as_text && is_digits(cell.text) &&
           (cell.text == "0" || cell.text[0] != '0');
}

bool is_long_number(const Cell& cell) {
    return cell.text.size() > digits_kept && is_whole_number(cell);
}

bool has_all_digits(const Cell& cell) {
    return is_long_number(cell) &&
           cell.text.find_first_not_of('0', digits_kept) != std::string::npos;
}

// 3,0083E+23
bool is_scientific(std::string_view text) {
    const std::size_t plus = text.find('+');
    return plus != std::string_view::npos && plus >= 2 && is_digit(text[0]) &&
           (text[plus - 1] == 'E' || text[plus - 1] == 'e') && is_digits(text.substr(plus + 1)) &&
           text.find_first_not_of("0123456789.,") == plus - 1;
}

// #N/A, #REF!, #NAME? and the like, or the #### of a column that is too narrow.
bool is_error_value(std::string_view text) {
    return text.size() > 2 && text.starts_with('#') &&
           (text.ends_with('!') || text.ends_with('?') || text.ends_with('#') || text == "#N/A" ||
            text == "#NV");
}

std::size_t most_hex_digits(const Column& column) {
    std::size_t most = 0;
    for (const Cell& cell : column) {
        const ParsedHex parsed = parse_hex(cell.text);
        most = std::max(most, parsed.problem ? 0 : 2 * parsed.bytes.size());
    }
    return most;
}

}  // namespace

std::optional<SpoiltCell> find_spoilt_cell(const Column& column, bool is_hex) {
    const std::size_t usual_digits = is_hex ? most_hex_digits(column) : 0;
    // One long number that is whole shows that the column was kept as text.
    const bool may_be_rounded = is_hex && std::ranges::none_of(column, has_all_digits);
    for (const Cell& cell : column) {
        const std::size_t size = cell.text.size();
        std::string cause;
        if (is_error_value(cell.text)) {
            cause = " is a spreadsheet's error in place of a value; mend the cell or empty it";
        } else if (is_scientific(cell.text)) {
            cause = concat(" is a number in scientific notation: a spreadsheet has rounded the ",
                           "value, and its digits are lost", remedy);
        } else if (may_be_rounded && is_long_number(cell)) {
            cause = concat(" has only zeros after ", digits_kept,
                           " digits, as when a spreadsheet has rounded a value", remedy,
                           ", or write 0x in front if the zeros are meant");
        } else if (is_hex && is_whole_number(cell) && size <= digits_kept &&
                   (size < usual_digits || size % digits_per_word != 0)) {
            cause = concat(" is too short, as when a spreadsheet has dropped leading zeros", remedy,
                           ", or write decimal: before a bib number, or 0x before short hex");
        }
        if (!cause.empty()) {
            return SpoiltCell{cell.position, quote(cell.text) + cause};
        }
    }
    return std::nullopt;
}

}  // namespace uhfsim
