#pragma once

#include <array>
#include <chrono>

namespace uhfsim {

// The flags of sessions 1 to 3, by which a Gen2 tag remembers for a while that it was listed. Each
// is A or B. Session 0 has none here, as it outlasts no listing.
class SessionFlags {
public:
    using Time = std::chrono::microseconds;

    static constexpr unsigned first_session = 1;
    static constexpr unsigned last_session = 3;

    bool is_b(unsigned session, Time now) const { return now < b_until_[session - first_session]; }

    void invert(unsigned session, Time now) {
        b_until_[session - first_session] = is_b(session, now) ? Time() : now + persistence;
    }

    // Sessions 2 and 3 last while the tag has power. Session 1 runs out even then.
    void power_up(Time now) {
        for (unsigned session = first_session + 1; session <= last_session; ++session) {
            if (is_b(session, now)) {
                b_until_[session - first_session] = now + persistence;
            }
        }
    }

private:
    static constexpr Time persistence = std::chrono::seconds(3);

    std::array<Time, last_session> b_until_{};
};

}  // namespace uhfsim
