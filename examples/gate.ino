// Asks an a0 reader on Serial1 for a tag five times a second, and prints each new one's ID.

const unsigned long poll_interval_ms = 200;
const byte identify[] = {0xA0, 0x03, 0x82, 0x00, 0xDB};
const byte tag_reply_head = 0xE0;
// The command, the device and the antenna come before the ID, and the checksum after it.
const byte id_offset = 3;

unsigned long last_poll_ms = 0;
bool has_tag = false;

void setup() {
    Serial.begin(115200);
    Serial1.begin(9600);
    Serial1.setTimeout(50);
    last_poll_ms = millis();
    has_tag = false;
}

void print_id(const byte* id, int size) {
    for (int index = 0; index < size; ++index) {
        Serial.print(id[index] < 0x10 ? "0" : "");
        Serial.print(id[index], HEX);
    }
    Serial.println();
}

void loop() {
    while (millis() - last_poll_ms < poll_interval_ms) {
    }
    last_poll_ms = millis();
    Serial1.write(identify, sizeof identify);

    byte start[2];
    byte body[255];
    if (Serial1.readBytes(start, 2) < 2 || Serial1.readBytes(body, start[1]) < start[1]) {
        Serial.println("no reply");
        return;
    }
    if (start[0] == tag_reply_head && !has_tag) {
        print_id(body + id_offset, start[1] - id_offset - 1);
    }
    has_tag = start[0] == tag_reply_head;
}
