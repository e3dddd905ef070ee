#include "simulator/scenario/rows/entry_form.hpp"

namespace uhfsim {
namespace {

constexpr auto hex_keys = keys("epc", "id", "tid", "pc", "access_password", "kill_password");
constexpr std::size_t most_blanks = 100;  // Of one value, and different ones of one entry.

// YAML reads {Bib} without quotes as a mapping of one key to nothing.
bool is_unquoted_blank(const Node& node) {
    return node.kind == Node::Kind::mapping && node.children.size() == 2 &&
           node.children[1]->kind == Node::Kind::null;
}

}  // namespace

EntryForm::EntryForm(const Value& entry, std::string file) : entry_(entry), file_(std::move(file)) {
    root_.node.kind = Node::Kind::mapping;
    for (const auto& [key, value] : entry.entries()) {
        if (key.text() != "rows") {
            root_.children.push_back(part_of(value, &key.node()));
        }
    }
    std::set<std::size_t> all;
    while (all.size() < columns_.size()) {
        all.insert(all.size());
    }
    root_.node.origin = &origin_of(all);
}

EntryForm::Part EntryForm::part_of(const Value& value, const Node* key) {
    const Node& node = value.node();
    Part part{.key = key, .node = node};
    size_ += 1 + (node.text.size() / limits::characters_per_value);
    if (node.kind == Node::Kind::scalar) {
        find_blanks(value, part);
    } else if (node.kind == Node::Kind::list) {
        for (const Value& item : value.list()) {
            part.children.push_back(part_of(item, nullptr));
        }
    } else {
        for (const auto& [inner_key, inner] : value.entries()) {
            part.children.push_back(part_of(inner, &inner_key.node()));
        }
    }
    if (is_unquoted_blank(node)) {
        value.fail("for a column, write \"{", node.children[0]->text, "}\" in quotes");
    }
    return part;
}

void EntryForm::find_blanks(const Value& value, Part& part) {
    std::string_view rest = value.text();
    std::set<std::size_t> used;
    for (std::size_t open = rest.find('{'); open != std::string_view::npos; open = rest.find('{')) {
        const std::size_t close = rest.find('}', open);
        if (close == std::string_view::npos || rest.find_first_not_of(' ', open + 1) == close) {
            value.fail("in ", quote(value.text()), ", { needs a column's name and then }");
        }
        const std::string name(rest.substr(open + 1, close - open - 1));
        const std::size_t column = std::ranges::find(columns_, name) - columns_.begin();
        if (column == most_blanks || part.blanks.size() == most_blanks) {
            value.fail("the limit is ", most_blanks, " columns");
        }
        if (column == columns_.size()) {
            columns_.push_back(name);
        }
        used.insert(column);
        part.blanks.push_back({std::string(rest.substr(0, open)), column});
        rest.remove_prefix(close + 1);
    }
    if (used.empty()) {
        return;
    }
    part.text_after = rest;
    part.node.is_quoted = true;
    part.node.origin = &origin_of(used);
    const bool is_whole_cell =
        part.blanks.size() == 1 && part.blanks[0].text_before.empty() && rest.empty();
    if (is_whole_cell && part.key != nullptr && std::ranges::count(hex_keys, part.key->text) > 0) {
        hex_columns_.insert(part.blanks[0].column);
    }
}

const CellOrigin& EntryForm::origin_of(const std::set<std::size_t>& columns) const {
    std::string names;
    for (const std::size_t column : columns) {
        names += concat(names.empty() ? "" : ", ", quote(columns_[column]));
    }
    const std::string_view noun = columns.size() == 1 ? "column " : "columns ";
    return entry_.document().keep({file_, names.empty() ? "" : concat(noun, names, ": ")});
}

Value EntryForm::fill_in(const Sheet& sheet, std::size_t row) {
    left_out_.clear();
    characters_ = 0;
    fill_in(root_, sheet, row);
    root_.node.position = {sheet.lines[row]};
    return entry_.with_node(root_.node);
}

bool EntryForm::fill_in(Part& part, const Sheet& sheet, std::size_t row) {
    Node& node = part.node;
    if (!part.blanks.empty()) {
        bool has_cell = false;
        node.text.clear();
        for (const Blank& blank : part.blanks) {
            const Cell& cell = sheet.columns[blank.column][row];
            node.text.append(blank.text_before).append(cell.text);
            has_cell = has_cell || !cell.text.empty();
            characters_ += cell.text.size();
        }
        node.text += part.text_after;
        node.position = sheet.columns[part.blanks.front().column][row].position;
        return has_cell;
    }
    node.children.clear();
    for (Part& child : part.children) {
        if (fill_in(child, sheet, row)) {
            if (child.key != nullptr) {
                node.children.push_back(child.key);
            }
            node.children.push_back(&child.node);
        } else if (child.key != nullptr) {
            left_out_.emplace_back(child.key->text);
        }
    }
    return node.kind != Node::Kind::list || !node.children.empty() || part.children.empty();
}

}  // namespace uhfsim
