#include "simulator/links/links.hpp"

#include <filesystem>
#include <utility>

#include "simulator/world/link_plan.hpp"

namespace uhfsim {
namespace {

// No shell has seen a path in a scenario, so ~ is expanded here.
std::string with_home(std::string path) {
    const char* const home = std::getenv("HOME");
    if (path.starts_with("~/") && home != nullptr) {
        path.replace(0, 1, home);
    }
    return path;
}

LinkSpecs links_for(const ReaderSpec& reader, const LinkSpecs& common) {
    if (!reader.links.empty() || !common.empty()) {
        return reader.links.empty() ? common : reader.links;
    }
    const bool wants_udp = reader.dialects.front()->framing().dialect->is_usually_on_udp;
    return {.pty = why_no_ptys().empty() ? std::optional<std::string>("") : std::nullopt,
            .tcp = Endpoint(),
            .udp = wants_udp ? std::optional(Endpoint()) : std::nullopt};
}

LinkSpecs spelled_out(LinkSpecs specs, Driver& driver) {
    if (specs.pty && !specs.pty->empty()) {
        specs.pty = std::filesystem::absolute(with_home(*specs.pty)).lexically_normal().string();
    }
    if (specs.serial) {
        specs.serial = with_home(*specs.serial);
    }
    for (std::optional<Endpoint>* endpoint : {&specs.tcp, &specs.udp}) {
        if (*endpoint) {
            *endpoint = resolve(driver.io(), **endpoint);
        }
    }
    return specs;
}

}  // namespace

Links::Links(Driver& driver, const LinkSpecs& common, std::optional<unsigned> pty_mode)
    : ptys_(driver, pty_mode) {
    const auto links_of = [&](const ReaderSpec& reader) {
        return spelled_out(links_for(reader, common), driver);
    };
    for (const PlannedLink& link : plan_links(driver.world().description().readers, links_of)) {
        if (link.conflict) {
            throw std::runtime_error(link.conflict->second);
        }
        const std::string_view type = link.type;
        const LinkSpecs& specs = link.specs;
        const std::vector<ReaderIndex>& readers = link.readers;
        if (type == "pty" && specs.pty) {
            links_.push_back(ptys_.open(*specs.pty, readers, link.line.raw.value_or(true)));
        } else if (type == "tcp" && specs.tcp) {
            links_.push_back(open_tcp(driver, *specs.tcp, readers));
        } else if (type == "udp" && specs.udp) {
            links_.push_back(open_udp(driver, *specs.udp, readers));
        } else if (type == "serial" && specs.serial) {
            links_.push_back(open_serial(driver, *specs.serial, readers));
        } else if (specs.connect) {
            links_.push_back(
                (specs.connect->is_udp ? dial_udp : dial_tcp)(driver, *specs.connect, readers));
        }
    }
    driver.after_each_step(
        [this, &switchboard = driver.world().switchboard()] { follow_outages(switchboard); });
}

void Links::follow_outages(Switchboard& switchboard) {
    if (std::exchange(changes_seen_, switchboard.comings_and_goings()) ==
        switchboard.comings_and_goings()) {
        return;
    }
    for (const auto& link : links_) {
        try {
            link->set_present(!switchboard.bus(link->bus()).is_gone());
        } catch (const std::runtime_error& error) {
            switchboard.log_link(link->bus(), "lost", error.what());
        }
    }
}

void Links::close(std::chrono::milliseconds limit) {
    const auto deadline = std::chrono::steady_clock::now() + limit;
    bool had_input = true;
    while (had_input && std::chrono::steady_clock::now() < deadline) {
        had_input = false;
        for (const auto& link : links_) {
            had_input = link->pump() || had_input;
        }
    }
    for (const auto& link : links_) {
        link->close();
    }
}

}  // namespace uhfsim
