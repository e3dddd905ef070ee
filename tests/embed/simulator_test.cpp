#include <uhfsim/uhfsim.hpp>

#include "tests/support/catch.hpp"

namespace {

using namespace std::chrono_literals;
using Bytes = std::vector<std::uint8_t>;
using uhfsim::Simulator;

Bytes version_request() {
    return {0xA0, 0x03, 0x6A, 0x00, 0xF3};
}

Bytes version_reply() {
    return {0xE0, 0x05, 0x6A, 0x00, 0x05, 0x56, 0x56};
}

TEST_CASE("an embedded reader answers, moves in time and tells its events") {
    Simulator reader = Simulator::from_text(R"(
        readers: [{a0: {record: variable, settings: {mode: timed}}}]
        tags: [{name: box, epc: BEEF, at: []}])");
    reader.feed({0xA0, 0x03, 0x82, 0x00, 0xDB});
    CHECK(reader.take_bytes() == Bytes{0xE4, 0x04, 0x82, 0x00, 0x05, 0x91});
    const auto events = reader.take_events();
    REQUIRE(events.size() == 2);
    CHECK(events[1].kind == "reply");
    CHECK(events[1].command == "82");
    CHECK(events[1].why == "no tag is in the reader's field");
    CHECK(reader.take_events().empty());

    reader.apply("move: {tag: box, to: 1}");
    reader.advance(100ms);
    CHECK(reader.take_bytes() == Bytes{0x00, 0x00, 0x02, 0xBE, 0xEF, 0x01, 0x50, 0xFF});
    CHECK(Simulator::from_text(reader.state()).state() == reader.state());
}

TEST_CASE("embedded readers share a cable as they would share a link") {
    Simulator site = Simulator::from_text(
        "readers: [{name: a, links: {tcp: 1}}, {name: b, links: {tcp: 1}}, {name: c, links: {tcp: "
        "0}}]");
    site.feed(version_request(), "b");
    CHECK(site.take_bytes("c").empty());
    CHECK(site.take_bytes("a").size() == 2 * version_reply().size());
}

TEST_CASE("an embedded host is plugged in again after a disconnect") {
    Simulator reader = Simulator::from_text("faults: [{times: 1, disconnect: true}]");
    reader.feed(version_request());
    CHECK(reader.take_bytes().empty());
    reader.feed(version_request());
    CHECK(reader.take_bytes() == version_reply());
}

TEST_CASE("mistakes come out of the library as uhfsim::Error") {
    CHECK_THROWS_AS(Simulator::from_text("tags: 5"), uhfsim::Error);
    CHECK_THROWS_AS(Simulator::from_file("no such file"), uhfsim::Error);
    Simulator reader = Simulator::from_text("");
    CHECK_THROWS_AS(reader.apply("remove_tag: nothing"), uhfsim::Error);
    CHECK_THROWS_AS(reader.apply("[nonsense"), uhfsim::Error);
    CHECK_THROWS_AS(reader.advance(-1ms), uhfsim::Error);
    CHECK_THROWS_WITH(reader.take_bytes("raeder"), Says("did you mean \"reader\""));
}

TEST_CASE("the library tells of a fault that has not fired") {
    auto reader = uhfsim::Simulator::from_text("faults: [{command: 6A, drop: reply}]");
    REQUIRE(reader.warnings().size() == 1);
    CHECK_THAT(reader.warnings().front(), Says("never fired"));
    reader.feed({0xA0, 0x03, 0x6A, 0x00, 0xF3});
    CHECK(reader.warnings().empty());
}

}  // namespace
