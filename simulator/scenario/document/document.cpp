#include "simulator/scenario/document/document.hpp"

#include <unordered_set>

#include "protocol/text.hpp"
#include "simulator/scenario/document/source_text.hpp"

namespace uhfsim {
namespace {

bool is_merge_key(const Node& key) {
    return key.text == "<<" && !key.is_quoted;
}

}  // namespace

std::string place_text(std::string_view source, Position position) {
    return concat(source, ":", position.line, ":", position.column);
}

void fail_at(std::string_view source, Position position, std::string_view cause) {
    throw InputError(concat(place_text(source, position), ": ", cause));
}

const Node& Document::root() const {
    static const Node nothing;
    return root_ != nullptr ? *root_ : nothing;
}

const Node& Document::split_at_commas(const Node& scalar) const {
    Node& list = nodes_.emplace_back(Node{Node::Kind::list, false, scalar.position});
    for (std::size_t start = 0; start <= scalar.text.size();) {
        const std::size_t end = std::min(scalar.text.find(',', start), scalar.text.size());
        std::string item = scalar.text.substr(start, end - start);
        item.erase(item.find_last_not_of(' ') + 1).erase(0, item.find_first_not_of(' '));
        count(1, scalar.position);
        list.children.push_back(&nodes_.emplace_back(
            Node{Node::Kind::scalar, true, scalar.position, std::move(item), {}, scalar.origin}));
        start = end + 1;
    }
    return list;
}

void Document::add(Node node, Anchor anchor) {
    if (!is_utf8(node.text)) {
        fail_at(source_, node.position, "this value is not UTF-8; save the file as UTF-8");
    }
    const std::size_t values = 1 + (node.text.size() / limits::characters_per_value);
    count(values, node.position);
    attach(nodes_.emplace_back(std::move(node)), anchor, values);
}

void Document::add_alias(Position position, Anchor anchor) {
    const auto anchored = anchors_.find(anchor);
    if (anchored == anchors_.end()) {
        fail_at(source_, position, "this alias stands inside its own anchor, which makes a cycle");
    }
    count(anchored->second.values, position);
    attach(*anchored->second.node, no_anchor, 0);
}

void Document::open(Node::Kind kind, Position position, Anchor anchor) {
    if (open_.size() == limits::nesting) {
        fail_at(source_, position, concat("the limit on nesting is ", limits::nesting, " levels"));
    }
    open_.push_back({&nodes_.emplace_back(Node{kind, false, position}), anchor, values_});
    count(1, position);
}

void Document::close() {
    const Open closed = open_.back();
    open_.pop_back();
    if (closed.node->kind == Node::Kind::mapping) {
        check_keys(*closed.node);
        merge(*closed.node);
    }
    attach(*closed.node, closed.anchor, values_ - closed.values_before);
}

void Document::count(std::size_t values, Position position) const {
    values_ += values;
    if (values_ > limits::values) {
        fail_at(source_, position,
                concat("the limit is ", limits::values, " values, with every alias expanded"));
    }
}

void Document::attach(const Node& node, Anchor anchor, std::size_t values) {
    if (anchor != no_anchor) {
        anchors_[anchor] = {&node, values};
    }
    if (!open_.empty()) {
        open_.back().node->children.push_back(&node);
    } else if (root().kind == Node::Kind::null) {
        root_ = &node;
    } else if (node.kind != Node::Kind::null) {
        fail_at(source_, node.position, "a second YAML document starts here; a file holds one");
    }
}

void Document::check_keys(const Node& mapping) const {
    if (mapping.children.size() % 2 != 0) {
        fail_at(source_, mapping.children.back()->position, "this key has no value");
    }
    std::vector<const Node*> keys;
    for (std::size_t index = 0; index < mapping.children.size(); index += 2) {
        const Node& key = *mapping.children[index];
        if (key.kind != Node::Kind::scalar) {
            fail_at(source_, key.position, "a key is missing here, or is not plain text");
        }
        keys.push_back(&key);
    }
    std::ranges::stable_sort(keys, {}, &Node::text);
    const auto twin = std::ranges::adjacent_find(keys, {}, &Node::text);
    if (twin != keys.end()) {
        fail_at(source_, twin[1]->position,
                concat("duplicate key \"", twin[0]->text, "\"; it is already on line ",
                       twin[0]->position.line));
    }
}

void Document::merge(Node& mapping) const {
    std::vector<const Node*>& entries = mapping.children;
    std::size_t at = 0;
    while (at < entries.size() && !is_merge_key(*entries[at])) {
        at += 2;
    }
    if (at == entries.size()) {
        return;
    }
    const Node* merged = entries[at + 1];
    const auto merge_key = entries.begin() + static_cast<std::ptrdiff_t>(at);
    entries.erase(merge_key, merge_key + 2);

    std::unordered_set<std::string_view> keys;
    for (std::size_t index = 0; index < entries.size(); index += 2) {
        keys.insert(entries[index]->text);
    }
    const bool is_list = merged->kind == Node::Kind::list;
    for (const Node* other : is_list ? merged->children : std::vector{merged}) {
        if (other->kind != Node::Kind::mapping) {
            fail_at(source_, other->position, "<< takes a mapping or a list of mappings");
        }
        for (std::size_t index = 0; index < other->children.size(); index += 2) {
            if (keys.insert(other->children[index]->text).second) {
                entries.push_back(other->children[index]);
                entries.push_back(other->children[index + 1]);
            }
        }
    }
}

}  // namespace uhfsim
