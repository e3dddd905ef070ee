#pragma once

#include <nlohmann/json.hpp>

#include "simulator/scenario/write.hpp"

// The world as JSON. nlohmann's header is slow to compile: write.hpp has what needs no tree.
namespace uhfsim {

using Json = nlohmann::ordered_json;

// On one line. Bytes that are not UTF-8, which only an echo of bad input can hold, become U+FFFD.
inline std::string to_text(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

template <typename Items, typename Convert>
Json list_json(const Items& items, Convert convert) {
    Json list = Json::array();
    for (const auto& item : items) {
        list.push_back(convert(item));
    }
    return list;
}

// write_state.cpp
Json reader_json(const ReaderSpec& reader, const StateForm& form);
Json state_json(const Description& state, StateForm form);
// The numbers, from 1, of the bits that are set: antennas or relays.
Json bit_numbers_json(unsigned bits);

// write_tag.cpp
Json places_json(const Places& places, std::span<const ReaderSpec> readers);
Json tag_json(const TagSpec& spec, std::span<const ReaderSpec> readers, const StateForm& form);
Json tag_change_json(const action::SetTag& set, std::span<const ReaderSpec> readers);

// write_action.cpp
Json fault_json(const Fault& fault, std::span<const ReaderSpec> readers,
                const StateForm& form = {});
Json timed_action_json(const TimedAction& entry, std::span<const ReaderSpec> readers,
                       const StateForm& form);

// event_json.cpp. `with_fields` adds each frame and record, field by field.
Json event_json(const Event& event, const World& world, bool with_fields);

}  // namespace uhfsim
