#include <iostream>

#include "simulator/cli/options.hpp"
#include "simulator/cli/subcommands.hpp"
#include "simulator/scenario/json_text.hpp"
#include "simulator/scenario/scenario.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view check_usage =
    "Usage: uhfsim check SCENARIO...\n\n"
    "Validates scenarios, and opens no link. Exits 2 if any is wrong.\n";

constexpr std::array check_options{
    Option{"json", "", "Print one line of JSON for each file"},
};

bool check_file(const std::string& path, bool as_json) {
    try {
        const Description world = load_scenario_file(path).world;
        const std::size_t readers = world.readers.size();
        const std::size_t tags = world.tag_count();
        const std::string json =
            concat(R"({"file":)", json_string(path), R"(,"ok":true,"readers":)", readers,
                   R"(,"tags":)", tags, "}");
        const std::string text =
            concat(path, ": ok, ", count_of(readers, "reader"), " and ", count_of(tags, "tag"));
        print_result((as_json ? json : text) + "\n");
        return true;
    } catch (const InputError& error) {
        if (as_json) {
            print_result(concat(R"({"file":)", json_string(path), R"(,"ok":false,"error":)",
                                json_string(error.what()), "}\n"));
        } else {
            std::cerr << error.what() << '\n';
        }
        return false;
    }
}

int check(const Arguments& arguments) {
    if (arguments.positional().empty()) {
        throw UsageError("check needs a scenario file");
    }
    bool are_all_right = true;
    for (const std::string& path : arguments.positional()) {
        are_all_right = check_file(path, arguments.has("json")) && are_all_right;
    }
    return are_all_right ? exit_status::ok : exit_status::bad_input;
}

}  // namespace

Subcommand check_subcommand() {
    return {.name = "check",
            .summary = "Validate scenarios",
            .usage = check_usage,
            .options = {check_options},
            .main = check};
}

}  // namespace uhfsim
