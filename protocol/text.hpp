#pragma once

#include <charconv>
#include <concepts>
#include <string>
#include <string_view>

#include "protocol/bytes.hpp"

namespace uhfsim {

inline ByteView bytes_of(std::string_view text) {
    return {reinterpret_cast<const Byte*>(text.data()), text.size()};
}

inline std::string_view characters_of(ByteView bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

// Parts of a text that print as upper-case hex.
struct HexByte {
    Byte value;
};

struct Hex {
    ByteView bytes;
    std::string_view separator;
};

template <typename Text>
void append_part(Text& text, std::string_view part) {
    text.append(part);
}

template <typename Text, std::integral Number>
void append_part(Text& text, Number number) {
    std::array<char, 24> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
    text.append(std::string_view(digits.data(), end - digits.data()));
}

template <typename Text>
void append_part(Text& text, HexByte byte) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    const std::array pair{digits[byte.value >> 4], digits[byte.value & 0x0F]};
    text.append(std::string_view(pair.data(), pair.size()));
}

template <typename Text>
void append_part(Text& text, const Hex& hex) {
    std::string_view separator;
    for (const Byte byte : hex.bytes) {
        text.append(separator);
        append_part(text, HexByte{byte});
        separator = hex.separator;
    }
}

// Joins strings, integers and hex.
template <typename... Parts>
std::string concat(const Parts&... parts) {
    std::string text;
    (append_part(text, parts), ...);
    return text;
}

// "1 tag", "2 tags"
inline std::string count_of(std::uint64_t count, std::string_view noun) {
    return concat(count, " ", noun, count == 1 ? "" : "s");
}

inline std::string to_hex(ByteView bytes) {
    return concat(Hex{bytes});
}

inline std::string to_spaced_hex(ByteView bytes) {
    return concat(Hex{bytes, " "});
}

// As `concat`, but in a fixed buffer, so that explaining a failure allocates nothing.
class Sentence {
public:
    template <typename... Parts>
    explicit Sentence(const Parts&... parts) {
        (append_part(*this, parts), ...);
    }

    void append(std::string_view part) { text_.append(slice(bytes_of(part), 0, text_.room())); }
    std::string_view view() const { return characters_of(text_); }

private:
    // Holds the longest tag name and the longest ID with words to spare.
    FixedBytes<400> text_;
};

}  // namespace uhfsim
