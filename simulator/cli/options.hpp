#pragma once

#include <map>
#include <optional>
#include <span>
#include <stdexcept>

#include "simulator/world/description.hpp"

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

class Arguments;

struct Option {
    std::string_view name;
    std::string_view value;  // What the help calls its value; empty if it takes none.
    std::string_view help;
    bool is_list = false;  // It may be given again, and its values are joined with commas.
};

struct Subcommand {
    std::string_view name;
    std::string_view summary;
    std::string_view usage;
    std::vector<std::span<const Option>> options;
    int (*main)(const Arguments&) = nullptr;  // Gives the exit status.
    bool runs_command = false;                // Another program's, which stands after "--".
};

// A subcommand's arguments, parsed. Whatever is wrong with them throws UsageError.
class Arguments {
public:
    // Prints the help and gives nothing, if the user asked for it.
    static std::optional<Arguments> parse(const Subcommand& subcommand,
                                          std::span<const Subcommand> all,
                                          const std::string& program,
                                          std::vector<std::string> words);

    // uhfsim itself, as the user typed it.
    const std::string& program() const { return program_; }
    const std::vector<std::string>& command() const { return command_; }
    const std::vector<std::string>& positional() const { return positional_; }
    bool has(const std::string& name) const { return values_.contains(name); }
    std::optional<std::string> text(const std::string& name) const;
    std::optional<std::uint64_t> number(const std::string& name) const;
    std::optional<Micros> duration(const std::string& name) const;
    std::optional<Endpoint> endpoint(const std::string& name) const;
    std::optional<Destination> destination(const std::string& name) const;
    std::optional<unsigned> permissions(const std::string& name) const;
    // The option, or else the environment variable `fallback`, unless that is empty.
    std::optional<std::string> text_or_variable(const std::string& name,
                                                const std::string& fallback) const;

private:
    std::string program_;
    std::vector<std::string> command_;
    std::map<std::string, std::string> values_;
    std::vector<std::string> positional_;
};

// Throws std::runtime_error if the result did not all reach standard output.
void print_result(std::string_view text);

}  // namespace uhfsim
