#include "simulator/cli/program.hpp"

#include <iomanip>
#include <iostream>

#include "simulator/cli/commands/subcommands.hpp"
#include "simulator/cli/system.hpp"
#include "simulator/scenario/document/value.hpp"

namespace uhfsim {
namespace {

std::vector<Subcommand> all_subcommands() {
    return {serve_subcommand(), run_subcommand(),    sweep_subcommand(), check_subcommand(),
            send_subcommand(),  decode_subcommand(), learn_subcommand(), replay_subcommand(),
            ctl_subcommand(),   corpus_subcommand()};
}

void print_help(std::ostream& out) {
    constexpr int name_width = 8;
    out << "uhfsim is a virtual UHF RFID reader, for testing host software.\n\n"
           "Usage: uhfsim COMMAND [ARGUMENT...]\n\nCommands:\n";
    for (const Subcommand& subcommand : all_subcommands()) {
        out << "  " << std::left << std::setw(name_width) << subcommand.name << subcommand.summary
            << '\n';
    }
    out << "\n`uhfsim COMMAND --help` tells more, and `uhfsim --version` the version.\n";
}

int dispatch(const std::vector<std::string>& words) {
    if (words.size() < 2) {
        print_help(std::cerr);
        return exit_status::bad_input;
    }
    const std::string& name = words[1];
    const bool wants_help = name == "--help" || name == "-h" || name == "help";
    if (wants_help && words.size() > 2) {
        return dispatch({words[0], words[2], "--help"});
    }
    if (wants_help) {
        print_help(std::cout);
        return exit_status::ok;
    }
    if (name == "--version" || (words.size() == 3 && words[2] == "--version")) {
        std::cout << "uhfsim " UHFSIM_VERSION "\n";
        return exit_status::ok;
    }
    const Subcommand internal = sweep_run_subcommand();
    const std::vector<Subcommand> subcommands =
        name == internal.name ? std::vector{internal} : all_subcommands();
    const auto subcommand = std::ranges::find(subcommands, name, &Subcommand::name);
    if (subcommand == subcommands.end()) {
        const auto names = names_in(subcommands);
        throw UsageError(concat("unknown command ", quote(name), did_you_mean(name, names),
                                "; wanted ", list_names(names)));
    }
    const auto arguments =
        Arguments::parse(*subcommand, subcommands, words[0], {words.begin() + 2, words.end()});
    return arguments ? subcommand->main(*arguments) : exit_status::ok;
}

}  // namespace

int run_program(int argc, char** argv) {
    prepare_standard_streams();
    try {
        return dispatch(program_arguments(argc, argv));
    } catch (const InputError& error) {
        std::cerr << error.what() << '\n';
        return exit_status::bad_input;
    } catch (const UsageError& error) {
        std::cerr << "uhfsim: " << error.what() << '\n';
        return exit_status::bad_input;
    } catch (const std::exception& error) {
        std::cerr << "uhfsim: " << error.what() << '\n';
        return exit_status::failure;
    }
}

}  // namespace uhfsim
