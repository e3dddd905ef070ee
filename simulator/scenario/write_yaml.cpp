#include <yaml-cpp/emitter.h>
#include <climits>

#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/json.hpp"
#include "simulator/scenario/write.hpp"

namespace uhfsim {
namespace {

// Mappings that are more than `open_depth` levels down stand on one line.
void emit(YAML::Emitter& out, const Json& json, int open_depth = INT_MAX) {
    if (open_depth <= 0 && json.is_structured()) {
        out << YAML::Flow;
    }
    if (json.is_object()) {
        out << YAML::BeginMap;
        for (const auto& entry : json.items()) {
            out << YAML::Key;
            // Other readers of YAML would take 0x65 for a number, and write it back as 101.
            if (is_digit(entry.key().front())) {
                out << YAML::DoubleQuoted;
            }
            out << entry.key() << YAML::Value;
            emit(out, entry.value(), open_depth - 1);
        }
        out << YAML::EndMap;
    } else if (json.is_array()) {
        if (json.empty() || json.front().is_primitive()) {
            out << YAML::Flow;
        }
        out << YAML::BeginSeq;
        for (const Json& item : json) {
            emit(out, item, open_depth - 1);
        }
        out << YAML::EndSeq;
    } else if (json.is_string()) {
        // Always quoted, so that no other reader of YAML takes 0012 or a name like "no" for a
        // value.
        out << YAML::DoubleQuoted << json.get_ref<const std::string&>();
    } else {
        out << json.dump();
    }
}

// As `emit` would put it on one line, but several times as fast: a gate's log has a line for each
// tag.
std::string flow_text(const Json& json) {
    if (!json.is_structured()) {
        return to_text(json);
    }
    std::string text;
    for (const auto& entry : json.items()) {
        text += text.empty() ? "" : ", ";
        if (json.is_object()) {
            const std::string_view mark = is_digit(entry.key().front()) ? "\"" : "";
            text += concat(mark, entry.key(), mark, ": ");
        }
        text += flow_text(entry.value());
    }
    return json.is_object() ? concat("{", text, "}") : concat("[", text, "]");
}

std::string as_line(const Json& json) {
    return concat("- ", flow_text(json), "\n");
}

}  // namespace

std::string reader_as_brief_yaml(const ReaderSpec& reader, bool states_baud) {
    Json json = reader_json(reader, {.names_settings = true});
    if (reader.antennas == all_antennas) {
        json.erase("antennas");
    }
    if (!states_baud) {
        json.erase("baud");
    }
    constexpr int depth_of_settings = 4;
    YAML::Emitter out;
    emit(out, Json::array({json}), depth_of_settings);
    return concat(out.c_str(), "\n");
}

std::string tag_as_brief_yaml(const TagSpec& spec, std::span<const ReaderSpec> readers) {
    Json json = tag_json(spec, readers, {});
    if (spec.tag.type() == TagType::gen2) {
        const std::size_t usual_pc = spec.tag.id().size() / bytes_per_word << pc_length_shift;
        json.erase("type");
        if (&spec.tag.gen2().chip() == &chips().front()) {
            json.erase("chip");
        }
        if (spec.tag.gen2().image().pc == usual_pc) {
            json.erase("pc");
        }
    }
    return as_line(json);
}

std::string action_as_brief_yaml(const TimedAction& entry, std::span<const ReaderSpec> readers) {
    Json json = timed_action_json(entry, readers, {});
    const auto* carry = std::get_if<action::Carry>(&entry.action);
    if (carry != nullptr && carry->apart == TimeRange()) {
        json["carry"].erase("apart");
    }
    return as_line(json);
}

std::string fault_as_brief_yaml(const Fault& fault, std::span<const ReaderSpec> readers) {
    Json json = fault_json(fault, readers);
    if (readers.size() == 1) {
        json.erase("reader");
    }
    return as_line(json);
}

std::string state_as_yaml(const Description& state, const StateForm& form) {
    YAML::Emitter out;
    emit(out, state_json(state, form));
    return concat(out.c_str(), "\n");
}

}  // namespace uhfsim
