#include "simulator/cli/session.hpp"

#include <iostream>
#include <set>

#include "simulator/cli/output/files.hpp"
#include "simulator/cli/output/state_file.hpp"
#include "simulator/cli/output/trace.hpp"
#include "simulator/control/guard.hpp"
#include "simulator/control/server.hpp"
#include "simulator/links/links.hpp"
#include "simulator/scenario/write.hpp"
#include "simulator/world/verdict/verdict.hpp"

namespace uhfsim {
namespace {

CalendarTime today() {
    return std::chrono::floor<Micros>(std::chrono::system_clock::now());
}

void refuse_missing_ptys(const Description& description, const SessionOptions& options) {
    const std::string_view why = why_no_ptys();
    if (why.empty()) {
        return;
    }
    if (options.links.pty) {
        throw UsageError(concat(why));
    }
    for (const ReaderSpec& reader : description.readers) {
        if (reader.links.pty) {
            throw UsageError(
                concat("reader ", reader.name, " has `pty` in its `links`, but ", why));
        }
    }
}

}  // namespace

Scenario load_session_scenario(const SessionOptions& options) {
    Scenario scenario = options.scenario ? load_scenario_file(*options.scenario, options.rows_from)
                                         : demo_scenario();
    scenario.world.seed = options.seed.value_or(scenario.world.seed);
    if (options.realistic) {
        std::ranges::for_each(scenario.world.readers, &ReaderSpec::make_realistic);
    }
    return scenario;
}

struct Session::Parts {
    explicit Parts(Description description)
        : world(std::move(description), today()), driver(world) {}

    void open_control(const Endpoint& wanted, const std::string& token) {
        const Endpoint endpoint = resolve(driver.io(), wanted);
        if (!is_loopback_host(endpoint.host) && token.empty()) {
            throw UsageError(
                concat("--control ", wanted.text(), " is open to other machines, ",
                       "so it needs a bearer token: give --token or set UHFSIM_TOKEN"));
        }
        control.emplace(driver, endpoint, token);
    }

    void start_journal(const std::string& path) {
        LineFile& file = journal.emplace(path);
        world.journal().observe([&](const Event& event) { file.add(event_as_json(event, world)); });
        driver.after_each_step([&] { file.flush(); });
    }

    void tell(const std::string& remark) {
        if (told_remarks.insert(remark).second) {
            trace.add(remark);
            trace.flush();
        }
    }

    void tell_all(const Remarks& remarks) {
        for (const std::string& line : remarks.lines()) {
            tell(line);
        }
    }

    void start_trace() {
        world.journal().observe([this](const Event& event) {
            trace.add(format_event(event, world.reader_name(event.reader)));
        });
        driver.after_each_step([this] { trace.flush(); });
    }

    World world;
    Driver driver;
    Trace trace;
    std::optional<LineFile> journal;
    std::optional<StateFile> save;
    bool has_idle_link_options = false;
    std::set<std::string> told_remarks;
    std::optional<ControlServer> control;
    std::optional<Links> links;
};

Session::Session(Scenario scenario, const SessionOptions& options)
    : parts_(std::make_unique<Parts>(std::move(scenario.world))) {
    options.refuse_over_scenario("--journal", options.journal);
    refuse_missing_ptys(world().description(), options);
    if (options.save) {
        parts_->save.emplace(*options.save, scenario, options.scenario);
    }
    if (options.control) {
        parts_->open_control(*options.control, options.token);
    }
    parts_->links.emplace(parts_->driver, options.links, options.pty_mode);
    if (options.pty_mode) {
        require_pty("--pty-mode");
    }
    if (const Objection objection = parts_->world.settle_links()) {
        throw InputError(*objection);
    }
    parts_->has_idle_link_options =
        !options.links.empty() &&
        std::ranges::none_of(world().description().readers, &LinkSpecs::empty, &ReaderSpec::links);
    // Last, so that a start that fails leaves an earlier journal as it was.
    if (options.journal) {
        parts_->start_journal(*options.journal);
    }
    if (options.trace) {
        parts_->start_trace();
    }
}

Session::~Session() = default;

boost::asio::io_context& Session::io() {
    return parts_->driver.io();
}

Driver& Session::driver() {
    return parts_->driver;
}

const World& Session::world() const {
    return parts_->world;
}

std::optional<std::string> Session::control_url() const {
    return parts_->control ? std::optional(parts_->control->url()) : std::nullopt;
}

std::optional<std::string> Session::address_of(ReaderIndex reader,
                                               std::string_view link_type) const {
    return world().switchboard().address_of(reader, link_type);
}

void Session::require_pty(std::string_view what) const {
    for (const Reader& reader : world().readers()) {
        if (address_of(reader.board().reader, "pty")) {
            return;
        }
    }
    const std::string_view why = why_no_ptys();
    throw UsageError(concat(what, " acts on a pty, and ", why.empty() ? "no reader has one" : why));
}

std::string Session::ready_line(const Variables& environment) const {
    return ready_view(world(), control_url(), environment);
}

void Session::begin() {
    if (parts_->has_idle_link_options) {
        std::cerr << "uhfsim: the link options serve no reader, as each has `links` of its own\n";
    }
    parts_->tell_all(world().remarks());
    const std::vector<Remarks::Line>& listed = world().remarks().listed();
    parts_->driver.after_each_step([this, &listed, told = listed.size()]() mutable {
        for (; told < listed.size(); ++told) {
            parts_->tell(listed[told].text);
        }
    });
}

void Session::run() {
    parts_->driver.run();
}

void Session::stop() {
    parts_->driver.stop();
}

bool Session::finish(std::chrono::milliseconds drain_limit) {
    if (parts_->links) {
        parts_->links->close(drain_limit);
    }
    parts_->tell_all(remarks_so_far(world()));
    if (parts_->save && !parts_->save->save(world())) {
        return false;
    }
    return !parts_->journal || !parts_->journal->has_failed();
}

}  // namespace uhfsim
