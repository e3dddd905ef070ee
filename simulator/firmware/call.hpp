#pragma once

#include "simulator/firmware/radio.hpp"

namespace uhfsim {

// One command being run. Its fields have passed the length and range checks of its declaration.
struct Call {
    Context& context;
    const Request& request;
    RadioSettings radio_settings;
    FrameBuffer& data;  // Of the reply.

    template <std::size_t Count>
    std::array<FieldValue, Count> fields() const {
        return request.fields.first<Count>();
    }

    bool has_room_for(std::size_t size) const {
        return data.size() + size <= max_data_size(request.frame.framing);
    }

    Radio radio() const { return {context, radio_settings}; }
};

}  // namespace uhfsim
