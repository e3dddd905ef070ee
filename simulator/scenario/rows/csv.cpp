#include "simulator/scenario/rows/csv.hpp"

#include <boost/algorithm/string/replace.hpp>

#include "protocol/text.hpp"
#include "simulator/scenario/document/scalars.hpp"

namespace uhfsim {
namespace {

// With those that come along when text is pasted, or when files are joined.
constexpr std::array<std::string_view, 5> spaces{" ", "\t", "\n", "\u200B", "\uFEFF"};

std::string_view without_spaces_around(std::string_view text) {
    for (std::size_t before = SIZE_MAX; text.size() < before;) {
        before = text.size();
        for (const std::string_view space : spaces) {
            text.remove_prefix(text.starts_with(space) ? space.size() : 0);
            text.remove_suffix(text.ends_with(space) ? space.size() : 0);
        }
    }
    return text;
}

Cell cell_of(std::string_view written, Position position) {
    std::string decoded = is_utf8(written) ? std::string(written) : from_windows_1252(written);
    for (const std::string_view no_break_space : {"\u00A0", "\u202F"}) {
        if (decoded.find(no_break_space) != std::string::npos) {
            boost::replace_all(decoded, no_break_space, " ");
        }
    }
    std::string_view text = without_spaces_around(decoded);
    const bool is_formula = text.size() > 2 && text.starts_with("=\"") && text.ends_with('"');
    const bool has_apostrophe = text.size() > 1 && text[0] == '\'' && is_digit(text[1]);
    if (is_formula) {
        text = text.substr(2, text.size() - 3);
    } else if (has_apostrophe) {
        text.remove_prefix(1);
    }
    return {std::string(text), position, is_formula || has_apostrophe};
}

}  // namespace

bool CsvReader::read(std::vector<Cell>& row) {
    while (offset_ < text_.size()) {
        row.clear();
        bool has_text = false;
        for (bool goes_on = true; goes_on; ++offset_) {
            if (row.size() == limits::columns) {
                fail_at(source_, locator_.at(offset_),
                        concat("the limit is ", limits::columns, " columns"));
            }
            has_text = !row.emplace_back(read_cell()).text.empty() || has_text;
            goes_on = offset_ < text_.size() && text_[offset_] == delimiter_;
        }
        if (has_text) {
            return true;
        }
    }
    return false;
}

Cell CsvReader::read_cell() {
    offset_ = past_spaces(offset_);
    const Position position = locator_.at(offset_);
    if (text_.substr(offset_).starts_with('"')) {
        if (const auto quoted = read_quoted(position)) {
            return cell_of(*quoted, position);
        }
    }
    const std::size_t start = offset_;
    while (!ends_cell(offset_)) {
        ++offset_;
    }
    return cell_of(text_.substr(start, offset_ - start), position);
}

std::optional<std::string> CsvReader::read_quoted(Position start) {
    std::string content;
    std::size_t next = offset_ + 1;
    for (std::size_t quote = text_.find('"', next); quote != std::string_view::npos;
         quote = text_.find('"', next)) {
        content += text_.substr(next, quote - next);
        next = quote + 1;
        if (text_.substr(next).starts_with('"')) {
            content += text_[next++];
        } else if (ends_cell(past_spaces(next))) {
            offset_ = past_spaces(next);
            return content;
        } else if (content.find_first_of({delimiter_, '\n'}) == std::string::npos) {
            return std::nullopt;
        } else {
            break;
        }
    }
    fail_at(source_, start,
            "the quote that opens this cell is not closed at the cell's end; a quote inside a cell "
            "is written twice");
}

std::size_t CsvReader::past_spaces(std::size_t offset) const {
    while (!ends_cell(offset) && (text_[offset] == ' ' || text_[offset] == '\t')) {
        ++offset;
    }
    return offset;
}

bool CsvReader::ends_cell(std::size_t offset) const {
    return offset >= text_.size() || text_[offset] == delimiter_ || text_[offset] == '\n';
}

}  // namespace uhfsim
