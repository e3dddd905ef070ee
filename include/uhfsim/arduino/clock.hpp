#pragma once

#include <uhfsim/arduino/machine.hpp>

namespace uhfsim {
namespace arduino {

inline unsigned long micros() {
    if (wiring::Machine::is_early()) {
        return 0;
    }
    wiring::Machine& machine = wiring::Machine::present();
    machine.look();
    return static_cast<unsigned long>(machine.simulator.now().count());
}

inline unsigned long millis() {
    return micros() / 1000;
}

inline void delayMicroseconds(unsigned long duration) {
    if (!wiring::Machine::is_early()) {
        wiring::Machine::present().wait(std::chrono::microseconds(duration));
    }
}

inline void delay(unsigned long milliseconds) {
    delayMicroseconds(1000 * milliseconds);
}

inline void yield() {
    micros();
}

}  // namespace arduino
}  // namespace uhfsim
