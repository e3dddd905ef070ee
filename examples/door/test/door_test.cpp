#include <Arduino.h>

#include "../door.ino"

int main() {
    try {
        auto reader = uhfsim::Simulator::from_text(R"(
            readers: [{dialect: m100, check_baud: true}]
            tags: [{epc: BEEF}, {epc: 300833B2DDD9014000000001}])");
        const uhfsim::arduino::Board board(reader);
        setup();
        loop();
        fputs(Serial.text.c_str(), stdout);
        return board.pin(lock_pin) == HIGH ? 0 : 1;
    } catch (const uhfsim::Error& error) {
        fputs(error.what(), stderr);
        return 1;
    }
}
