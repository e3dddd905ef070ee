#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

// STX, antenna 01, card 6A90F103, ETX and the checksum.
constexpr std::string_view card = "02 30 31 36 41 39 30 46 31 30 33 03 E0";
constexpr std::string_view badge =
    "tags: [{type: 6b, id: 6A90F10300000001, data: {8: 0102 0304 05}}]";

Vi83Rig vi83_reading(std::string_view settings, std::string_view tags = badge) {
    return {false, tags, concat("settings: {", settings, "}")};
}

// The antenna and the card number of each record, as the text that they are.
std::vector<std::string> cards_in(const std::string& records) {
    const Bytes bytes = hex(records);
    std::vector<std::string> cards;
    for (std::size_t offset = 0; offset < bytes.size(); offset += 13) {
        cards.emplace_back(characters_of(slice(bytes, offset + 1, 10)));
    }
    return cards;
}

using Cards = std::vector<std::string>;

TEST_CASE("vi83 timed modes send a card number at each interval") {
    const std::string mode = GENERATE("timed", "timed2");
    const std::string output = GENERATE("rs485", "rs232", "rj45");
    const std::string settings = "mode: " + mode + ", output: " + output;
    CHECK(vi83_reading(settings).advance("29ms") == repeat(card, 2));
    CHECK(vi83_reading(settings + ", interval: 30ms").advance("60ms") == repeat(card, 2));
    CHECK(vi83_reading(settings + ", interval: 50ms").advance("99ms") == card);
}

TEST_CASE("command 0F starts and stops vi83 reading until the next restart") {
    Vi83Rig rig = vi83_reading("output: rs232");
    CHECK(rig.advance("1005ms").empty());
    rig.ok("0F 01");
    CHECK(rig.act("[advance: 9ms, trigger: {level: high}]").empty());
    CHECK(rig.advance("1ms") == card);
    rig.ok("0E");
    CHECK(rig.advance("1s").empty());
}

TEST_CASE("vi83 trigger modes read at the chosen level, and refuse commands even while idle") {
    Vi83Rig rig = vi83_reading(
        concat("output: rs232, trigger_high: true, mode: ", GENERATE("trigger", "trigger2")));
    CHECK(rig.advance("1s").empty());
    rig.fails("02", "0B");
    CHECK(rig.act("[trigger: {level: high}, advance: 25ms, trigger: {level: low}, advance: 1s]") ==
          repeat(card, 2));
    rig.ok("0F 00");
    CHECK(rig.act("[trigger: {level: high}, advance: 1s]").empty());
    CHECK(vi83_reading("output: rs232, mode: trigger").advance("10ms") == card);
}

TEST_CASE("a vi83 round takes the chosen types in scenario order") {
    constexpr std::string_view tags =
        R"(tags: [{type: 6d, id: DDDDDDDD00000000, at: 2}, {epc: EEEE},
                                                {type: 6b, id: BBBBBBBB00000000}])";
    const auto round = [&](std::string_view types) {
        return cards_in(
            vi83_reading(concat("mode: timed, output: rs232, antennas: [1, 2], tag_types: ", types),
                         tags)
                .advance("10ms"));
    };
    CHECK(round("[6b, gen2, 6d]") == Cards{"02DDDDDDDD", "01EEEE0000", "01BBBBBBBB"});
    CHECK(round("epc_c1") == Cards{"01EEEE0000"});
    CHECK(round("6d") == Cards{"02DDDDDDDD"});
}

TEST_CASE("the vi83 card number comes from the ID or the user data") {
    const auto number = [](std::string_view settings, std::string_view tags) {
        return cards_in(
            vi83_reading(concat("mode: timed, output: rs232, tag_types: [6b, gen2], ", settings),
                         tags)
                .advance("10ms"));
    };
    CHECK(number("id_start: 4", badge) == Cards{"0100000001"});
    CHECK(number("id_source: user, id_start: 1", badge) == Cards{"0102030405"});
    CHECK(number("id_source: user", "tags: [{epc: BEEF, user: CAFE}]") == Cards{"01CAFE0000"});
    CHECK(number("id_source: user", "tags: [{epc: BEEF, user_words: 0}]") == Cards{"0100000000"});
    CHECK(number("", "tags: [{epc: BEEF, read_protected: true}]") == Cards{"0100000000"});
}

TEST_CASE("vi83 sends Wiegand 26 and 34") {
    Vi83Rig short_card = vi83_reading("mode: timed, beep_on_read: false");
    CHECK(short_card.advance("10ms").empty());
    CHECK(short_card.wiegand() == Cards{"0"
                                        "100100001111000100000011"
                                        "0"});
    CHECK(short_card.count(EventKind::buzzer, "beep") == 0);
    Vi83Rig long_card = vi83_reading("mode: timed, output: wiegand34");
    long_card.advance("10ms");
    CHECK(long_card.wiegand() == Cards{"0"
                                       "01101010100100001111000100000011"
                                       "0"});
    CHECK(long_card.count(EventKind::buzzer, "beep") == 1);
}

TEST_CASE("only what passes the vi83 whitelist and repeat filter is sent and stored") {
    Vi83Rig rig(GENERATE(false, true),
                "tags: [{type: 6b, id: E004000000000002}, {type: 6b, id: 6A90F10300000001}]",
                R"(whitelist: [6A90F10300000001], settings: {mode: timed, output: rs232,
                   whitelist_only: true, repeat_filter: true, repeat_time: 3s})");
    CHECK(rig.advance("3009ms") == card);
    CHECK(rig.advance("1ms") == card);
    CHECK(rig.count(EventKind::link, "silent") == 1);
    CHECK(rig.why() == "the reader is reading, but tag \"tag1\" is not on the whitelist");
    rig.ok("0F 00");
    rig.ok("16 000000000000 FFFFFFFFFFFF 0000 08",
           "02 0F 000101000000 01 6A90F10300000001 000101000003 01 6A90F10300000001");
}

TEST_CASE("vi83 keeps the newest ten thousand records") {
    Vi83Rig rig = vi83_reading("mode: timed");
    rig.advance("102s");
    rig.ok("0F 00");
    rig.ok("16 000000000000 FFFFFFFFFFFF 0000 01", "01 0F 000101000002 01 6A90F10300000001");
    rig.ok("16 000000000000 FFFFFFFFFFFF 270F 08", "01 0F 00010100012A 01 6A90F10300000001");
}

TEST_CASE("vi83 says when the tags in its field are of a type that it does not read") {
    Vi83Rig rig = vi83_reading("mode: timed", "tags: [{epc: BEEF}]");
    rig.advance("1s");
    CHECK_THAT(rig.why(), Says("is of type gen2, which the reader is not looking for"));
}

TEST_CASE("stopping one dialect leaves the other reading") {
    Rig rig(concat("readers: [{a0: {settings: {mode: timed, tag_mode: 6b}}, vi83: {settings: ",
                   "{mode: timed, output: rs232, interval: 50ms}}}]\n", badge));
    rig.send("A0 03 50 00 0D");
    CHECK(rig.advance("100ms") == repeat(card, 2));
    rig.send("A0 03 65 00 F8 40 03 0F 00 AE");
    CHECK(rig.advance("100ms") == "00 00 6A 90 F1 03 00 00 00 01 00 00 00 00 01 10 FF");
}

}  // namespace
}  // namespace uhfsim::test
