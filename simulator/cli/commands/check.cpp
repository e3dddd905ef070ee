#include <iostream>

#include "simulator/cli/commands/subcommands.hpp"
#include "simulator/cli/options.hpp"
#include "simulator/scenario/document/json_text.hpp"
#include "simulator/scenario/scenario.hpp"
#include "simulator/world/link_needs.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view check_usage =
    "Usage: uhfsim check SCENARIO...\n\n"
    "Validates scenarios, and opens no link. Exits 2 if any is wrong.\n";

constexpr std::array check_options{
    Option{"json", "", "Print one line of JSON for each file"},
    Option{"fail-on-warning", "", "Exit 3 if there is a warning"},
};

// Links that the readers name themselves are all that `run` would give those readers.
Description load_with_own_links(const std::string& path) {
    Description world = load_scenario_file(path).world;
    const auto own_links = [&](ReaderIndex index) {
        return abilities_of(world.readers[index].links);
    };
    if (const Objection objection = check_links(world, own_links)) {
        throw InputError(*objection);
    }
    world.remarks.add(note_idle_link_keys(world, own_links));
    return world;
}

std::string json_member(std::string_view key, const std::vector<std::string>& lines) {
    return lines.empty() ? "" : concat(",", json_string(key), ":", json_strings(lines));
}

// Gives the exit status.
int check_file(const std::string& path, const Arguments& arguments) {
    const bool as_json = arguments.has("json");
    try {
        const Description world = load_with_own_links(path);
        const std::size_t readers = world.readers.size();
        const std::size_t tags = world.tag_count();
        const std::vector<std::string> warnings = world.remarks.lines(Level::warning);
        for (const std::string& remark : world.remarks.lines()) {
            std::cerr << remark + "\n";
        }
        if (as_json) {
            print_result(concat(R"({"file":)", json_string(path), R"(,"ok":true,"readers":)",
                                readers, R"(,"tags":)", tags, json_member("warnings", warnings),
                                json_member("notes", world.remarks.lines(Level::note)), "}\n"));
        } else {
            print_result(concat(path, ": ok, ", count_of(readers, "reader"), " and ",
                                count_of(tags, "tag"), "\n"));
        }
        return !warnings.empty() && arguments.has("fail-on-warning") ? exit_status::verdict
                                                                     : exit_status::ok;
    } catch (const InputError& error) {
        if (as_json) {
            print_result(concat(R"({"file":)", json_string(path), R"(,"ok":false,"error":)",
                                json_string(error.what()), "}\n"));
        } else {
            std::cerr << error.what() << '\n';
        }
        return exit_status::bad_input;
    }
}

int check(const Arguments& arguments) {
    if (arguments.positional().empty()) {
        throw UsageError("check needs a scenario file");
    }
    int status = exit_status::ok;
    for (const std::string& path : arguments.positional()) {
        const int own = check_file(path, arguments);
        status = own == exit_status::ok || status == exit_status::bad_input ? status : own;
    }
    return status;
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
