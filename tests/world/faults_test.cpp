#include <bit>
#include <numeric>
#include <set>

#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

Rig faulty(std::string_view faults, std::string_view rest = "tags: [{epc: AAAABBBB}]") {
    return Rig(concat("faults: [", faults, "]\n", rest));
}

TEST_CASE("each effect gives the host its bytes") {
    const auto [fault, reply] = GENERATE(table<const char*, const char*>({
        {"{drop: reply}", ""},
        {"{truncate: 3}", "E0 05 6A"},
        {"{truncate: 99}", "E0 05 6A 00 05 56 56"},
        {"{corrupt: checksum}", "E0 05 6A 00 05 56 A9"},
        {"{corrupt: length}", "E0 FA 6A 00 05 56 56"},
        {"{prepend: 0D0A, append: FF}", "0D 0A E0 05 6A 00 05 56 56 FF"},
        {"{duplicate: true}", "E0 05 6A 00 05 56 56 E0 05 6A 00 05 56 56"},
        {"{error: '05'}", "E4 04 6A 00 05 A9"},
        {"{reply: '0102'}", "01 02"},
        {"{prepend: '00'}, {corrupt: checksum}", "00 E0 05 6A 00 05 56 A9"},
        {"{prepend: '00'}, {truncate: 2}", "00 E0"},
        {"{truncate: 2}, {prepend: '00'}, {corrupt: checksum}, {mutate: true}", "00 E0 05"},
        {"{error: '01', corrupt: checksum}, {error: '02'}", "E4 04 6A 00 01 52"},
    }));
    Rig rig = faulty(fault);
    rig.exchange(ask, reply);
    CHECK(!rig.trace(EventKind::fault).empty());
}

TEST_CASE("a dropped reply and a replaced one leave the command run; the others do not") {
    const auto [fault, user] = GENERATE(table<const char*, const char*>({{"drop: reply", "CAFE"},
                                                                         {"reply: '00'", "CAFE"},
                                                                         {"drop: request", "0000"},
                                                                         {"error: '05'", "0000"}}));
    Rig rig = faulty(concat("{", fault, "}"));
    rig.send("A0 08 AB 00 03 00 01 CAFE E1");
    CHECK(to_hex(rig.tag().user_data().first(2)) == user);
    CHECK(rig.world.tally().requests(std::nullopt, {0xAB}) == 1);
}

TEST_CASE("an injected error has the head of the command's own failure") {
    Rig rig = faulty("{error: 0D}");
    rig.exchange("A0 08 AB 00 03 00 01 CAFE E1", "E0 04 AB 00 0D 64");
    rig.exchange("A0 03 11 00 4C", "E4 04 11 00 0D FA");
    rig.exchange("40 02 02 BC", "F4 03 02 0D FA");
}

TEST_CASE("the journal keeps the reason for a failure whose reply was lost") {
    Rig rig = faulty("{drop: reply}", "");
    rig.exchange("A0 03 82 00 DB", "");
    CHECK_THAT(rig.why(), Says("no tag is in the reader's field"));
}

TEST_CASE("a fault matches by reader and command, skips, and fires so many times") {
    Rig rig = faulty("{reader: b, command: 6A, skip: 1, times: 2, drop: reply}",
                     "readers: [{name: a}, {name: b, a0: {settings: {device: 2}}}]");
    const std::string both = concat(version, " ", "E0 05 6A 02 05 56 54");
    rig.exchange("A0 03 B2 02 A9", "E4 04 B2 02 00 64");
    for (const std::string_view reply :
         {std::string_view(both), version, version, std::string_view(both)}) {
        rig.exchange(ask, reply);
    }
    rig.act("add_fault: {drop: request}");
    rig.exchange(ask, "");
    rig.act("clear_faults: true");
    rig.exchange(ask, both);
}

TEST_CASE("a seed gives the same luck on every run and with every compiler") {
    const auto luck = [](unsigned seed) {
        Rig rig = faulty("{command: 6A, probability: 0.5, drop: reply}",
                         concat("seed: ", seed, "\ntags: [{epc: BEEF, read_rate: 0.5}]"));
        std::string faults;
        std::string reads;
        for (int turn = 0; turn < 24; ++turn) {
            faults += rig.send(ask).empty() ? '.' : 'x';
            reads += rig.send("A0 03 82 00 DB").starts_with("E0") ? 'x' : '.';
        }
        return faults + " " + reads;
    };
    CHECK(luck(7) == "xx.x.xxx.x.xxx.x.x...x.x ..x.xx..x...xx.x...x.xxx");
    CHECK(luck(8) != luck(7));
}

TEST_CASE("corrupt: bit flips exactly one bit") {
    Rig rig = faulty("{corrupt: bit}");
    const Bytes sound = hex(version);
    for (int turn = 0; turn < 50; ++turn) {
        const Bytes damaged = hex(rig.send(ask));
        int flipped = 0;
        for (std::size_t index = 0; index < sound.size(); ++index) {
            flipped += std::popcount<unsigned>(sound[index] ^ damaged.at(index));
        }
        CHECK(flipped == 1);
    }
}

TEST_CASE("a mutated reply differs, but is a frame with a right checksum") {
    Rig rig = faulty("{mutate: true}");
    const auto [request, sound] = GENERATE(table<const char*, const char*>(
        {{"A0 03 6A 00 F3", "E0 05 6A 00 05 56 56"}, {"40 02 17 A7", "F0 02 17 F7"}}));
    std::set<std::string> seen;
    for (int turn = 0; turn < 200; ++turn) {
        const std::string reply = rig.send(request);
        const Bytes bytes = hex(reply);
        CHECK(reply != sound);
        CHECK(bytes.at(1) == bytes.size() - 2);
        CHECK(std::accumulate(bytes.begin(), bytes.end(), 0) % 256 == 0);
        seen.insert(reply);
    }
    CHECK(seen.size() > 50);
}

TEST_CASE("a torn write stores its first words or bytes, and fails as if the tag had gone") {
    Rig rig =
        faulty("{tear: 1}", R"(tags: [{epc: AAAABBBB}, {name: b, type: 6b, id: B000000000000000},
                                           {name: d, type: 6d, id: D000000000000000}])");
    rig.exchange(ask, version);
    rig.exchange("40 0D E7 03 1111 2222 3333 00000000 FD", "F4 03 E7 02 20");
    CHECK(to_hex(rig.tag().id()) == "1111BBBB");
    rig.exchange("40 09 E7 01 4444 00000000 47", "F4 03 E7 02 20");
    CHECK(to_hex(rig.tag().id()) == "4444");
    rig.exchange("A0 0A AB 00 03 00 02 CAFE F00D E1", "E0 04 AB 00 05 6C");
    CHECK(to_hex(rig.tag().user_data().first(4)) == "CAFE0000");
    rig.exchange("40 0E F2 B000000000000000 08 02 1122 D3", "F4 03 F2 02 15");
    CHECK(to_hex(rig.tag("b").user_data().first(2)) == "1100");
    rig.exchange("40 13 CB D000000000000000 01 1122334455667788 AD", "F4 03 CB 02 3C");
    CHECK(to_hex(rig.tag("d").user_data().first(2)) == "1100");
    CHECK(rig.why() == "the tag left the field in the middle of the write");
}

TEST_CASE("a late reply holds back the next of its reader, but not another reader's") {
    Rig rig = faulty("{reader: a, command: 6A, delay: 300ms, split: {after: 2, gap: 80ms}}",
                     "readers: [{name: a, a0: {settings: {device: 1}}}, {name: b, a0: {settings: "
                     "{device: 2}}}]");
    rig.exchange("A0 03 6A 01 F2 A0 03 B2 01 AA A0 03 B2 02 A9", "E4 04 B2 02 00 64");
    CHECK(rig.advance("299ms").empty());
    CHECK(rig.advance("1ms") == "E0 05");
    CHECK(rig.advance("79ms").empty());
    CHECK(rig.advance("1ms") == "6A 01 05 56 55 E4 04 B2 01 00 65");
}

TEST_CASE("faults on automatic records leave commands alone") {
    const auto record = [](std::string_view effect) {
        Rig rig = faulty(
            concat("{command: auto, ", effect, "}"),
            "readers: [{a0: {record: variable, settings: {mode: timed}}}]\ntags: [{epc: BEEF}]");
        rig.exchange(ask, version);
        return rig.advance("100ms");
    };
    CHECK(record("corrupt: checksum") == "00 00 02 BE EF 01 AF FF");
    CHECK(record("corrupt: length") == "00 00 FD BE EF 01 50 FF");
    CHECK(record("drop: reply").empty());
    const Bytes mutated = hex(record("mutate: true"));
    CHECK(mutated != hex("00 00 02 BE EF 01 50 FF"));
    CHECK(std::accumulate(mutated.begin(), mutated.end() - 1, 0) % 256 == 0);
}

TEST_CASE("a disconnect takes the reply, unless another effect says what is sent first") {
    Rig cut = faulty("{disconnect: true}");
    cut.exchange("A0 03 6A 00 F3 A0 04 B1 00 01 AA", "");
    CHECK(cut.host.is_hung_up());
    CHECK(cut.why() == "the link had been disconnected");

    Rig late = faulty("{truncate: 2, delay: 1s, disconnect: true}");
    late.exchange(ask, "");
    CHECK(!late.host.is_hung_up());
    CHECK(late.advance("1s") == "E0 05");
    CHECK(late.host.is_hung_up());
}

}  // namespace
}  // namespace uhfsim::test
