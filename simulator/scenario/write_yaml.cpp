#include <yaml-cpp/emitter.h>
#include <climits>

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
            if (std::isdigit(static_cast<Byte>(entry.key().front())) != 0) {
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

std::string as_entry(const Json& json, int open_depth) {
    YAML::Emitter out;
    emit(out, Json::array({json}), 1 + open_depth);
    return concat(out.c_str(), "\n");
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
    return as_entry(json, 3);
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
    return as_entry(json, 0);
}

std::string action_as_brief_yaml(const TimedAction& entry, std::span<const ReaderSpec> readers) {
    Json json = timed_action_json(entry, readers, {});
    const auto* carry = std::get_if<action::Carry>(&entry.action);
    if (carry != nullptr && carry->apart == TimeRange()) {
        json["carry"].erase("apart");
    }
    return as_entry(json, 0);
}

std::string fault_as_brief_yaml(const Fault& fault, std::span<const ReaderSpec> readers) {
    Json json = fault_json(fault, readers);
    if (readers.size() == 1) {
        json.erase("reader");
    }
    return as_entry(json, 0);
}

std::string state_as_yaml(const Description& state, const StateForm& form) {
    YAML::Emitter out;
    emit(out, state_json(state, form));
    return concat(out.c_str(), "\n");
}

}  // namespace uhfsim
