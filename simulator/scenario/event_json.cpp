#include "simulator/scenario/json.hpp"
#include "simulator/scenario/write.hpp"

namespace uhfsim {
namespace {

Json explanation_json(const Explanation& explanation) {
    Json fields = Json::array();
    for (const LabelledField& field : explanation.fields) {
        Json& entry =
            fields.emplace_back(Json{{"name", field.name}, {"bytes", to_hex(field.bytes)}});
        if (!field.meaning.empty()) {
            entry["meaning"] = field.meaning;
        }
        if (std::string urn = field.urn(); !urn.empty()) {
            entry["urn"] = std::move(urn);
        }
    }
    Json json{{"title", explanation.title}, {"fields", std::move(fields)}};
    if (!explanation.problem.empty()) {
        json["problem"] = explanation.problem;
    }
    return json;
}

}  // namespace

Json event_json(const Event& event, const World& world, bool with_fields) {
    Json json = Json::object();
    json["seq"] = event.seq;
    json["time_us"] = event.time.count();
    json["reader"] = event.reader ? Json(world.reader_name(event.reader)) : Json();
    json["kind"] = event.kind_name();
    const auto add_text = [&](const char* key, std::string_view text) {
        if (!text.empty()) {
            json[key] = text;
        }
    };
    add_text("command", event.command ? concat(HexByte{*event.command}) : "");
    add_text("name", event.name);
    add_text("bytes", to_hex(event.bytes));
    add_text(event.kind == EventKind::wiegand ? "bits" : "detail", event.detail);
    add_text("tag", event.tag);
    add_text("why", event.why);
    if (with_fields) {
        for (const Explanation& explanation : explain_event(event)) {
            json["decoded"].push_back(explanation_json(explanation));
        }
    }
    return json;
}

std::string event_as_json(const Event& event, const World& world) {
    return to_text(event_json(event, world, false));
}

}  // namespace uhfsim
