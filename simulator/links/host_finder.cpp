#include "simulator/links/host_finder.hpp"

namespace uhfsim {

HostFinder::HostFinder(Driver& driver, BusId bus, Endpoint host, Attempt attempt)
    : driver_(driver),
      bus_(bus),
      host_(std::move(host)),
      attempt_(std::move(attempt)),
      resolver_(driver.io()),
      pause_(driver.io()) {}

void HostFinder::search_now() {
    search_after(std::chrono::seconds(0));
}

void HostFinder::search_in_a_second() {
    search_after(std::chrono::seconds(1));
}

void HostFinder::search_after(std::chrono::seconds pause) {
    if (std::exchange(is_searching_, true)) {
        return;
    }
    pause_.expires_after(pause);
    pause_.async_wait([this](boost::system::error_code cancelled) {
        if (!cancelled) {
            look_up();
        }
    });
}

void HostFinder::look_up() {
    using boost::asio::ip::tcp;
    // The resolver starts a thread, which a numeric address can do without.
    boost::system::error_code is_a_name;
    if (const auto numeric = boost::asio::ip::make_address(host_.host, is_a_name); !is_a_name) {
        attempt_({numeric, host_.port});
        return;
    }
    resolver_.async_resolve(
        host_.host, concat(host_.port), tcp::resolver::numeric_service,
        [this](boost::system::error_code error, const tcp::resolver::results_type& results) {
            untried_.assign(results.begin(), results.end());
            // Most hosts listen on IPv4 alone, and over UDP nothing tells a wrong guess.
            std::ranges::stable_partition(untried_,
                                          [](const auto& one) { return one.address().is_v6(); });
            if (untried_.empty()) {
                fail(error.message());
            } else {
                try_next();
            }
        });
}

void HostFinder::try_next() {
    const auto address = untried_.back();
    untried_.pop_back();
    attempt_(address);
}

void HostFinder::fail(const std::string& cause) {
    if (!untried_.empty()) {
        try_next();
        return;
    }
    if (!std::exchange(has_complained_, true)) {
        driver_.step([&] {
            driver_.world().switchboard().log_link(bus_, "unreachable",
                                                   concat("the host cannot be reached (", cause,
                                                          "); the reader tries again each second"));
        });
    }
    is_searching_ = false;
    search_in_a_second();
}

void HostFinder::succeed() {
    untried_.clear();
    is_searching_ = false;
    has_complained_ = false;
}

}  // namespace uhfsim
