#pragma once

#include <string>
#include <vector>

#include "protocol/bytes.hpp"

namespace uhfsim {

enum class Notation : Byte {
    hex,
    marked_hex,     // 0xA0, \xA0, A0H
    extended_hex,   // A byte from 80 up has six Fs before it.
    swapped_words,  // The second byte first, as `hexdump` and `od -x` have it.
    decimal,
    octal,
    octal_words,
    binary,
    characters,  // With escapes for those that do not print.
};

// One way to read some text as bytes.
struct Reading {
    Bytes bytes;
    Notation notation = Notation::hex;
    bool is_stretched = false;  // It takes a number more or less than the candidate seems to have.
};

// A stretch of a line that may be bytes: numbers that are written alike, or a string.
struct Candidate {
    std::vector<Reading> readings;  // The likeliest first.
    // It is surely bytes, so it counts even if no checksum confirms it.
    bool is_plain = false;
    // What to tell the user if none does, as it is ambiguous. Never dangles.
    std::string_view doubt;
    std::size_t place = 0;  // How many candidates follow it on its line.
    // A hash of the words before it, which one statement of a program keeps.
    std::size_t label = 0;
};

}  // namespace uhfsim
