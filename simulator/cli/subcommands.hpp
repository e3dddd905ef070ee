#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace uhfsim {

namespace exit_status {
inline constexpr int ok = 0;
inline constexpr int failure = 1;    // At run time: any other std::exception.
inline constexpr int bad_input = 2;  // UsageError and InputError.
inline constexpr int verdict = 3;
}  // namespace exit_status

class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct Invocation {
    std::string program;                 // As the user typed it.
    std::vector<std::string> arguments;  // After the subcommand.
};

// One file each. They give the exit status.
int serve(const Invocation& invocation);
int run(const Invocation& invocation);
int check(const Invocation& invocation);
int send(const Invocation& invocation);
int decode(const Invocation& invocation);
int ctl(const Invocation& invocation);
int corpus(const Invocation& invocation);

}  // namespace uhfsim
