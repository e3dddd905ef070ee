#include "simulator/cli/process/sweep_runs.hpp"

#include <filesystem>
#include <random>

#include "simulator/links/ptys.hpp"
#include "simulator/scenario/write.hpp"

namespace uhfsim {
namespace {

// Those that every run gets as the user gave them. The seed and --realistic are in the scenario.
constexpr std::array<std::string_view, 10> options_of_every_run{
    "pty-mode", "tcp",   "udp",        "connect",     "serial",
    "control",  "token", "no-control", "modem-lines", "stop-after"};
// A host that has met a trouble may well send half a frame.
constexpr std::array<std::string_view, 2> options_of_a_clean_run{"strict", "fail-on-warning"};

void pass_on(const Arguments& arguments, std::span<const std::string_view> names,
             std::vector<std::string>& words) {
    for (const std::string_view name : names) {
        if (const auto value = arguments.text(std::string(name))) {
            words.push_back(concat("--", name));
            words.insert(words.end(), value->empty() ? 0 : 1, *value);
        }
    }
}

// The link options for the readers that have no links of their own, beyond those passed on.
std::vector<std::string> common_link_words(const Description& world, const LinkSpecs& given,
                                           const std::string& symlink) {
    const auto has_no_links = [](const ReaderSpec& reader) { return reader.links.empty(); };
    if (std::ranges::none_of(world.readers, has_no_links) || (!given.empty() && !given.pty)) {
        return {};
    }
    if (given.pty) {
        return {"--pty-link", given.pty->empty() ? symlink : *given.pty};
    }
    if (!why_no_ptys().empty()) {
        return {};
    }
    // The usual links, which any link option takes away.
    std::vector<std::string> words{"--pty-link", symlink, "--tcp", "0"};
    if (std::ranges::any_of(dialects_of(world.readers, std::nullopt),
                            &Dialect::is_usually_on_udp)) {
        words.insert(words.end(), {"--udp", "0"});
    }
    return words;
}

}  // namespace

SweepRuns::SweepRuns(const Arguments& arguments, const SessionOptions& options)
    : arguments_(arguments),
      options_(options),
      temporary_start_((std::filesystem::temp_directory_path() /
                        concat("uhfsim-", hex_number(std::random_device()(), sizeof(unsigned))))
                           .string()) {}

RunSetup SweepRuns::set_up(Scenario scenario, const std::string& symlink_start,
                           bool is_clean) const {
    RunSetup setup{std::move(scenario)};
    Description& world = setup.scenario.world;
    // Entries that repeat meet each other at later times, when their order in the file counts.
    std::ranges::sort(world.timeline, {}, &TimedAction::position);
    setup.words = common_link_words(world, options_.links, symlink_start);
    for (std::size_t index = 0; index < world.readers.size(); ++index) {
        if (std::optional<std::string>& pty = world.readers[index].links.pty; pty == "") {
            pty = std::filesystem::absolute(concat(symlink_start, "-", index + 1)).string();
        }
    }
    pass_on(arguments_, options_of_every_run, setup.words);
    if (is_clean) {
        pass_on(arguments_, options_of_a_clean_run, setup.words);
    }
    setup.words.emplace_back("--");
    std::ranges::copy(arguments_.command(), std::back_inserter(setup.words));
    return setup;
}

sweep::Observation SweepRuns::run(const sweep::RunOrder& order) {
    std::unique_lock lock(mutex_);
    const std::string symlink_start = concat(temporary_start_, "-", ++started_);
    lock.unlock();
    auto [scenario, words] = set_up(order.scenario, symlink_start, order.is_clean);
    if (order.timeout) {
        words.insert(words.begin(), {"--timeout", format_duration(*order.timeout)});
    }
    words.insert(words.begin(), "sweep-run");

    Helper helper(words);
    const std::string text = converse(
        helper, state_as_json(scenario.world, {.expect_entries = scenario.expect_entries}));
    const std::size_t end_of_remarks = text.rfind('\n');
    const int status = helper.finish();
    if (status == exit_status::bad_input) {
        throw InputError(text.substr(0, end_of_remarks));
    }
    if (status != exit_status::ok) {
        throw std::runtime_error(
            concat("a run could not be done\n", text.substr(0, end_of_remarks)));
    }
    sweep::Observation observation = sweep::observation_from(text.substr(end_of_remarks));
    observation.remarks = text.substr(0, end_of_remarks);
    return observation;
}

std::string SweepRuns::converse(Helper& helper, std::string_view scenario) {
    // If that fails, the helper has ended, and its output says why.
    write_all(helper.input.get(), bytes_of(scenario));
    std::unique_lock lock(mutex_);
    std::string text;
    if (!is_interrupted_) {
        running_.insert(&helper);
        lock.unlock();
        read_all(helper.output.get(), [&](std::string_view piece) { text += piece; });
        lock.lock();
        running_.erase(&helper);
    }
    if (is_interrupted_) {
        throw sweep::Interrupted();
    }
    return text;
}

void SweepRuns::interrupt() {
    const std::lock_guard lock(mutex_);
    is_interrupted_ = true;
    for (Helper* helper : running_) {
        helper->input = Descriptor();
    }
}

}  // namespace uhfsim
