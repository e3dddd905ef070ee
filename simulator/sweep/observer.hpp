#pragma once

#include "simulator/sweep/observation.hpp"
#include "simulator/world/world.hpp"

namespace uhfsim::sweep {

// Watches the world of one run, for the reader's side of an Observation.
class Observer {
public:
    // Before the world has run. The world must not run once the observer is gone.
    explicit Observer(World& world);

    // Once the links are closed.
    Observation finish();

private:
    struct Sample {
        Message message;
        Framing framing;
    };

    struct FirstRequest {
        Bytes bytes;
        std::size_t repeats = 0;
    };

    void see(const SentMessage& sent);
    void see_reply(const SentMessage& sent, Sample sample);
    void add_changed_tags();

    const World& world_;
    Observation seen_;
    std::map<std::string, decltype(Tag::memory)> tags_at_start_;
    std::map<std::pair<ReaderIndex, std::string>, std::uint64_t> counts_;  // By message's name.
    std::map<std::string, FirstRequest> first_requests_;
    std::vector<Sample> replies_;
    std::vector<Sample> records_;  // The first ones, of one reader.
    bool are_records_unseen_ = false;
    Micros longest_wait_{};
};

}  // namespace uhfsim::sweep
