#include "protocol/gs1.hpp"
#include "simulator/scenario/scenario.hpp"
#include "simulator/scenario/write.hpp"
#include "simulator/world/verdict/verdict.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

TEST_CASE("a GS1 URN and its EPC give each other") {
    const auto [urn, epc] = GENERATE(table<const char*, const char*>({
        {"sgtin-96:3.0614141.812345.6789", "3074257BF7194E4000001A85"},
        {"sscc-96:3.0614141.1234567890", "3174257BF4499602D2000000"},
        {"grai-96:3.0614141.12345.5678", "3374257BF40C0E400000162E"},
        {"giai-96:3.0614141.5678", "3474257BF40000000000162E"},
        {"grai-96:0.000000000001..0", "330000000000040000000000"},
        {"sgtin-96:7.999999.9999999.274877906943", "30FBD08FE6259FFFFFFFFFFF"},
        {"giai-96:0.000000.4611686018427387903", "341800003FFFFFFFFFFFFFFF"},
    }));
    CHECK(to_hex(parse_written_id(concat("urn:epc:tag:", urn)).bytes) == epc);
    CHECK(gs1_urn_of(hex(epc)) == concat("urn:epc:tag:", urn));
}

TEST_CASE("an EPC that breaks its scheme's rules has no URN") {
    const char* const epc =
        GENERATE("301C00000000000000000000", "301BFFFFC000000000000000", "3018003FFFFFC00000000000",
                 "3174257BF4499602D2000001", "3274257BF7194E4000001A85", "3074", "");
    CHECK(gs1_urn_of(hex(epc)).empty());
}

TEST_CASE("a written ID counts its last number up in decimal") {
    const auto [text, step, epc] = GENERATE(table<const char*, int, const char*>({
        {"decimal:9", 1, "000000000000000000000010"},
        {"Decimal:099", 901, "000000000000000000001000"},
        {"text:BIB009", 1, "424942303130000000000000"},
        {"text:0123456789ABC", 0, "3031323334353637383941424300"},
        {"urn:epc:id:sgtin:0614141.812345.9", 6780, "3014257BF7194E4000001A85"},
        {"urn:epc:id:sscc:0614141.0000000009", 1, "3114257BF40000000A000000"},
    }));
    CHECK(to_hex(parse_written_id(text, step).bytes) == epc);
}

TEST_CASE("a written ID that is wrong is refused, by the part that is") {
    const auto [tag, why] = GENERATE(table<const char*, const char*>({
        {"epc: 'decimal:'", "digits of a whole number"},
        {"epc: 'decimal:7.0'", "digits of a whole number"},
        {"epc: 'decimal:999999999999999999999999', count: 2", "more than 24 digits"},
        {"epc: 'text:Läufer'", "ASCII"},
        {"epc: 'text:BIB998', count: 3", "BIB1000 is wider"},
        {"epc: 'text:BIB', count: 2", "no number at its end"},
        {"epc: 'text:0123456789ABCDEFGH', chip: monza-r6", "but the tag holds"},
        {"epc: 'urn:epc:tag:sgln-96:0.0614141.12345.400'", "wanted tag: and sgtin-96"},
        {"epc: 'urn:epc:tag:sgtin-96:0614141.812345.6789'", "wanted 4 parts"},
        {"epc: 'urn:epc:tag:sgtin-96:8.0614141.812345.6789'",
         "filter must be a number from 0 to 7"},
        {"epc: 'urn:epc:id:sgtin:06141.41812345.1'", "prefix must have 6 to 12 digits"},
        {"epc: 'urn:epc:id:sgtin:0614141.12345.1'", "item reference must have 6 digits"},
        {"epc: 'urn:epc:id:sgtin:0614141.812345.007'", "no leading zero"},
        {"epc: 'urn:epc:id:sgtin:0614141.812345.7A'", "serial number must be digits"},
        {"epc: 'urn:epc:id:sgtin:0614141.812345.274877906943', count: 2", "to 274877906943"},
        {"epc: 'urn:epc:id:sscc:0614141.9999999999', count: 2", "must have 10 digits"},
    }));
    CHECK_THROWS_WITH(load_scenario(concat("tags: [{", tag, "}]"), "test"), Says(why));
}

TEST_CASE("actions, matches and expectations take a written ID, and a saved state keeps it") {
    const Rig before(R"(
        tags: [{name: a, epc: BEEF, count: 2}]
        timeline:
          - {time: 1s, set_tag: {tag: a, epc: "text:A09"}}
          - {time: 1s, add_tag: {name: b, epc: "decimal:9", count: 2}}
    )");
    const std::array<std::string, 2> expect{R"({"tag": "a-2", "epc": "text:A10"})",
                                            R"({"tag": "b-2", "epc": "decimal:10"})"};
    Rig rig(state_as_json(before.world.describe(), {.expect_entries = expect}));
    rig.advance("1s");
    CHECK(std::ranges::count_if(judge(rig.world, false), &Finding::holds) == 2);
    CHECK_THAT(rig.refusal("set_tag: {tag: a, epc: 'text:9'}"), Says("10 is wider"));
}

TEST_CASE("the trace shows a URN beside its EPC, also in a record of text") {
    Rig rig(R"(
        readers: [{dialect: vf747, vf747: {settings: {work_mode: automatic}}}]
        tags: [{epc: 3074257BF7194E4000001A85}]
    )");
    rig.advance("30ms");
    CHECK_THAT(rig.trace(EventKind::record).back(),
               Says("3074257BF7194E4000001A85 (urn:epc:tag:sgtin-96:3.0614141.812345.6789)"));
}

}  // namespace
}  // namespace uhfsim::test
