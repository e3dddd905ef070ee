#include "simulator/firmware/board.hpp"

namespace uhfsim {

void Relays::set_all(Byte closed, Outputs& outputs) {
    for (unsigned bit = 0; bit < bits_per_byte; ++bit) {
        if ((((closed ^ closed_) >> bit) & 1) != 0) {
            outputs.relay_switched(bit + 1, ((closed >> bit) & 1) != 0);
        }
    }
    closed_ = closed;
    release_time_ = never;
}

void Relays::set_first(bool closed, Outputs& outputs) {
    constexpr unsigned first_relay = 1;
    set_all(low_byte(closed ? closed_ | first_relay : closed_ & ~first_relay), outputs);
}

void Relays::hold_first_until(Micros time, Outputs& outputs) {
    const Micros held_until = release_time_ == never ? time : release_time_;
    set_first(true, outputs);
    release_time_ = std::max(time, held_until);
}

}  // namespace uhfsim
