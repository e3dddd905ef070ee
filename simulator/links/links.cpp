#include "simulator/links/links.hpp"

#include <filesystem>

#include "simulator/world/link_plan.hpp"

namespace uhfsim {
namespace {

// No shell has seen a path in a scenario, so ~ is expanded here.
std::string full_path(std::string path) {
    const char* const home = std::getenv("HOME");
    if (path.starts_with("~/") && home != nullptr) {
        path.replace(0, 1, home);
    }
    return std::filesystem::absolute(path).lexically_normal();
}

LinkSpecs links_for(const ReaderSpec& reader, const LinkSpecs& common) {
    if (!reader.links.empty() || !common.empty()) {
        return reader.links.empty() ? common : reader.links;
    }
    const bool wants_udp = reader.dialects.front()->framing().dialect->is_usually_on_udp;
    return {
        .pty = "", .tcp = Endpoint(), .udp = wants_udp ? std::optional(Endpoint()) : std::nullopt};
}

LinkSpecs spelled_out(LinkSpecs specs, Driver& driver) {
    if (specs.pty && !specs.pty->empty()) {
        specs.pty = full_path(*specs.pty);
    }
    for (std::optional<Endpoint>* endpoint : {&specs.tcp, &specs.udp}) {
        if (*endpoint) {
            *endpoint = resolve(driver.io(), **endpoint);
        }
    }
    return specs;
}

}  // namespace

Links::Links(Driver& driver, const LinkSpecs& common) : watcher_(driver.io()) {
    const auto links_of = [&](const ReaderSpec& reader) {
        return spelled_out(links_for(reader, common), driver);
    };
    for (const auto& [type, specs, is_named, readers] :
         plan_links(driver.world().description().readers, links_of)) {
        if (type == "pty" && specs.pty) {
            links_.push_back(open_pty(driver, watcher_, *specs.pty, readers));
        } else if (type == "tcp" && specs.tcp) {
            links_.push_back(open_tcp(driver, *specs.tcp, readers));
        } else if (type == "udp" && specs.udp) {
            links_.push_back(open_udp(driver, *specs.udp, readers));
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
