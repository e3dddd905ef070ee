#include <fcntl.h>
#include <unistd.h>

#include <iomanip>
#include <iostream>

#include "simulator/cli/subcommands.hpp"
#include "simulator/scenario/value.hpp"

namespace uhfsim {
namespace {

struct Subcommand {
    std::string_view name;
    int (*main)(const Invocation&);
    std::string_view summary;
};

constexpr std::array subcommands{
    Subcommand{"serve", serve, "Be a reader until stopped; with no scenario, a demo"},
    Subcommand{"run", run, "Be a reader while a command runs, and judge what it did"},
    Subcommand{"check", check, "Validate scenarios"},
    Subcommand{"send", send, "Send frames to a reader, and explain the replies"},
    Subcommand{"decode", decode, "Explain frames and records, field by field"},
    Subcommand{"ctl", ctl, "Move tags, advance time and read the journal of a running uhfsim"},
    Subcommand{"corpus", corpus, "Write seeds and a dictionary for fuzzing a host's parser"},
};

void print_help(std::ostream& out) {
    constexpr int name_width = 8;
    out << "uhfsim is a virtual UHF RFID reader, for testing host software.\n\n"
           "Usage: uhfsim COMMAND [ARGUMENT...]\n\nCommands:\n";
    for (const Subcommand& subcommand : subcommands) {
        out << "  " << std::left << std::setw(name_width) << subcommand.name << subcommand.summary
            << '\n';
    }
    out << "\n`uhfsim COMMAND --help` tells more, and `uhfsim --version` the version.\n";
}

// Otherwise the first socket would take the place of a closed stream, and be written text.
void fill_closed_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (::fcntl(stream, F_GETFD) < 0) {
            ::open("/dev/null", O_RDWR);
        }
    }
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
    const auto* const subcommand = std::ranges::find(subcommands, name, &Subcommand::name);
    if (subcommand == subcommands.end()) {
        const auto names = names_in(subcommands);
        throw UsageError(concat("unknown command ", quote(name), did_you_mean(name, names),
                                "; wanted ", list_names(names)));
    }
    return subcommand->main({words[0], {words.begin() + 2, words.end()}});
}

}  // namespace
}  // namespace uhfsim

int main(int argc, char** argv) {
    using namespace uhfsim;
    fill_closed_streams();
    try {
        return dispatch({argv, argv + argc});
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
