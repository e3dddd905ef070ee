#include "simulator/scenario/document/source_text.hpp"

#include <boost/locale/encoding_utf.hpp>
#include <cerrno>
#include <fstream>
#include <iostream>
#include <system_error>

#include "protocol/text.hpp"
#include "simulator/scenario/document/file_path.hpp"

namespace uhfsim {
namespace {

using namespace std::string_view_literals;
namespace conv = boost::locale::conv;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

[[noreturn]] void fail_to_read(const std::string& path) {
    throw InputError(concat(path, ": cannot be read: ", std::generic_category().message(errno)));
}

std::string read_all(std::istream& file, const std::string& path) {
    std::string bytes;
    std::array<char, 65536> block;
    while (const auto size =
               static_cast<std::size_t>(file.read(block.data(), block.size()).gcount())) {
        check_file_size(bytes.size() + size, path);
        bytes.append(block.data(), size);
    }
    if (file.bad()) {
        fail_to_read(path);
    }
    return bytes;
}

struct Encoding {
    std::size_t unit_size = 1;
    bool is_big_endian = false;
};

// Without a byte-order mark, the zeros around the first character tell, as in the YAML standard.
Encoding encoding_of(std::string_view bytes) {
    if (bytes.starts_with("\0\0"sv)) {
        return {sizeof(char32_t), true};
    }
    if (bytes.size() >= 4 && bytes.substr(2, 2) == "\0\0"sv) {
        return {sizeof(char32_t), false};
    }
    if (bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0')) {
        return {sizeof(char16_t), true};
    }
    if (bytes.starts_with("\xFF\xFE") || (bytes.size() >= 2 && bytes[1] == '\0')) {
        return {sizeof(char16_t), false};
    }
    return {};
}

template <typename Unit>
std::string from_wide(std::string_view bytes, bool is_big_endian, conv::method_type on_error) {
    std::basic_string<Unit> units;
    for (std::size_t offset = 0; offset + sizeof(Unit) <= bytes.size(); offset += sizeof(Unit)) {
        std::array<Byte, sizeof(Unit)> unit{};
        std::copy_n(bytes.begin() + offset, unit.size(), unit.begin());
        if (!is_big_endian) {
            std::ranges::reverse(unit);
        }
        units.push_back(static_cast<Unit>(big_endian(unit)));
    }
    if (bytes.size() % sizeof(Unit) != 0 && on_error == conv::stop) {
        throw conv::conversion_error();
    }
    return conv::utf_to_utf<char>(units, on_error);
}

std::string to_utf8(std::string_view bytes, conv::method_type on_error) {
    const auto [unit_size, is_big_endian] = encoding_of(bytes);
    const auto convert = unit_size == sizeof(char16_t) ? from_wide<char16_t> : from_wide<char32_t>;
    std::string text =
        unit_size == 1 ? std::string(bytes) : convert(bytes, is_big_endian, on_error);
    std::string_view unmarked = text;
    while (unmarked.starts_with(utf8_mark)) {
        unmarked.remove_prefix(utf8_mark.size());
    }
    return text.erase(0, text.size() - unmarked.size());
}

void unify_line_ends(std::string& text) {
    std::size_t size = 0;
    char previous = 0;
    for (const char character : text) {
        if (character != '\n' || previous != '\r') {
            text[size++] = character == '\r' ? '\n' : character;
        }
        previous = character;
    }
    text.resize(size);
}

}  // namespace

void check_file_size(std::size_t size, std::string_view path) {
    if (size > limits::file_size) {
        throw InputError(concat(path, ": the file is larger than the limit of ",
                                limits::file_size >> 20, " MiB"));
    }
}

std::string read_file(const std::string& path) {
    std::ifstream file(utf8_path(path), std::ios::binary);
    if (!file) {
        fail_to_read(path);
    }
    return read_all(file, path);
}

std::string read_regular_file(const std::string& path) {
    std::error_code error;
    const auto status = std::filesystem::status(utf8_path(path), error);
    if (!error && !std::filesystem::is_regular_file(status)) {
        throw InputError(concat(path, ": cannot be read: it is a folder, a pipe or a device"));
    }
    return read_file(path);
}

std::string read_standard_input() {
    return read_all(std::cin, "stdin");
}

std::string decode_source_text(std::string_view bytes, std::string_view source) {
    std::string text;
    try {
        text = to_utf8(bytes, conv::stop);
    } catch (const conv::conversion_error&) {
        fail_at(source, {},
                concat("the file starts as UTF-", encoding_of(bytes).unit_size * bits_per_byte,
                       " but does not go on so; save it as UTF-8"));
    }
    unify_line_ends(text);
    const auto control = std::ranges::find_if(text, [](char character) {
        return static_cast<Byte>(character) < ' ' && character != '\n' && character != '\t';
    });
    if (control != text.end()) {
        fail_at(source, Locator(text).at(control - text.begin()),
                concat("control character ", HexByte{static_cast<Byte>(*control)},
                       " cannot stand in a text file"));
    }
    return text;
}

std::string decode_log_text(std::string_view bytes) {
    return to_utf8(bytes, conv::skip);
}

bool is_utf8(std::string_view text) {
    namespace utf = boost::locale::utf;
    const char* next = text.data();
    const char* const end = text.data() + text.size();
    while (next != end) {
        const utf::code_point point = utf::utf_traits<char>::decode(next, end);
        if (point == utf::illegal || point == utf::incomplete) {
            return false;
        }
    }
    return true;
}

std::string from_windows_1252(std::string_view bytes) {
    // Where it differs from Latin-1.
    constexpr Byte first_special = 0x80;
    constexpr std::u32string_view special = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    std::u32string letters;
    for (const Byte byte : bytes) {
        const std::size_t index = static_cast<Byte>(byte - first_special);
        letters.push_back(index < special.size() ? special[index] : byte);
    }
    return conv::utf_to_utf<char>(letters);
}

Position Locator::at(std::size_t offset) {
    if (offset < offset_) {
        *this = Locator(text_);
    }
    for (; offset_ < std::min(offset, text_.size()); ++offset_) {
        const bool ends_line = text_[offset_] == '\n';
        position_.line += ends_line ? 1 : 0;
        position_.column = ends_line ? 1 : position_.column + 1;
    }
    return position_;
}

}  // namespace uhfsim
