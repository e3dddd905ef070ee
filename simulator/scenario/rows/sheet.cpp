#include "simulator/scenario/rows/sheet.hpp"

#include <boost/locale/encoding_utf.hpp>

#include "protocol/text.hpp"
#include "simulator/scenario/document/suggestion.hpp"

namespace uhfsim {
namespace {

// The first wins a tie, so that a file of one column is not cut at its decimal commas.
constexpr std::string_view usual_delimiters = "\t;,|";
constexpr std::size_t most_rows_above_header = 50;

// Latin, Greek and Cyrillic, whose small letters lie as far from the capitals as ASCII's.
char32_t small_letter(char32_t letter) {
    const bool is_capital =
        (letter >= U'A' && letter <= U'Z') || (letter >= U'À' && letter <= U'Þ') ||
        (letter >= U'Α' && letter <= U'Ω') || (letter >= U'А' && letter <= U'Я');
    return is_capital ? letter + (U'a' - U'A') : letter;
}

// What a column's name keeps however it is typed.
std::u32string folded(const std::string& name) {
    std::u32string letters = boost::locale::conv::utf_to_utf<char32_t>(name);
    std::erase_if(letters, [](char32_t letter) { return letter <= U' '; });
    std::ranges::transform(letters, letters.begin(), small_letter);
    return letters;
}

std::vector<std::size_t> indices_of(const std::string& name, std::span<const Cell> row) {
    const std::u32string wanted = folded(name);
    std::vector<std::size_t> indices;
    for (std::size_t index = 0; index < row.size(); ++index) {
        if (folded(row[index].text) == wanted) {
            indices.push_back(index);
        }
    }
    return indices;
}

std::string decode_sheet(std::string_view bytes, std::string_view source) {
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
        fail_at(source, {}, "this is a spreadsheet's own file, such as .xlsx; save it as CSV");
    }
    constexpr char dos_end_of_file = '\x1A';
    bytes.remove_suffix(bytes.ends_with(dos_end_of_file) ? 1 : 0);
    return decode_source_text(bytes, source);
}

// Takes Excel's first line "sep=;" out of the text, if it is there.
std::string take_delimiters(std::string& text) {
    constexpr std::string_view key = "sep=";
    const std::size_t start = text.starts_with('"') ? 1 : 0;
    if (folded(text.substr(start, key.size())) != U"sep=" || text.size() <= start + key.size()) {
        return std::string(usual_delimiters);
    }
    const char delimiter = text[start + key.size()];
    text.erase(0, text.find('\n'));
    return std::string(delimiter == '\n' ? usual_delimiters : std::string_view(&delimiter, 1));
}

struct Header {
    std::vector<Cell> cells;
    CsvReader rest;
    // How many of the names it has, and then how many cells with text: a title has few.
    std::pair<std::size_t, std::size_t> likeness;
};

std::pair<std::size_t, std::size_t> likeness_of(std::span<const Cell> row,
                                                std::span<const std::string> names) {
    const auto is_there = [&](const std::string& name) { return !indices_of(name, row).empty(); };
    const auto has_text = [](const Cell& cell) { return !cell.text.empty(); };
    // With no name to look for, only the first row can be the header.
    return {std::ranges::count_if(names, is_there),
            names.empty() ? 0 : std::ranges::count_if(row, has_text)};
}

Header find_header(std::string_view text, std::string_view source, std::string_view delimiters,
                   std::span<const std::string> names) {
    std::optional<Header> best;
    std::string refusal = concat(place_text(source, {}), ": the file is empty, and needs a header");
    for (const char delimiter : names.empty() && delimiters.size() > 1 ? "," : delimiters) {
        CsvReader reader(text, source, delimiter);
        std::vector<Cell> row;
        try {
            for (std::size_t above = 0; above <= most_rows_above_header && reader.read(row);
                 ++above) {
                const auto likeness = likeness_of(row, names);
                if (!best || likeness > best->likeness) {
                    best = Header{row, reader, likeness};
                }
            }
        } catch (const InputError& error) {
            // With the wrong delimiter, quotes seem misplaced.
            refusal = error.what();
        }
    }
    if (!best) {
        throw InputError(refusal);
    }
    return std::move(*best);
}

std::size_t column_of(const std::string& name, std::span<const Cell> header,
                      std::string_view source) {
    const std::vector<std::size_t> indices = indices_of(name, header);
    if (indices.size() > 1) {
        fail_at(source, header[indices[1]].position,
                concat("two columns are named ", quote(name), "; rename one"));
    }
    if (indices.empty()) {
        constexpr std::size_t most_listed = 20;
        std::vector<std::string_view> names;
        std::string listed;
        for (const Cell& cell : header.first(std::min(header.size(), most_listed))) {
            names.emplace_back(cell.text);
            listed += concat(listed.empty() ? "" : ", ", quote(cell.text));
        }
        fail_at(source, header.front().position,
                concat("no column is named ", quote(name), did_you_mean(name, names),
                       "; the header has ", listed));
    }
    return indices.front();
}

void refuse_extra_cells(std::span<const Cell> row, std::size_t width, std::string_view source) {
    for (const Cell& cell : row.subspan(std::min(width, row.size()))) {
        if (!cell.text.empty()) {
            fail_at(source, cell.position,
                    concat(quote(cell.text), " stands past the header's ", width,
                           " columns; a cell with a delimiter in it needs quotes"));
        }
    }
}

// As where two exports were joined.
bool repeats(std::span<const Cell> row, std::span<const Cell> header) {
    return std::ranges::equal(row, header, {}, &Cell::text, &Cell::text);
}

}  // namespace

Sheet read_sheet(std::string_view bytes, std::string_view source,
                 std::span<const std::string> names, std::size_t most_rows) {
    std::string text = decode_sheet(bytes, source);
    const std::string delimiters = take_delimiters(text);
    Header header = find_header(text, source, delimiters, names);
    std::vector<std::size_t> indices;
    for (const std::string& name : names) {
        indices.push_back(column_of(name, header.cells, source));
    }

    Sheet sheet{.columns = std::vector<Column>(names.size())};
    for (std::vector<Cell> row; header.rest.read(row);) {
        if (repeats(row, header.cells)) {
            continue;
        }
        const Position start = row.front().position;
        if (sheet.lines.size() == most_rows) {
            fail_at(source, start,
                    concat("this row passes the limit on rows, ", limits::rows,
                           " in all, or on the values that rows fill in"));
        }
        if (!names.empty()) {
            refuse_extra_cells(row, header.cells.size(), source);
        }
        sheet.lines.push_back(start.line);
        for (std::size_t column = 0; column < indices.size(); ++column) {
            const std::size_t index = indices[column];
            sheet.columns[column].push_back(index < row.size() ? row[index] : Cell{"", start});
        }
    }
    return sheet;
}

}  // namespace uhfsim
