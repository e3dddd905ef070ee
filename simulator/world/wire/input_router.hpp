#pragma once

#include "simulator/world/reader.hpp"

namespace uhfsim {

// Takes bytes from one client to the readers on its bus, and accounts for those that none takes.
class InputRouter {
public:
    InputRouter(SharedState& shared, Switchboard& switchboard, std::span<Reader> readers,
                ClientId client);

    // Takes one frame, one run of noise, or the start of a frame from the front of `input`.
    void take_next(ByteView& input);

private:
    // Empty if some reader can hear the client.
    inline std::string_view why_unheard() const;
    // Tells whether no reader was awake to hear the byte.
    inline bool rouse_sleepers();
    bool is_understood() const;
    inline void take_frame(ByteView bytes);
    [[gnu::cold]] void take_unanswered(ByteView bytes);
    [[gnu::cold]] void count_flaw(const Request& request);
    Sentence explain_noise(ByteView bytes);

    SharedState& shared_;
    Switchboard& switchboard_;
    std::span<Reader> readers_;
    ClientId id_;
    Switchboard::Client& client_;
    const Switchboard::Bus& bus_;
    std::optional<unsigned> client_baud_;
};

}  // namespace uhfsim
