#include "protocol/text.hpp"

#include <charconv>

namespace uhfsim {
namespace {

template <typename Text, typename Number>
void append_decimal(Text& text, Number number) {
    std::array<char, 24> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
    text.append(std::string_view(digits.data(), end - digits.data()));
}

template <typename Text>
void append_hex(Text& text, const Hex& hex) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string_view separator;
    for (const Byte byte : hex.bytes) {
        const std::array pair{digits[byte >> 4], digits[byte & 0x0F]};
        text.append(separator);
        text.append(std::string_view(pair.data(), pair.size()));
        separator = hex.separator;
    }
}

}  // namespace

template <typename Text>
void TextPart::append_to(Text& text) const {
    switch (kind_) {
        case Kind::text:
            text.append(text_);
            break;
        case Kind::number:
            append_decimal(text, number_);
            break;
        case Kind::signed_number:
            append_decimal(text, static_cast<std::int64_t>(number_));
            break;
        case Kind::hex:
            append_hex(text, hex_);
            break;
    }
}

void append_parts(std::string& text, std::initializer_list<TextPart> parts) {
    for (const TextPart& part : parts) {
        part.append_to(text);
    }
}

std::string join_parts(std::initializer_list<TextPart> parts) {
    std::string text;
    append_parts(text, parts);
    return text;
}

void Sentence::add_all(std::initializer_list<TextPart> parts) {
    for (const TextPart& part : parts) {
        part.append_to(*this);
    }
}

std::string indented(std::string_view lines, std::string_view margin) {
    std::string text;
    for (const char character : lines) {
        if (text.empty() || text.back() == '\n') {
            text += margin;
        }
        text += character;
    }
    return text;
}

}  // namespace uhfsim
