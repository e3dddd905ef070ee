#include <yaml-cpp/emitter.h>

#include "simulator/scenario/json.hpp"
#include "simulator/scenario/write.hpp"

namespace uhfsim {
namespace {

void emit(YAML::Emitter& out, const Json& json) {
    if (json.is_object()) {
        out << YAML::BeginMap;
        for (const auto& entry : json.items()) {
            out << YAML::Key;
            // Other readers of YAML would take 0x65 for a number, and write it back as 101.
            if (std::isdigit(static_cast<Byte>(entry.key().front())) != 0) {
                out << YAML::DoubleQuoted;
            }
            out << entry.key() << YAML::Value;
            emit(out, entry.value());
        }
        out << YAML::EndMap;
    } else if (json.is_array()) {
        if (json.empty() || json.front().is_primitive()) {
            out << YAML::Flow;
        }
        out << YAML::BeginSeq;
        for (const Json& item : json) {
            emit(out, item);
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

}  // namespace

std::string state_as_yaml(const Description& state, const StateForm& form) {
    YAML::Emitter out;
    emit(out, state_json(state, form));
    return concat(out.c_str(), "\n");
}

}  // namespace uhfsim
