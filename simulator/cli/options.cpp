#include "simulator/cli/options.hpp"

#include <boost/program_options.hpp>
#include <charconv>
#include <iostream>

#include "simulator/cli/system.hpp"
#include "simulator/scenario/document/scalars.hpp"
#include "simulator/scenario/document/value.hpp"

namespace uhfsim {
namespace {

namespace po = boost::program_options;

constexpr unsigned help_width = 100;

std::vector<Option> options_of(const Subcommand& subcommand) {
    std::vector<Option> options;
    for (const std::span<const Option> some : subcommand.options) {
        options.insert(options.end(), some.begin(), some.end());
    }
    return options;
}

po::options_description describe(std::span<const Option> options) {
    po::options_description description("Options", help_width);
    for (const Option& option : options) {
        const std::string name(option.name);
        const std::string help(option.help);
        if (option.value.empty()) {
            description.add_options()(name.c_str(), help.c_str());
        } else {
            description.add_options()(
                name.c_str(), po::value<std::string>()->value_name(std::string(option.value)),
                help.c_str());
        }
    }
    description.add_options()("help,h", "Print this help");
    return description;
}

std::string explain_unknown(const std::string& word, std::span<const Option> options,
                            std::span<const Subcommand> all) {
    std::string name = word.substr(0, word.find('='));
    name.erase(0, name.find_first_not_of('-'));
    std::string text = concat("unknown option ", word);
    if (!find_name(name, names_in(options))) {
        for (const Subcommand& other : all) {
            if (find_name(name, names_in(options_of(other)))) {
                return concat(text, "; it is an option of `uhfsim ", other.name, "`");
            }
        }
    }
    return concat(text, did_you_mean(name, names_in(options)), "; --help lists them");
}

std::vector<po::option> split(const std::vector<std::string>& words,
                              const po::options_description& description,
                              std::span<const Option> options, std::span<const Subcommand> all) {
    // With guessing, a new option could break a script that abbreviates an old one.
    const int style =
        po::command_line_style::default_style ^ po::command_line_style::allow_guessing;
    try {
        return po::command_line_parser(words).options(description).style(style).run().options;
    } catch (const po::unknown_option& error) {
        throw UsageError(explain_unknown(error.get_option_name(), options, all));
    } catch (const po::error& error) {
        throw UsageError(error.what());
    }
}

template <typename Parse>
auto parse_value(const std::string& name, const std::optional<std::string>& text, Parse parse,
                 std::string_view wanted) {
    const auto value = text ? parse(*text) : std::nullopt;
    if (text && !value) {
        throw UsageError(concat("--", name, ": wanted ", wanted, ", but found ", quote(*text)));
    }
    return value;
}

std::optional<unsigned> parse_permissions(std::string_view text) {
    constexpr int octal = 8;
    constexpr unsigned all_permissions = 0777;
    unsigned mode = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, mode, octal);
    const bool is_mode = error == std::errc() && stop == end && mode <= all_permissions;
    return is_mode ? std::optional(mode) : std::nullopt;
}

}  // namespace

std::optional<Arguments> Arguments::parse(const Subcommand& subcommand,
                                          std::span<const Subcommand> all,
                                          const std::string& program,
                                          std::vector<std::string> words) {
    Arguments arguments;
    arguments.program_ = program;
    const auto dashes = std::ranges::find(words, "--");
    if (subcommand.runs_command && dashes != words.end()) {
        arguments.command_.assign(dashes + 1, words.end());
        words.erase(dashes, words.end());
    }
    const std::vector<Option> options = options_of(subcommand);
    const po::options_description description = describe(options);
    for (const po::option& option : split(words, description, options, all)) {
        const std::string value = option.value.empty() ? "" : option.value.front();
        if (option.position_key >= 0) {
            arguments.positional_.push_back(value);
        } else if (!option.value.empty() && (value.empty() || value.starts_with("--"))) {
            throw UsageError(concat("--", option.string_key, " needs a value"));
        } else if (!arguments.values_.emplace(option.string_key, value).second) {
            const auto known = std::ranges::find(options, option.string_key, &Option::name);
            if (known == options.end() || !known->is_list) {
                throw UsageError(concat("--", option.string_key, " is given twice"));
            }
            arguments.values_[option.string_key] += "," + value;
        }
    }
    if (arguments.has("help")) {
        std::cout << subcommand.usage << '\n' << description;
        return std::nullopt;
    }
    return arguments;
}

std::optional<std::string> Arguments::text(const std::string& name) const {
    const auto value = values_.find(name);
    return value != values_.end() ? std::optional(value->second) : std::nullopt;
}

std::optional<std::uint64_t> Arguments::number(const std::string& name) const {
    return parse_value(name, text(name), parse_number, "a whole number");
}

std::optional<Micros> Arguments::duration(const std::string& name) const {
    return parse_value(name, text(name), parse_duration, "a duration such as 500ms");
}

std::optional<Endpoint> Arguments::endpoint(const std::string& name) const {
    return parse_value(name, text(name), parse_endpoint,
                       "PORT or HOST:PORT, with a port from 0 to 65535");
}

std::optional<Destination> Arguments::destination(const std::string& name) const {
    return parse_value(name, text(name), parse_destination, destination_spelling);
}

std::optional<unsigned> Arguments::permissions(const std::string& name) const {
    return parse_value(name, text(name), parse_permissions, "octal permissions such as 0666");
}

std::optional<std::string> Arguments::text_or_variable(const std::string& name,
                                                       const std::string& fallback) const {
    const std::string value = variable(fallback);
    return has(name) || value.empty() ? text(name) : value;
}

void print_result(std::string_view text) {
    if (!write_all(STDOUT_FILENO, bytes_of(text))) {
        throw_errno("cannot write to standard output");
    }
}

}  // namespace uhfsim
