#pragma once

#include "simulator/logs/reading/log.hpp"

namespace uhfsim {

// A request, and what came back. The views are of the log's bytes.
struct Exchange {
    ByteView request;
    // Sound ones; several only from a bus. One takes in the records that belong to it.
    std::vector<ByteView> replies;
    Micros time{};
    std::size_t reader = 0;  // As in `Origin`.
};

struct Traffic {
    std::vector<Exchange> exchanges;
    std::vector<ByteView> records;  // Those that came unasked.
};

Traffic traffic_in(const Log& log);

}  // namespace uhfsim
