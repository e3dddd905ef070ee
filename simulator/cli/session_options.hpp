#pragma once

#include "simulator/cli/options.hpp"

namespace uhfsim {

// What `serve` and `run` share.
struct SessionOptions {
    explicit SessionOptions(const Arguments& arguments);

    // Throws UsageError if the file of this option is the scenario or the saved state.
    void refuse_over_scenario(std::string_view option,
                              const std::optional<std::string>& path) const;

    std::optional<std::string> scenario;
    std::optional<std::string> rows_from;
    LinkSpecs links;
    std::optional<unsigned> pty_mode;
    std::optional<Endpoint> control;
    std::string token;
    bool realistic = false;
    bool trace = false;
    std::optional<std::string> journal;
    std::optional<std::string> save;
    std::optional<std::uint64_t> seed;
};

std::span<const Option> session_options();
// The rest of them, which write down what happens in one session.
std::span<const Option> recording_options();

}  // namespace uhfsim
