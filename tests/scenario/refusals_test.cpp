#include "simulator/scenario/scenario.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

std::string refusal_of(std::string_view text) {
    try {
        load_scenario(text, "f");
        return "it loaded";
    } catch (const InputError& error) {
        return error.what();
    }
}

void check_refusals(std::initializer_list<std::pair<std::string, std::string>> cases) {
    for (const auto& [text, message] : cases) {
        INFO(text.substr(0, 200));
        CHECK_THAT(refusal_of(text), Says(message));
    }
}

TEST_CASE("a refusal gives the file, line, column, key and what is allowed") {
    check_refusals({
        {"tags:\n  - epc: BEEF\n    min_power: 300",
         "f:3:16: min_power: wanted a whole number from 0 to 255, but found \"300\""},
        {"tags:\n  - ecp: BEEF",
         "f:2:5: tags: unknown key \"ecp\" (did you mean \"epc\"?); a tag takes name, "},
        {"readers: [{dialect: vi38}]",
         "f:1:21: dialect: wanted a0, vi83, vf747, uhf18, uhf288, m100 or both, but found \"vi38\" "
         "(did "
         "you mean "
         "\"vi83\"?)"},
        {"{\n  \"seed\": 1,\n  \"tags\": [{\"epc\": \"ABC\"}]}",
         "f:3:20: epc: \"ABC\" has an odd number of hex digits"},
        {"tags:\n  - epc:\n  - epc: BEEF", "f:2:5: epc: wanted hex, but found nothing"},
        {"seed: 1\ntags: []\nseed: 2", "f:3:1: duplicate key \"seed\"; it is already on line 1"},
        {R"({"seed": 1, "seed": 2})", "f:1:13: duplicate key"},
        {"tags:\n\t- epc: BEEF", "f:2:1: this line is indented with a tab"},
        {"tags: [{epc: FFFE, count: 3}]",
         "f:1:27: count: counting 3 up from FFFE overflows the EPC"},
        {"version: 2\nnovelty: 1", "f:1:10: version: this file is of version 2"},
    });
}

TEST_CASE("what is not one YAML document is refused") {
    check_refusals({
        {"tags: [", "this is not YAML"},
        {"```yaml\nseed: 1", "f:1:1: this is not YAML: unknown token, in \"```yaml\""},
        {"tags:\n  - name:\xC2\xA0"
         "box\n    epc: BEEF",
         "a no-break space"},
        {"readers:\n  - name: \"door\ntags: []\n", "f:3:8: this is not YAML"},
        {"seed: 1\n---\nseed: 2", "a second YAML document"},
        {",", "this character cannot stand here"},
        {"- a", "wanted a mapping"},
        {"tags: {epc: BEEF}", "wanted a list"},
        {"seed: !int 1", "the YAML tag !int"},
        {"seed: *none", "this is not YAML"},
        {"{[a]: 1}", "is not plain text"},
        {"{<<: 1}", "<< takes a mapping"},
        {"seed: 1\x04\ntags: 5", "f:1:8: control character 04"},
        {"readers: [{name: caf\xE9}]", "f:1:18: this value is not UTF-8"},
        {std::string("\xFF\xFEs\0e", 5), "starts as UTF-16"},
    });
}

TEST_CASE("a document past a limit is refused") {
    std::string laughs = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n";
    for (int level = 1; level < 10; ++level) {
        laughs += concat("a", level, ": &a", level, " [", repeat(concat("*a", level - 1, ","), 10),
                         "]\n");
    }
    check_refusals({
        {laughs, "values, with every alias expanded"},
        {"tags: &t [*t]", "makes a cycle"},
        {"tags: " + std::string(100, '['), "the limit on nesting is 32"},
        {"# no JSON\n" + std::string(100'000, '['), "the limit on nesting is 32"},
        {"tags: [{epc: '00000000', count: 1200001}]", "from 1 to 1200000"},
        {"tags: [{epc: '00000000', count: 1200000}, {epc: BEEF}]",
         "f:1:43: tags: this makes 1200001 tags"},
        {"tags: [{epc: '00000000', count: 1000000, user_words: 512}]", "320 MiB"},
        {"readers: [" + repeat("{},", 4097) + "]", "the limit is 4096 readers"},
        {"faults: [" + repeat("{drop: reply},", 1001) + "]", "the limit is 1000 faults"},
    });
}

TEST_CASE("a reader's keys must be able to act") {
    const auto reader = [](std::string_view keys) { return concat("readers: [{", keys, "}]"); };
    check_refusals({
        {reader("dialect: a0, vi83: {addressed: true}"), "would do nothing"},
        {reader("baud: 19200, vi83: {eeprom: {0: 4}}"), "a reader has one baud rate"},
        {reader("vi83: {settings: {baud: 600}, eeprom: {0: 4}}"), "two different baud rates"},
        {reader("vi83: {eeprom: {0: 9}}"), "the baud code"},
        {reader("vi83: {eeprom: {31: [1, 2]}}"), "past the end"},
        {reader("a0: {eeprom: {65: 1}}"), "with its 0x"},
        {reader("a0: {eeprom: {0x65: [1, 2], 0x66: 3}}"), "0x66 is given twice"},
        {reader("a0: {settings: {interval: 105ms}}"), "100ms to 1s in steps of 10ms"},
        {reader("a0: {settings: {interval: 200}}"), "a duration with a unit"},
        {reader("vi83: {settings: {tag_types: []}}"), "at least one"},
        {reader("vi83: {network: {ip: 1.2.3.256}}"), "four numbers"},
        {reader("vi83: {records: [{time: 2023-02-29, id: AA}]}"), "a time such as"},
        {reader("vi83: {records: [{time: '2023-02-28 00:00:00.5', id: AA}]}"), "whole seconds"},
        {reader("links: {tcp: 65536}"), "PORT or HOST:PORT"},
        {reader("links: {pty: false}"), "no link"},
        {reader("antennas: [5]"), "from 1 to 4"},
        {reader("pace: maybe"), "true or false"},
        {"readers: [{name: a}, {name: a}]", "already taken"},
        {"clock: {mode: manual, speed: 2}", "no speed"},
    });
}

TEST_CASE("a tag must be one that could exist") {
    const auto tag = [](std::string_view keys) { return concat("tags: [{", keys, "}]"); };
    check_refusals({
        {tag("name: a"), "a tag needs \"epc\""},
        {tag("epc: BEEF01"), "words of two"},
        {tag("epc: '0000 0000 0000 0000 0000 0000 0000', chip: higgs-3"), "the tag holds 6"},
        {tag("epc: BEEF, chip: monza-r6"), "an even number of words"},
        {tag("epc: '', chip: monza-r6, kill_password: '00000001'"), "no passwords"},
        {tag("epc: BEEF, chip: higgs-3, eas: true"), "no EAS"},
        {tag("epc: BEEF, pc: '3000'"), "an EPC of 6 words, but epc has 1"},
        {tag("epc: BEEF, user_words: 1, user: '000000'"), "0 to 2 bytes"},
        {tag("epc: BEEF, locks: {tid: open}"), "always perma_locked"},
        {tag("epc: BEEF, user_words: 0, locks: {user: locked}"), "no User bank"},
        {tag("epc: BEEF, temperature: 1.25"), "tenths of a degree"},
        {tag("epc: BEEF, read_rate: nan"), "a number from 0 to 1"},
        {tag("epc: BEEF, at: raeder/1"), "(did you mean \"reader\"?)"},
        {tag("epc: BEEF, at: 5"), "an antenna from 1 to 4"},
        {tag("epc: BEEF, at: ~"), "[] for none"},
        {tag("epc: BEEF, name: x, group: g"), "\"g-1\""},
        {tag("id: '0102030405060708'"), "is for a tag of type 6b or 6d"},
        {tag("type: 6b, epc: BEEF"), "is for a gen2 tag"},
        {tag("type: 6b, id: '0102030405060708', data: {7: AA}"), "from 8 to 223"},
        {tag("type: 6b, id: '0102030405060708', data: {8: AABB, 9: CC}"), "byte 9 is given twice"},
        {tag("type: 6d, id: '0102030405060708', data: {7: '001122334455667788'}"), "1 to 8 bytes"},
        {"tags: [{name: a, epc: AA00, count: 2}, {name: a-2, epc: BEEF}]",
         "\"a-2\" is already taken"},
    });
}

TEST_CASE("effects that cannot act together are refused") {
    const auto fault = [](std::string_view keys) { return concat("faults: [{", keys, "}]"); };
    check_refusals({
        {fault("command: '82'"), "needs an effect"},
        {fault("drop: reply, duplicate: true"), "nothing is sent"},
        {fault("drop: request, delay: 1s"), "nothing is sent"},
        {fault("error: '05', tear: 1"), "does not run"},
        {fault("error: '05', reply: AA"), "each says what is sent"},
        {fault("command: '82', tear: 1"), "writes to a tag"},
        {fault("command: auto, error: '05'"), "an automatic record has none"},
        {fault("command: auto, drop: request"), "has no request"},
        {fault("command: auto, corrupt: length"), "no length byte"},
        {fault("reader: nobody, drop: reply"), "no reader is named"},
    });
}

TEST_CASE("timelines and expectations must name what will be there") {
    check_refusals({
        {"timeline: [{time: 1s, advance: 1s}]", "cannot stand in a timeline"},
        {"timeline: [{time: 1s}]", "wanted an action"},
        {"timeline: [{clear_faults: true}]", "needs \"time\""},
        {"timeline: [{time: 1s, clear_faults: false}]", "would do nothing"},
        {"timeline: [{time: 1s, clear_faults: true, power_cycle: {}}]", "a second action"},
        {"timeline: [{time: 2s, add_tag: {name: a, epc: BEEF}}, {time: 1s, remove_tag: a}]",
         "no tag is named \"a\""},
        {"{tags: [{name: box, epc: BEEF}], expect: [{tag: bxo, killed: true}]}",
         "(did you mean \"box\"?)"},
        {"expect: [{command: '82'}]", "count, min or max"},
        {"expect: [{command: '82', min: 2, max: 1}]", "from 2 to"},
        {"expect: [{command: '82', count: 1, epc: BEEF}]", "needs \"tag\""},
        {"{tags: [{epc: BEEF}], expect: [{tag: tag1}]}", "a key of its state"},
    });
}

TEST_CASE("a key in the wrong place, or by another name, is pointed to the right one") {
    check_refusals({
        {"tags: [{epc: BEEF, antenna: 2}]",
         "unknown key \"antenna\" in a tag; did you mean \"at\"?"},
        {"timeline: [{at: 1s, clear_faults: true}]", "did you mean \"time\"?"},
        {"timeline: [{time: 1s, move: {tag: t, at: 1}}]", "did you mean \"to\"?"},
        {"faults: [{opcode: 82, drop: reply}]", "did you mean \"command\"?"},
        {"readers: [{settings: {}}]", "`a0: {settings: ...}` or `vi83: {settings: ...}`"},
        {"readers: [{tag_mode: multi}]", "`a0: {settings: {tag_mode: ...}}`"},
        {"readers: [{a0: {mode: timed}}]", "it belongs in `settings: {mode: ...}`"},
        {"readers: [{tcp: 4001}]", "it belongs in `links: {tcp: ...}`"},
        {"dialect: a0", "it belongs to a reader"},
        {"epc: BEEF", "it belongs to a tag"},
        {"tags: [{epc: BEEF, at: 1, 2}]", "a list needs its brackets"},
    });
}

TEST_CASE("a mistake in JSON is told as one") {
    check_refusals({
        {"{\n\t\"seed\": 1\n\t\"tags\": []}", "f:3:7: this is not JSON"},
        {R"({"tags": [{"epc": "BEEF"})", "this is not JSON"},
        {R"({"seed": 1,})", "it loaded"},
        {"{seed: [1}", "this is not YAML"},
    });
}

TEST_CASE("a vf747 section is held to what such a reader can be") {
    const auto with = [](std::string_view keys) {
        return concat("readers: [{dialect: vf747, ", keys, "}]");
    };
    check_refusals({
        {with("baud: 4800"), "no rate under 9600"},
        {with("baud: 9600, vf747: {settings: {baud: 19200}}"), "one baud rate"},
        {with("vf747: {settings: {baud: 19200}, basic: {0: 4}}"), "two different baud rates"},
        {with("vf747: {terse_errors: true}"), "unknown key"},
        {with("vf747: {region: '0102'}"), "1 or 6 bytes"},
        {with("vf747: {filter: {mask: AB, bits: 9}}"), "from 1 to 8"},
        {with("vi83: {addressed: true}"), "would do nothing, as the reader has dialect: vf747"},
        {"readers: [{vf747: {addressed: true}}]",
         "would do nothing, as the reader has dialect: both"},
        {"tags: [{epc: BEEF, protected: [32]}]", "from 0 to 31"},
    });
}

TEST_CASE("a run of misses that the read rate cannot have is refused") {
    check_refusals({
        {"tags: [{epc: BEEF, read_rate: 0.2, miss_run: 3.9}]", "miss_run must be at least 4.0"},
        {"tags: [{epc: BEEF, read_rate: 0, miss_run: 9}]", "never read"},
        {"tags: [{epc: BEEF, read_rate: 0.9, miss_run: 0.5}]", "from 1 to"},
    });
}

TEST_CASE("only what can be done again may repeat") {
    check_refusals({
        {"timeline: [{time: 0s, every: 1s, add_tag: {epc: BEEF}}]", "add_tag cannot be repeated"},
        {"timeline: [{time: 0s, every: 1s, add_fault: {name: f, mutate: true}}]",
         "cannot be repeated"},
        {"timeline: [{time: 0s, every: 1s, add_fault: {times: 1, mutate: true}}]", "it loaded"},
        {"timeline: [{time: 0s, every: 0s, clear_faults: true}]", "the shortest is 1ms"},
    });
}

TEST_CASE("the keys of a line must agree on a link, and have one to act on") {
    check_refusals({
        {"readers: [{echo: true}, {}, {echo: false}]",
         "f:1:29: readers: reader \"reader3\" shares a link"},
        {"readers: [{links: {tcp: 9}, max_clients: 1}, {links: {tcp: 9}, max_clients: 2}]",
         "different values for max_clients"},
        {"readers: [{links: {tcp: 0}, echo: true}, {links: {tcp: 0}, echo: false}]", "it loaded"},
        {"readers: [{links: {tcp: 0}, raw: false}]", "acts on a pty"},
        {"readers: [{links: {udp: 0}, when_full: replace}]", "acts on a TCP port"},
        {"readers: [{links: {connect: '127.0.0.1:9'}}]", "wanted tcp:HOST:PORT or udp:HOST:PORT"},
    });
}

}  // namespace
}  // namespace uhfsim::test
