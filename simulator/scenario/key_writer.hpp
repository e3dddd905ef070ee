#pragma once

#include "simulator/scenario/json.hpp"

namespace uhfsim {

// Builds one mapping of a state. A key that has its default is left out, unless the form asks for
// those too.
class KeyWriter {
public:
    explicit KeyWriter(const StateForm& form) : form_(form) {}

    const StateForm& form() const { return form_; }

    void put(std::string_view key, Json value) { json_[std::string(key)] = std::move(value); }

    template <typename Value>
    void put(std::string_view key, const Value& value, const Value& usual) {
        if (value != usual || form_.has_defaults) {
            put(key, Json(value));
        }
    }

    // A value that was stated is kept even if it is the default, as stating it has a meaning.
    void put_stated(std::string_view key, bool is_stated, Json value) {
        if (is_stated || form_.has_defaults) {
            put(key, std::move(value));
        }
    }

    void put_hex(std::string_view key, ByteView value, ByteView usual = {}) {
        put(key, to_hex(value), to_hex(usual));
    }

    // A list or a mapping that is empty by default.
    void put_items(std::string_view key, Json items) {
        if (!items.empty() || form_.has_defaults) {
            put(key, std::move(items));
        }
    }

    // One that no default stands for.
    void put_if_any(std::string_view key, Json items) {
        if (!items.empty()) {
            put(key, std::move(items));
        }
    }

    Json take() { return std::move(json_); }

private:
    const StateForm& form_;
    Json json_ = Json::object();
};

template <typename Enum>
std::string_view name_in(std::span<const std::string_view> names, Enum value) {
    return names[static_cast<std::size_t>(value)];
}

}  // namespace uhfsim
