#include <iostream>

#include "simulator/cli/options.hpp"
#include "simulator/scenario/json.hpp"
#include "simulator/scenario/scenario.hpp"

namespace uhfsim {
namespace {

constexpr std::string_view usage =
    "Usage: uhfsim check SCENARIO...\n\n"
    "Validates scenarios, and opens no link. Exits 2 if any is wrong.\n";

constexpr std::array options{
    Option{"json", "", "Print one line of JSON for each file"},
};

bool check_file(const std::string& path, bool as_json) {
    try {
        const Description world = load_scenario_file(path).world;
        const std::size_t readers = world.readers.size();
        const std::size_t tags = world.tag_count();
        const Json json{{"file", path}, {"ok", true}, {"readers", readers}, {"tags", tags}};
        const std::string text =
            concat(path, ": ok, ", count_of(readers, "reader"), " and ", count_of(tags, "tag"));
        print_result((as_json ? to_text(json) : text) + "\n");
        return true;
    } catch (const InputError& error) {
        if (as_json) {
            print_result(to_text({{"file", path}, {"ok", false}, {"error", error.what()}}) + "\n");
        } else {
            std::cerr << error.what() << '\n';
        }
        return false;
    }
}

}  // namespace

int check(const Invocation& invocation) {
    const auto arguments = Arguments::parse(invocation.arguments, usage, options);
    if (!arguments) {
        return exit_status::ok;
    }
    if (arguments->positional().empty()) {
        throw UsageError("check needs a scenario file");
    }
    bool are_all_right = true;
    for (const std::string& path : arguments->positional()) {
        are_all_right = check_file(path, arguments->has("json")) && are_all_right;
    }
    return are_all_right ? exit_status::ok : exit_status::bad_input;
}

}  // namespace uhfsim
