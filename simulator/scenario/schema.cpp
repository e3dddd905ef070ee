#include "simulator/scenario/schema.hpp"

#include "simulator/scenario/document/value.hpp"
#include "simulator/scenario/json.hpp"
#include "simulator/scenario/section.hpp"

namespace uhfsim {

namespace embedded {
extern const std::string_view schema_outline;
}

namespace {

Json reference(std::string_view name) {
    return {{"$ref", concat("#/definitions/", name)}};
}

// YAML gives a name such as 26 as a number.
Json names_of(std::span<const Choice> choices) {
    Json names;
    for (const Choice& choice : choices) {
        const Json number = Json::parse(choice.name, nullptr, false);
        if (number.is_number()) {
            names.push_back(number);
        }
        names.push_back(choice.name);
    }
    return {{"enum", names}};
}

Json type_of(const Parameter& parameter) {
    switch (parameter.kind) {
        case Parameter::Kind::number:
            return {{"type", "integer"}, {"minimum", parameter.min}, {"maximum", parameter.max}};
        case Parameter::Kind::duration:
            return {{"allOf", Json::array({reference("duration")})}};
        case Parameter::Kind::choice:
            return names_of(parameter.choices);
        case Parameter::Kind::bit_set: {
            const Json one = names_of(parameter.choices);
            return {{"anyOf",
                     Json::array({one, {{"type", "array"}, {"items", one}}, reference("commas")})}};
        }
        case Parameter::Kind::hundredths:
            return {{"type", "number"}, {"minimum", 0}, {"maximum", parameter.max / 100.0}};
        case Parameter::Kind::byte_list:
            return {{"type", {"array", "integer", "string", "null"}}, {"maxItems", parameter.max}};
        case Parameter::Kind::flag:
            return {{"type", "boolean"}};
        case Parameter::Kind::ip:
        case Parameter::Kind::hex_ip:
            return {{"type", {"string", "number"}}};
        default:
            return {{"allOf", Json::array({reference("hex")})}};
    }
}

Json settings_schema(ParameterTable table) {
    Json properties;
    for (const Parameter* parameter : table) {
        Json& property = properties[std::string(parameter->name)] = type_of(*parameter);
        property["description"] = concat("Stored at ", parameter->address, " (0x",
                                         HexByte{low_byte(parameter->address)}, ")");
    }
    return {
        {"type", {"object", "null"}}, {"additionalProperties", false}, {"properties", properties}};
}

// Gives `target` the properties of `source` too. Draft 7 cannot say so beside additionalProperties.
void extend(Json& definitions, const char* target, const char* source) {
    definitions[target]["properties"].update(definitions[source]["properties"]);
}

}  // namespace

std::string scenario_schema() {
    Json json = Json::parse(embedded::schema_outline);
    Json& definitions = json["definitions"];
    for (const Section* section : sections()) {
        const std::string name(section->dialect.name);
        definitions[name] = Json::parse(section->schema);
        definitions[name]["properties"]["settings"] = settings_schema(section->settings);
        definitions["reader"]["properties"][name] = reference(name);
        definitions["reader"]["properties"]["dialect"]["enum"].push_back(name);
        Json& configure = definitions["timeline_entry"]["properties"]["configure"]["properties"];
        configure["dialect"]["enum"].push_back(name);
        configure["settings"]["anyOf"].push_back(reference(name + "/properties/settings"));
    }
    definitions["reader"]["properties"]["dialect"]["enum"].push_back(usual_dialect_name);
    definitions["tag_state"]["properties"]["chip"]["enum"] = names_in(chips());
    extend(definitions, "tag", "tag_state");
    extend(definitions, "expectation", "tag_state");
    extend(definitions, "tag_change", "tag_state");
    for (const char* fixed : {"type", "chip", "epc_words", "user_words"}) {
        definitions["tag_change"]["properties"].erase(fixed);
    }
    definitions.erase("tag_state");
    return json.dump(2) + "\n";
}

}  // namespace uhfsim
