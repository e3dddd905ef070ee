#include <uhfsim/arduino.hpp>

#include "tests/support/catch.hpp"

namespace sketch {

using namespace std::chrono_literals;
using namespace uhfsim::arduino;
using uhfsim::Simulator;

// NOLINTBEGIN(readability-identifier-naming)
Monitor Serial;
ReaderSerial Serial1;
// NOLINTEND(readability-identifier-naming)

// A test may have stubs of its own, under the names that Arduino.h has.
using String = std::string;
enum Level : byte { LOW, HIGH };  // NOLINT(readability-identifier-naming)

#include "examples/gate.ino"

std::string printed_within(std::chrono::seconds time, const std::string& scenario) {
    Simulator reader = Simulator::from_text(scenario);
    const Board board(reader);
    Serial.text.clear();
    setup();
    while (reader.now() < time) {
        loop();
    }
    return Serial.text;
}

TEST_CASE("a sketch that only polls sees time pass and tags come") {
    CHECK(printed_within(5s, R"(
        readers: [{pace: true, timing: measured}]
        tags: [{name: box, epc: 300833B2DDD9014000000001, at: []}]
        timeline:
          - {time: 1s, move: {tag: box, to: 1}}
          - {time: 2s, move: {tag: box, to: []}}
          - {time: 3s, move: {tag: box, to: 1}})") ==
          "300833B2DDD9014000000001\r\n300833B2DDD9014000000001\r\n");
}

TEST_CASE("a sketch's timeout runs out when a reply is lost") {
    CHECK(printed_within(
              1s, "{tags: [{epc: 300833B2DDD9014000000001}], faults: [{drop: reply, times: 1}]}") ==
          "no reply\r\n300833B2DDD9014000000001\r\n");
}

TEST_CASE("a sketch can wait on a port alone, and its polls leave no events") {
    Simulator reader = Simulator::from_text(
        "{readers: [{}, {name: far, links: {tcp: 1}}], faults: [{delay: 2s}]}");
    const Board board(reader);
    ReaderSerial far("far");
    for (const int value : {0xA0, 0x03, 0x6A, 0x00, 0xF3}) {
        far.write(static_cast<byte>(value));
    }
    CHECK(far.read() == -1);
    while (far.available() < 7) {
    }
    CHECK(reader.now() == 2s);
    CHECK(Serial1.available() == 0);
    CHECK(far.peek() == 0xE0);
    CHECK(far.read() == 0xE0);
    CHECK(far.read() == 0x05);
    delay(500);
    CHECK(millis() == 2500);
    CHECK(reader.take_events().size() == 3);
}

TEST_CASE("a sketch that is stuck, or has no board, gets an error") {
    CHECK_THROWS_WITH(millis(), "the sketch runs outside of any uhfsim::arduino::Board");
    Simulator reader = Simulator::from_text("");
    const Board board(reader, 1s);
    const auto wait_for_a_byte = [] {
        while (Serial1.available() == 0) {
        }
    };
    CHECK_THROWS_AS(wait_for_a_byte(), uhfsim::Error);
    CHECK(reader.now() == 1'000'100us);
}

TEST_CASE("a sketch that only listens to a reader in command mode is told what to set") {
    Simulator reader = Simulator::from_text("readers: [{dialect: vf747}]");
    const Board board(reader, 1s);
    const auto wait_for_a_byte = [] {
        while (Serial1.available() == 0) {
        }
    };
    CHECK(reader.notes().empty());
    CHECK_THROWS_WITH(wait_for_a_byte(), Says("work_mode: automatic"));
    CHECK(reader.notes().size() == 1);
    CHECK(reader.warnings().empty());
}

TEST_CASE("the monitor prints numbers as a board does") {
    Monitor monitor;
    monitor.print(byte{10}, HEX);
    monitor.print(' ');
    monitor.print(byte{10});
    monitor.print(" ");
    monitor.println(-1, HEX);
    monitor.println(-12);
    monitor.println(27.5);
    monitor.println(OCT);
    monitor.write(0);
    CHECK(monitor.text == "A 10 FFFFFFFF\r\n-12\r\n27.50\r\n8\r\n" + std::string(1, 0));
}

}  // namespace sketch
