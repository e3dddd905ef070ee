#pragma once

#include "simulator/scenario/document/document.hpp"

// Files as people save them.
namespace uhfsim {

// Throws InputError if the file cannot be read or is past the size limit.
std::string read_file(const std::string& path);
// The same, but not a pipe or a device, which could keep us waiting for ever.
std::string read_regular_file(const std::string& path);
std::string read_standard_input();
void check_file_size(std::size_t size, std::string_view path);

// UTF-8, UTF-16 or UTF-32 with any line ends, as UTF-8 with \n. Bytes of a legacy code page pass
// through: in a comment they do no harm, and Document refuses them in a value.
std::string decode_source_text(std::string_view bytes, std::string_view source);

// The same for a log, which may be cut anywhere or be no text at all. It refuses nothing, and
// leaves the line ends as they are.
std::string decode_log_text(std::string_view bytes);

bool is_utf8(std::string_view text);
std::string from_windows_1252(std::string_view bytes);

// Turns offsets into positions, quickly if they come in order.
class Locator {
public:
    explicit Locator(std::string_view text) : text_(text) {}

    Position at(std::size_t offset);

private:
    std::string_view text_;
    std::size_t offset_ = 0;
    Position position_;
};

}  // namespace uhfsim
