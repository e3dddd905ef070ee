#pragma once

#include <deque>

#include "simulator/logs/exchanges/traffic.hpp"
#include "simulator/world/wire/local_client.hpp"

namespace uhfsim {

// A world on a manual clock, with a host that has a cable to each reader and takes each reply at
// once, however long it would be on its way.
class DirectHost {
public:
    // `logged_names` are those of `Log::readers`.
    explicit DirectHost(Description description, std::span<const std::string> logged_names = {});

    World& world() { return world_; }
    // The firmware that would answer; null if the reader would not.
    const Firmware* firmware_for(ReaderIndex reader, ByteView request) const;

    // Those that hear the request and obey it.
    std::vector<ReaderIndex> readers_that_take(const Exchange& exchange) const;
    // Takes the reader that sent `reply` out of `readers`. Empty if none of them can have.
    std::optional<ReaderIndex> take_sender(std::vector<ReaderIndex>& readers,
                                           const Exchange& exchange, ByteView reply) const;

    // Of a long pause, only the last `rounds_for` has its automatic rounds.
    void advance_to(Micros time, Micros rounds_for = std::chrono::seconds(10));
    bool has_sent_records() const { return has_sent_records_; }
    // Empty if there is no reply. A reader that sleeps is woken first, as a host's spare byte
    // would.
    Bytes ask(ReaderIndex reader, ByteView request);

private:
    World world_;
    std::deque<LocalClient> cables_;
    std::vector<std::vector<ReaderIndex>> readers_by_name_;
    Bytes reply_;
    bool has_sent_records_ = false;
};

// Whether the reply has the firmware's address, if it has any.
bool is_reply_of(const Firmware& firmware, ByteView reply);

}  // namespace uhfsim
