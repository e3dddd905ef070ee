#include "simulator/scenario/rows/entries.hpp"

#include "simulator/scenario/document/file_path.hpp"
#include "simulator/scenario/rows/entry_form.hpp"
#include "simulator/scenario/rows/spoilt.hpp"

namespace uhfsim {
namespace {

// Of all rows together. Text counts by its length, also that of the files.
constexpr std::size_t most_values_from_rows = 30'000'000;

std::optional<Value> rows_of(const Value& entry) {
    if (entry.node().kind == Node::Kind::mapping) {
        for (const auto& [key, value] : entry.entries()) {
            if (key.text() == "rows") {
                return value;
            }
        }
    }
    return std::nullopt;
}

void refuse_spoilt_cells(const Sheet& sheet, const EntryForm& form, std::string_view path) {
    std::optional<SpoiltCell> first;
    for (std::size_t column = 0; column < sheet.columns.size(); ++column) {
        const auto spoilt = find_spoilt_cell(sheet.columns[column], form.is_hex(column));
        if (spoilt && (!first || spoilt->position.line < first->position.line)) {
            first = {spoilt->position,
                     concat("column ", quote(form.columns()[column]), ": ", spoilt->cause)};
        }
    }
    if (first) {
        fail_at(path, first->position, first->cause);
    }
}

// Whether the key is missing only because its cells are empty.
bool is_left_out(const MissingKey& missing, const EntryForm& form) {
    return missing.key().empty() ? !form.left_out().empty()
                                 : std::ranges::count(form.left_out(), missing.key()) > 0;
}

}  // namespace

void Entries::take_each(const Value& section, Remarks::Kind if_no_rows, const Take& take) {
    for (const Value& entry : section.list()) {
        if (const auto rows = rows_of(entry)) {
            take_rows(entry, *rows, if_no_rows, take);
        } else {
            take(entry);
        }
    }
}

void Entries::take_rows(const Value& entry, const Value& rows, Remarks::Kind if_no_rows,
                        const Take& take) {
    const std::string path = utf8_text(utf8_path(files_.folder) / utf8_path(rows.text()));
    EntryForm form(entry, path);
    std::string bytes;
    try {
        bytes = files_.read(path);
    } catch (const InputError& error) {
        rows.fail(error.what());
    }
    spend(bytes.size() / limits::characters_per_value, rows);
    const std::size_t values_per_row = 1 + form.size() + form.columns().size();
    const std::size_t room = (most_values_from_rows - values_) / values_per_row;
    const Sheet sheet =
        read_sheet(bytes, path, form.columns(), std::min(limits::rows - rows_, room));
    rows_ += sheet.lines.size();
    spend(sheet.lines.size() * values_per_row, rows);
    refuse_spoilt_cells(sheet, form, path);

    std::size_t skipped = 0;
    std::string first_skipped;
    for (std::size_t row = 0; row < sheet.lines.size(); ++row) {
        const Value filled = form.fill_in(sheet, row);
        spend(form.last_characters() / limits::characters_per_value, rows);
        try {
            take(filled);
        } catch (const MissingKey& missing) {
            if (!is_left_out(missing, form)) {
                entry.fail(missing.cause());
            }
            if (skipped++ == 0) {
                const auto key = missing.key().empty() ? form.left_out().front() : missing.key();
                first_skipped = concat("line ", sheet.lines[row], " has no \"", key, "\"");
            }
        }
    }
    if (skipped > 0) {
        rows.remark(skipped == sheet.lines.size() ? if_no_rows : Remarks::Kind::skipped_rows,
                    "skipped ", skipped, " of the ", sheet.lines.size(), " rows of ", path,
                    " for an empty cell; ", first_skipped);
    } else if (sheet.lines.empty()) {
        rows.remark(if_no_rows, path, " has no rows below its header, so this entry does nothing");
    }
}

void Entries::spend(std::size_t values, const Value& rows) {
    values_ += values;
    if (values_ > most_values_from_rows) {
        rows.fail("the limit is ", most_values_from_rows, " values from all rows together");
    }
}

}  // namespace uhfsim
