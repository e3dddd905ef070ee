#include "simulator/scenario/json_text.hpp"

#include "simulator/scenario/json.hpp"

namespace uhfsim {

std::string json_string(std::string_view text) {
    return to_text(Json(text));
}

std::string json_with_strings(const Node& node) {
    if (node.kind == Node::Kind::null) {
        return "null";
    }
    if (node.kind == Node::Kind::scalar) {
        return json_string(node.text);
    }
    const bool is_list = node.kind == Node::Kind::list;
    std::string text = is_list ? "[" : "{";
    for (std::size_t index = 0; index < node.children.size(); ++index) {
        if (index > 0) {
            text += !is_list && index % 2 == 1 ? ':' : ',';
        }
        text += json_with_strings(*node.children[index]);
    }
    return text + (is_list ? "]" : "}");
}

}  // namespace uhfsim
