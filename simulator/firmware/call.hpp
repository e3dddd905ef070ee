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
        return data.size() + size <= request.frame.format().most_data();
    }

    // Appends words of the tag's memory to the reply.
    TagResult read_words(const Tag& tag, Bank bank, std::size_t word, std::size_t words,
                         Password password) const {
        context.amount = words * bytes_per_word;
        return tag.gen2().read(bank, word, words, password, data);
    }

    Radio radio() const { return {context, radio_settings}; }
};

}  // namespace uhfsim
