#pragma once

#include <string>

namespace uhfsim {

// Lines for standard error. If that is a pipe that nobody empties, the reader must not hang on it:
// after one second's wait, lines are left out until there is room, and then counted.
class Trace {
public:
    void add(std::string_view line);
    void flush();

private:
    std::string pending_;
    std::size_t left_out_ = 0;
};

}  // namespace uhfsim
