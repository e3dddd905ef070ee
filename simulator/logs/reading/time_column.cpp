#include "simulator/logs/reading/time_column.hpp"

#include <cmath>
#include <vector>

#include "simulator/logs/reading/characters.hpp"
#include "simulator/scenario/document/scalars.hpp"

namespace uhfsim {
namespace {

// Without their quotes and spaces.
std::vector<std::string_view> cells_of(std::string_view line, char delimiter) {
    std::vector<std::string_view> cells;
    for (std::size_t start = 0; start <= line.size();) {
        const std::size_t end = std::min(line.find(delimiter, start), line.size());
        std::string_view cell = line.substr(start, end - start);
        cell.remove_prefix(std::min(cell.find_first_not_of("\" "), cell.size()));
        cells.push_back(cell.substr(0, cell.find_last_not_of("\" ") + 1));
        start = end + 1;
    }
    return cells;
}

std::optional<double> number_in(std::string_view cell) {
    std::string text(cell);
    std::ranges::replace(text, ',', '.');
    return parse_real(text);
}

bool has_fraction(std::string_view cell) {
    const bool has_mark = std::ranges::count(cell, '.') + std::ranges::count(cell, ',') == 1 ||
                          cell.find("e-") != std::string_view::npos;
    return has_mark && number_in(cell);
}

}  // namespace

void TimeColumn::read_header(std::string_view line) {
    // Beside another delimiter, a comma may be a decimal one.
    std::size_t delimiter = line.find_first_of("\t;");
    delimiter = delimiter != std::string_view::npos ? delimiter : line.find(',');
    if (delimiter == std::string_view::npos) {
        return;
    }
    const std::vector<std::string_view> cells = cells_of(line, line[delimiter]);
    for (std::size_t index = 0; index < cells.size() && !column_; ++index) {
        std::string name(cells[index]);
        std::ranges::transform(name, name.begin(), lower_case);
        const auto has = [&](const char* word) { return name.find(word) != std::string::npos; };
        const bool is_name =
            cells.size() > 1 && std::ranges::none_of(line, is_digit) &&
            (has("time") || has("sec") || has("elapsed") || name == "t" || name == "ms");
        if (is_name || has_fraction(name)) {
            delimiter_ = line[delimiter];
            column_ = index;
            width_ = cells.size();
            micros_per_unit_ = has("ms") || has("milli") ? 1e3 : micros_per_unit_;
            micros_per_unit_ = has("us") || has("micro") ? 1 : micros_per_unit_;
        }
    }
}

std::optional<Stamp> TimeColumn::stamp_in(std::string_view line) {
    constexpr std::size_t most_lines_above_table = 5;
    constexpr double latest = 1e17;
    if (!column_ && lines_++ < most_lines_above_table) {
        read_header(line);
    }
    if (!column_) {
        return std::nullopt;
    }
    const std::vector<std::string_view> cells = cells_of(line, delimiter_);
    const auto number = cells.size() > std::max<std::size_t>(*column_, 1)
                            ? number_in(cells[*column_])
                            : std::nullopt;
    if (!number || std::abs(*number * micros_per_unit_) > latest) {
        return std::nullopt;
    }
    // Below a sentence such as "first time, sending", a whole number may be a byte.
    if (cells.size() != width_ && !has_fraction(cells[*column_])) {
        return std::nullopt;
    }
    // A count from 1970 says nothing of when the log's program began.
    constexpr double unix_times = 1e15;
    const double micros = *number * micros_per_unit_;
    return Stamp{cells[*column_], Micros(std::llround(micros)),
                 micros >= unix_times ? Stamp::Kind::date_and_time : Stamp::Kind::since_start};
}

void TimeColumn::blank_fractions(std::string& line) const {
    if (!column_) {
        return;
    }
    for (const std::string_view cell : cells_of(line, delimiter_)) {
        if (has_fraction(cell)) {
            std::fill_n(line.begin() + (cell.data() - line.data()), cell.size(), ' ');
        }
    }
}

}  // namespace uhfsim
