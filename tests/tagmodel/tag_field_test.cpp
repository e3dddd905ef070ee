#include <set>

#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

std::string standing(const Rig& rig, ReaderIndex reader, AntennaMask antennas) {
    const TagField& tags = rig.world.tags();
    Standing::Walk walk(tags.standing_at(reader), all_tag_types, antennas);
    std::string names;
    while (const auto index = walk.next()) {
        names += concat(names.empty() ? "" : " ", tags[*index].name);
    }
    return names;
}

TEST_CASE("tags stay in scenario order, however they move") {
    Rig rig(R"({readers: [{name: left}, {name: right}], tags: [{name: a, epc: AAAA, at: []},
        {name: b, epc: BB00, count: 3}, {name: c, type: 6b, id: C000000000000000, at: [1, 2]},
        {name: dead, epc: DEAD, killed: true}]})");
    CHECK(standing(rig, 0, all_antennas) == "b-1 b-2 b-3 c");
    rig.act("[move: {tag: b-2, to: right/4}, move: {tag: a, to: [left/2, right/4]}]");
    CHECK(standing(rig, 0, all_antennas) == "a b-1 b-3 c");
    CHECK(standing(rig, 1, all_antennas) == "a b-2");
    rig.act("[move: {tag: b, to: 2}, move: {tag: dead, to: 2}]");
    CHECK(standing(rig, 0, 0b01) == "c");
    CHECK(standing(rig, 0, 0b10) == "a b-1 b-2 b-3 c");
}

TEST_CASE("a group lasts as long as one of its copies") {
    Rig rig(
        "tags: [{name: b, epc: BB00, count: 2}, {name: c, epc: CC00, count: 4}, {name: d, epc: "
        "DD00}]");
    rig.act("[remove_tag: b-1, move: {tag: b, to: 2}]");
    CHECK(standing(rig, 0, 0b10) == "b-2");
    rig.act("remove_tag: b-2");
    CHECK_THAT(rig.refusal("remove_tag: b"), Says("no tag is named \"b\""));
    rig.act("[remove_tag: c, add_tag: {name: b, epc: BB00}]");
    CHECK(standing(rig, 0, all_antennas) == "d b");
}

TEST_CASE("a tag is found by the EPC that it has now, and the first of twins is") {
    Vi83Rig rig(false, "tags: [{epc: '0000', count: 200}]");
    rig.ok("EB 01 0063 03 00 01 0063 00000000");
    for (unsigned number = 0; number < 99; ++number) {
        const std::string epc = concat("00", HexByte{low_byte(number)});
        rig.ok(concat("EB 01 ", epc, " 01 00 01 F0", HexByte{low_byte(number)}, " 00000000"));
        rig.fails(concat("EC 01 ", epc, " 03 00 01 00000000"), "02");
    }
    rig.ok("EB 01 00C7 01 00 01 0063 00000000");
    rig.ok("EC 01 0063 03 00 01 00000000", "0063");
    rig.ok("EB 01 F000 01 00 01 0063 00000000");
    rig.ok("EC 01 0063 03 00 01 00000000", "0000");
    rig.ok("EB 01 0063 01 01 01 FFFF 00000000");
    rig.act("remove_tag: tag1-1");
    rig.ok("EC 01 0063 03 00 01 00000000", "0063");
    rig.act("remove_tag: tag1-2");
    rig.fails("EC 01 F001 03 00 01 00000000", "02");
    CHECK(rig.why() == "no gen2 tag has the ID F001");
}

TEST_CASE("copies count up with carry, and default TIDs differ from every other") {
    Rig rig(
        R"(tags: [{name: a, epc: 00FE, count: 3}, {name: b, type: 6d, id: 00000000000000FF, count: 2},
                      {epc: BBBB, tid: E20000000000000000000002}, {epc: CCCC, tid: E20000000000000100000004},
                      {epc: DDDD, tid: E30000000000000000000004}])");
    rig.act("add_tag: {epc: EEEE}");
    CHECK(to_hex(rig.tag("a-3").id()) == "0100");
    CHECK(to_hex(rig.tag("b-2").id()) == "0000000000000100");
    std::set<std::string> tids;
    rig.world.tags().for_each([&](const Tag& tag) {
        if (tag.type() == TagType::gen2) {
            CHECK(tids.insert(to_hex(tag.gen2().bank(Bank::tid))).second);
        }
    });
    CHECK(tids.size() == 7);
}

}  // namespace
}  // namespace uhfsim::test
