#pragma once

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

// A string, an integer or hex, for as long as one call takes. The joining is not a template, as
// each mix of parts would be compiled again.
class TextPart {
public:
    TextPart(std::string_view text) : text_(text) {}
    TextPart(const std::string& text) : text_(text) {}
    TextPart(const char* text) : text_(text) {}
    TextPart(const HexByte& byte) : kind_(Kind::hex), hex_{{&byte.value, 1}} {}
    TextPart(const Hex& hex) : kind_(Kind::hex), hex_(hex) {}
    template <std::integral Number>
    TextPart(Number number)
        : kind_(std::is_signed_v<Number> ? Kind::signed_number : Kind::number), number_(number) {}

    template <typename Text>
    void append_to(Text& text) const;

private:
    enum class Kind : Byte { text, number, signed_number, hex };

    Kind kind_ = Kind::text;
    union {
        std::string_view text_;
        Hex hex_;
        std::uint64_t number_;
    };
};

void append_parts(std::string& text, std::initializer_list<TextPart> parts);
std::string join_parts(std::initializer_list<TextPart> parts);

// Joins strings, integers and hex.
template <typename... Parts>
std::string concat(const Parts&... parts) {
    return join_parts({parts...});
}

// "1 tag", "2 tags"
inline std::string count_of(std::uint64_t count, std::string_view noun) {
    return concat(count, " ", noun, count == 1 ? "" : "s");
}

// `lines` with `margin` before each.
std::string indented(std::string_view lines, std::string_view margin);

inline std::string to_hex(ByteView bytes) {
    return concat(Hex{bytes});
}

// As `size` bytes, the highest first.
inline std::string hex_number(std::uint64_t number, std::size_t size) {
    Bytes bytes(size);
    store_big_endian(bytes, number);
    return to_hex(bytes);
}

inline std::string to_spaced_hex(ByteView bytes) {
    return concat(Hex{bytes, " "});
}

// As `concat`, but in a fixed buffer, so that explaining a failure allocates nothing.
class Sentence {
public:
    template <typename... Parts>
    explicit Sentence(const Parts&... parts) {
        add(parts...);
    }

    template <typename... Parts>
    void add(const Parts&... parts) {
        add_all({parts...});
    }

    void append(std::string_view part) { text_.append(slice(bytes_of(part), 0, text_.room())); }
    std::string_view view() const { return characters_of(text_); }

private:
    // Sentences explain failures, so this tells the compiler which paths to spend its inlining on.
    [[gnu::cold]] void add_all(std::initializer_list<TextPart> parts);

    // Holds the longest tag name and the longest ID with words to spare.
    FixedBytes<400> text_;
};

}  // namespace uhfsim
