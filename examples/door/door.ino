// Opens a door for one badge, with an M100 module on pins 2 and 3.

#include <SoftwareSerial.h>

#include "module.h"

const int lock_pin = 7;
const unsigned long open_time_ms = 2000;
const String badge = "300833b2ddd9014000000001";

SoftwareSerial module_port(2, 3);

void setup() {
    Serial.begin(115200);
    module_port.begin(115200);
    module_port.setTimeout(50);
    pinMode(lock_pin, OUTPUT);
}

void loop() {
    bool is_known = false;
    start_round(module_port);
    for (String epc = next_epc(module_port); epc.length() > 0; epc = next_epc(module_port)) {
        Serial.println(epc + (epc == badge ? F(" may enter") : F(" may not")));
        is_known = is_known || epc == badge;
    }
    digitalWrite(lock_pin, is_known ? HIGH : LOW);
    delay(is_known ? open_time_ms : 100);
}
