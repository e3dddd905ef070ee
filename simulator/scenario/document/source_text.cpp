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

template <typename Unit>
std::string from_wide(std::string_view bytes, bool is_big_endian, std::string_view source) {
    std::basic_string<Unit> units;
    for (std::size_t offset = 0; offset + sizeof(Unit) <= bytes.size(); offset += sizeof(Unit)) {
        std::array<Byte, sizeof(Unit)> unit{};
        std::copy_n(bytes.begin() + offset, unit.size(), unit.begin());
        if (!is_big_endian) {
            std::ranges::reverse(unit);
        }
        units.push_back(static_cast<Unit>(big_endian(unit)));
    }
    const std::string cause = concat("the file starts as UTF-", sizeof(Unit) * bits_per_byte,
                                     " but does not go on so; save it as UTF-8");
    if (bytes.size() % sizeof(Unit) != 0) {
        fail_at(source, {}, cause);
    }
    try {
        return boost::locale::conv::utf_to_utf<char>(units, boost::locale::conv::stop);
    } catch (const boost::locale::conv::conversion_error&) {
        fail_at(source, {}, cause);
    }
}

// Without a byte-order mark, the zeros around the first character tell, as in the YAML standard.
std::string to_utf8(std::string_view bytes, std::string_view source) {
    if (bytes.starts_with("\0\0"sv)) {
        return from_wide<char32_t>(bytes, true, source);
    }
    if (bytes.size() >= 4 && bytes.substr(2, 2) == "\0\0"sv) {
        return from_wide<char32_t>(bytes, false, source);
    }
    if (bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0')) {
        return from_wide<char16_t>(bytes, true, source);
    }
    if (bytes.starts_with("\xFF\xFE") || (bytes.size() >= 2 && bytes[1] == '\0')) {
        return from_wide<char16_t>(bytes, false, source);
    }
    return std::string(bytes);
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

std::string read_standard_input() {
    return read_all(std::cin, "stdin");
}

std::string decode_source_text(std::string_view bytes, std::string_view source) {
    std::string text = to_utf8(bytes, source);
    std::string_view unmarked = text;
    while (unmarked.starts_with(utf8_mark)) {
        unmarked.remove_prefix(utf8_mark.size());
    }
    text.erase(0, text.size() - unmarked.size());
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
