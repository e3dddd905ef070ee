#include <numeric>

#include "tests/support/catch.hpp"
// A sketch's macros must not reach the headers above.
#include "examples/door/door.ino"

namespace {

using namespace std::chrono_literals;
using uhfsim::Simulator;
using uhfsim::arduino::Board;

const unsigned long time_at_start = millis();
const bool has_early_pin = (pinMode(30, INPUT_PULLUP), true);

constexpr std::size_t notice_size = 24;
const byte start_reading[] = {0xBB, 0x00, 0x27, 0x00, 0x03, 0x22, 0xFF, 0xFF, 0x4A, 0x7E};

Simulator module_with(int tags, const std::string& keys = "") {
    return Simulator::from_text(
        "readers: [{dialect: m100, " + keys +
        "}]\ntags: [{epc: 300833B2DDD9014000000001, count: " + std::to_string(tags) + "}]");
}

std::string notes_of(const Simulator& reader) {
    const std::vector<std::string> notes = reader.notes();
    return std::accumulate(notes.begin(), notes.end(), std::string());
}

std::size_t drain(Stream& port) {
    std::size_t count = 0;
    while (port.read() >= 0) {
        ++count;
    }
    return count;
}

TEST_CASE("a sketch in two files opens its door for the badge among a crowd") {
    Simulator reader = module_with(200);
    const Board board(reader);
    setup();
    loop();
    CHECK_THAT(Serial.text, Catch::Matchers::StartsWith("300833b2ddd9014000000001 may enter\r\n"));
    CHECK(std::count(Serial.text.begin(), Serial.text.end(), '\n') == 200);
    CHECK(board.pin(lock_pin) == HIGH);
    CHECK(reader.notes().empty());
}

TEST_CASE("bytes come at the port's rate") {
    Simulator reader = module_with(2);
    const Board board(reader);
    CHECK(Serial.text.empty());
    Serial1.begin(10000);
    start_round(Serial1);
    delay(10);
    CHECK(Serial1.available() == 10);
    const auto before = reader.now();
    CHECK(Serial1.read() == 0xBB);
    millis();
    CHECK(reader.now() == before);
}

TEST_CASE("a full buffer drops bytes, and a note says so once") {
    const auto [size, kept] = GENERATE(table<std::size_t, std::size_t>({{0, 64}, {256, 240}}));
    Simulator reader = module_with(10);
    Board board(reader);
    if (size != 0) {
        board.set_buffer_size(size);
    }
    module_port.begin(115200);
    for (int round = 0; round < 2; ++round) {
        start_round(module_port);
        reader.advance(100ms);
        CHECK(module_port.overflow() == (kept < 10 * notice_size));
        CHECK(drain(module_port) == kept);
    }
    CHECK(reader.notes().size() == (size == 0 ? 1 : 0));
    CHECK_THAT(notes_of(reader), Says(size == 0 ? "SoftwareSerial on pin 2 dropped bytes" : ""));
}

TEST_CASE("a sketch that looks at the clock for each byte keeps up with a full wire") {
    Simulator reader = module_with(500);
    const Board board(reader);
    Serial2.begin(115200, SERIAL_8N1, 16, 17);
    Serial2.write(start_reading, sizeof start_reading);
    std::size_t count = 0;
    while (millis() < 10'000) {
        digitalRead(4);
        if (Serial.available() == 0 && Serial2.available() > 0 && micros() > 0 &&
            Serial2.read() >= 0) {
            ++count;
        }
    }
    CHECK(count > 110'000);
    CHECK_THAT(notes_of(reader), !Says("dropped") && Says("leaves rounds out"));
}

TEST_CASE("a sketch that waits for several bytes sees them come") {
    Simulator reader = module_with(1);
    const Board board(reader);
    Serial1.begin(9600);
    start_round(Serial1);
    while (Serial1.available() < static_cast<int>(notice_size)) {
    }
    CHECK(reader.now() < 26ms);
}

TEST_CASE("a sketch that is stuck gets an error, whatever it is doing") {
    const auto step = GENERATE(
        as<void (*)()>(), [] { Serial1.available(); }, [] { Serial1.read(); },
        [] { Serial1.write(0); }, [] { delay(1); }, [] { digitalRead(4); },
        [] { Serial3.write("x"); }, [] { Serial.print(std::string(9999, 'x').c_str()); });
    Simulator reader = module_with(3);
    Board board(reader);
    board.set_time_limit(2s);
    Serial1.begin(115200);
    Serial1.write(start_reading, sizeof start_reading);
    const auto run = [&] {
        for (;;) {
            step();
        }
    };
    CHECK_THROWS_WITH(run(), Says("may be stuck in a loop"));
}

TEST_CASE("check_baud acts on the rate that begin was given") {
    Simulator reader = module_with(1, "check_baud: true");
    const Board board(reader);
    Serial1.setTimeout(50);
    Serial1.begin(9600);
    start_round(Serial1);
    CHECK(next_epc(Serial1) == "");
    CHECK_THAT(notes_of(reader), Says("port is at 9600 baud, but reader \"reader\" is at 115200"));
    Serial1.begin(115200);
    start_round(Serial1);
    CHECK(next_epc(Serial1) == badge);
}

TEST_CASE("a port that has not begun, or has ended, is dead") {
    Simulator reader = module_with(1);
    const Board board(reader);
    start_round(Serial1);
    CHECK_THAT(notes_of(reader), Says("wrote to Serial1 before its begin()"));
    Serial1.begin(115200);
    start_round(Serial1);
    delay(1);
    Serial1.end();
    delay(100);
    CHECK(Serial1.available() == 0);
}

TEST_CASE("the test says where each port leads") {
    Simulator reader = Simulator::from_text(R"(
        readers: [{name: in, dialect: m100, links: {tcp: 1}}, {name: out, dialect: m100}]
        tags: [{epc: AAAA, at: in}, {epc: BBBB, at: out}])");
    Board board(reader);
    board.connect(SoftwareSerial(2, 3), "out");
    board.connect(Serial);
    board.disconnect(Serial2);
    CHECK_THROWS_WITH(board.connect(Serial1, "side"), Says("side"));
    Serial.begin(115200);
    Serial2.begin(115200);
    module_port.begin(115200);
    for (Stream* port : std::initializer_list<Stream*>{&Serial, &Serial2, &module_port}) {
        start_round(*port);
    }
    CHECK(next_epc(Serial) == "aaaa");
    CHECK(next_epc(module_port) == "bbbb");
    CHECK(next_epc(Serial2) == "");
}

TEST_CASE("only one SoftwareSerial listens, and a port outlasts a disconnect") {
    Simulator reader = module_with(1);
    const Board board(reader);
    SoftwareSerial other(4, 5);
    module_port.begin(115200);
    other.begin(9600);
    start_round(module_port);
    CHECK(next_epc(module_port) == "");
    CHECK(module_port.listen());
    CHECK_FALSE(other.isListening());
    reader.apply("[disconnect: {}, reset: true]");
    start_round(module_port);
    CHECK(module_port.available() < 3);
    CHECK(next_epc(module_port) == badge);
}

TEST_CASE("the test can read and set pins, and type on the monitor") {
    Simulator reader = module_with(1);
    Board board(reader);
    CHECK((has_early_pin && time_at_start == 0));
    CHECK(digitalRead(30) == HIGH);
    board.set_pin(30, LOW);
    CHECK(digitalRead(30) == LOW);
    board.set_pin(A0, 700);
    CHECK(analogRead(0) == 700);
    analogWrite(9, 128);
    CHECK(board.pin(9) == 128);
    board.type("power 26\n");
    CHECK(Serial.readStringUntil(' ') == "power");
    CHECK(Serial.parseInt() == 26);
    Serial.printf("%02X %s", 10, "x");
    CHECK(Serial.text == "0A x");
}

}  // namespace
