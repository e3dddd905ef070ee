#include "simulator/scenario/document/json_text.hpp"

#include "simulator/scenario/json.hpp"

namespace uhfsim {

std::string json_string(std::string_view text) {
    return to_text(Json(text));
}

std::string json_strings(const std::vector<std::string>& texts) {
    return to_text(Json(texts));
}

std::string json_of_node(const Node& node, Scalars scalars) {
    if (node.kind == Node::Kind::null) {
        return "null";
    }
    if (node.kind == Node::Kind::scalar) {
        const bool may_be_plain = scalars == Scalars::as_written && !node.is_quoted;
        const Json plain = may_be_plain ? Json::parse(node.text, nullptr, false) : Json();
        const bool is_plain =
            (plain.is_number() || plain.is_boolean()) && plain.dump() == node.text;
        return is_plain ? node.text : json_string(node.text);
    }
    const bool is_list = node.kind == Node::Kind::list;
    std::string text = is_list ? "[" : "{";
    for (std::size_t index = 0; index < node.children.size(); ++index) {
        const bool is_key = !is_list && index % 2 == 0;
        if (index > 0) {
            text += is_list || is_key ? ',' : ':';
        }
        text += json_of_node(*node.children[index], is_key ? Scalars::as_strings : scalars);
    }
    return text + (is_list ? "]" : "}");
}

}  // namespace uhfsim
