#pragma once

#include <map>
#include <optional>
#include <span>

#include "simulator/cli/subcommands.hpp"
#include "simulator/world/description.hpp"

namespace uhfsim {

struct Option {
    std::string_view name;
    std::string_view value;  // What the help calls its value; empty if it takes none.
    std::string_view help;
};

// A subcommand's arguments, parsed. Whatever is wrong with them throws UsageError.
class Arguments {
public:
    // Prints the help and gives nothing, if the user asked for it.
    static std::optional<Arguments> parse(const std::vector<std::string>& words,
                                          std::string_view usage, std::span<const Option> options);

    const std::vector<std::string>& positional() const { return positional_; }
    bool has(const std::string& name) const { return values_.contains(name); }
    std::optional<std::string> text(const std::string& name) const;
    std::optional<std::uint64_t> number(const std::string& name) const;
    std::optional<Micros> duration(const std::string& name) const;
    std::optional<Endpoint> endpoint(const std::string& name) const;
    // The option, or else the environment variable, unless that is empty.
    std::optional<std::string> text_or_variable(const std::string& name,
                                                const char* variable) const;

private:
    std::map<std::string, std::string> values_;
    std::vector<std::string> positional_;
};

// Throws std::runtime_error if the result did not all reach standard output.
void print_result(std::string_view text);

}  // namespace uhfsim
