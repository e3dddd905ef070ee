#pragma once

#include <string>
#include <vector>

#include "simulator/links/descriptor.hpp"

namespace uhfsim {

// uhfsim itself, started again with other arguments. Any thread may start one.
class Helper {
public:
    // Throws std::system_error.
    explicit Helper(const std::vector<std::string>& arguments);
    Helper(const Helper&) = delete;
    Helper& operator=(const Helper&) = delete;
    ~Helper() { finish(); }

    // Closes both pipes, waits for the helper's end, and gives its exit status.
    int finish();

    Descriptor input;   // To its standard input.
    Descriptor output;  // From its standard output and standard error together.

private:
    std::intptr_t process_ = 0;
};

}  // namespace uhfsim
