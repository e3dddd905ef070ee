#include "simulator/links/links.hpp"

#include <filesystem>
#include <map>

namespace uhfsim {
namespace {

// Which readers each link of one type has, in the order in which the links are first named.
template <typename Address>
class Plan {
public:
    struct Entry {
        Address address;
        std::vector<ReaderIndex> readers;
    };

    // Readers with the same `key` share a link.
    void add(const std::string& key, const Address& address, ReaderIndex reader) {
        const auto [place, is_new] = places_.try_emplace(key, entries_.size());
        if (is_new) {
            entries_.push_back({address});
        }
        entries_[place->second].readers.push_back(reader);
    }

    const std::vector<Entry>& entries() const { return entries_; }

private:
    std::map<std::string, std::size_t> places_;
    std::vector<Entry> entries_;
};

// No shell has seen a path in a scenario, so ~ is expanded here.
std::string full_path(std::string path) {
    const char* const home = std::getenv("HOME");
    if (path.starts_with("~/") && home != nullptr) {
        path.replace(0, 1, home);
    }
    return std::filesystem::absolute(path).lexically_normal();
}

}  // namespace

Links::Links(Driver& driver, const LinkSpecs& common) : watcher_(driver.io()) {
    Plan<std::string> ptys;
    Plan<Endpoint> tcp_ports;
    Plan<Endpoint> udp_ports;
    ReaderIndex index = 0;
    for (const ReaderSpec& reader : driver.world().description().readers) {
        const LinkSpecs& specs = reader.links.empty() ? common : reader.links;
        // A link with no path or port to be named by belongs to whoever asked for it.
        const std::string owner = reader.links.empty() ? "common" : concat(index);
        if (specs.pty) {
            const std::string path = specs.pty->empty() ? "" : full_path(*specs.pty);
            ptys.add(path.empty() ? owner : path, path, index);
        }
        for (const auto& [spec, plan] :
             {std::pair{specs.tcp, &tcp_ports}, std::pair{specs.udp, &udp_ports}}) {
            if (spec) {
                const Endpoint endpoint = resolve(driver.io(), *spec);
                plan->add(endpoint.port == 0 ? owner : endpoint.text(), endpoint, index);
            }
        }
        ++index;
    }

    for (const auto& [symlink, readers] : ptys.entries()) {
        links_.push_back(open_pty(driver, watcher_, symlink, readers));
    }
    for (const auto& [endpoint, readers] : tcp_ports.entries()) {
        links_.push_back(open_tcp(driver, endpoint, readers));
    }
    for (const auto& [endpoint, readers] : udp_ports.entries()) {
        links_.push_back(open_udp(driver, endpoint, readers));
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
