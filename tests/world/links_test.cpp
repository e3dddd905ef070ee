#include "protocol/stream_scanner.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

// A client on a link of its own, whose baud rate and backlog the test sets.
class Probe final : public Peer {
public:
    Probe(World& world, BusSpec bus) : Probe(world, world.switchboard().add_bus(std::move(bus))) {}
    Probe(World& world, BusId bus) : world_(world), id_(world.switchboard().connect(bus, *this)) {}
    Probe(const Probe&) = delete;
    Probe& operator=(const Probe&) = delete;
    ~Probe() override { world_.switchboard().leave(id_); }

    void send(std::string_view request) {
        const Bytes bytes = hex(request);
        ByteView input = bytes;
        world_.receive(id_, input);
    }

    void write(ByteView bytes) override { writes.push_back(to_spaced_hex(bytes)); }
    void hang_up() override { writes.emplace_back("hung up"); }
    std::size_t backlog() const override { return unread; }
    std::optional<unsigned> baud() const override { return rate; }

    std::vector<std::string> writes;
    std::size_t unread = 0;
    unsigned rate = 9600;

private:
    World& world_;
    ClientId id_;
};

using Writes = std::vector<std::string>;

TEST_CASE("each client has its own framing state and replies, and all get the records") {
    Rig rig("{readers: [{a0: {record: variable, settings: {mode: timed}}}], tags: [{epc: BEEF}]}");
    LocalClient other(rig.world, BusId{0});
    other.send(hex("A0 03"));
    rig.exchange(ask, version);
    CHECK(other.received().empty());
    other.send(hex("B2 00 AB"));
    CHECK(rig.advance("100ms") == "00 00 02 BE EF 01 50 FF");
    CHECK(to_spaced_hex(other.received()) == "E4 04 B2 00 00 66 00 00 02 BE EF 01 50 FF");

    other.send(hex("A0"));
    other.reconnect();
    CHECK(rig.why() == "a partial frame was dropped because its client left");
}

TEST_CASE("readers on a bus answer in scenario order, and only what none takes is noise") {
    Rig rig(R"(readers: [{dialect: vi83, vi83: {addressed: true, settings: {address: 2}}},
                         {dialect: a0}, {dialect: vi83, vi83: {addressed: true}}])");
    rig.exchange("40 03 17 FF A7", "F0 03 17 02 F4 F0 03 17 01 F5");
    rig.exchange(ask, version);
    rig.exchange("40 03 17 09 9D", "");
    CHECK(rig.why() == "no reply, as the frame is for address 9, which no reader on this link has");
    CHECK(rig.trace(EventKind::noise).empty());
    CHECK(rig.world.tally().requests(std::nullopt, {0x17}) == 1);
    CHECK(rig.world.tally().requests(1, {0x17}) == 0);
}

TEST_CASE("each kind of misuse is counted, even while the reader is busy") {
    const auto [bytes, misuse] =
        GENERATE(table<const char*, Misuse>({{"55", Misuse::noise},
                                             {"40 09", Misuse::partial_frame},
                                             {"40 02 02 00", Misuse::bad_checksum},
                                             {"A0 03 6A 09 00", Misuse::bad_checksum},
                                             {"40 04 02 00 00 BA", Misuse::wrong_length},
                                             {"40 02 7F 3F", Misuse::unknown_command}}));
    Rig rig("readers: [{vi83: {settings: {mode: timed}}}]");
    rig.send("40 03 04 FF BA A0 03 6A 09 EA");
    rig.send(bytes);
    rig.advance("1s");
    for (std::size_t index = 0; index < misuse_names.size(); ++index) {
        const auto kind = static_cast<Misuse>(index);
        CHECK(rig.world.tally().offence(kind).count == (kind == misuse ? 1 : 0));
    }
}

TEST_CASE("a paced byte arrives after its ten bit times, at the rate before the baud command") {
    Rig rig("readers: [{pace: true}]");
    rig.exchange("A0 04 A9 00 04 AF A0 03 6A 00 F3", "");
    CHECK(rig.advance("1041us").empty());
    CHECK(rig.advance("1us") == "E4");
    CHECK(rig.advance("5208us") == "04 A9 00 00 6F");
    CHECK(rig.advance("607us") == "E0 05 6A 00 05 56");
    CHECK(rig.advance("1us") == "56");
}

TEST_CASE("paced readers take turns on the wire, and a paced datagram comes whole") {
    Rig rig("readers: [{pace: true}, {pace: true, a0: {version: '0102'}}]");
    Probe udp(rig.world, {.type = "udp", .readers = {0}, .is_datagram = true});
    rig.send(ask);
    udp.send(ask);
    const std::string early = rig.advance("7291us");
    CHECK(udp.writes.empty());
    CHECK(early + " " + rig.advance("1s") == concat(version, " ", "E0 05 6A 00 01 02 AE"));
    CHECK(udp.writes == Writes{std::string(version)});
}

TEST_CASE("with check_baud, a client at another rate is not understood and gets no records") {
    Rig rig("{readers: [{check_baud: true, a0: {settings: {mode: timed}}}], tags: [{epc: BEEF}]}");
    Probe pty(rig.world, {.type = "pty", .readers = {0}});
    pty.send("40 03 01 08 B4 40 02 02 BC");
    CHECK(rig.why() == "the client is at 9600 baud, but the reader is at 115200");
    CHECK(!rig.advance("100ms").empty());
    CHECK(pty.writes == Writes{"F0 02 01 0D"});
    pty.rate = 115200;
    pty.send(ask);
    CHECK(pty.writes.back() == version);
}

TEST_CASE("output for a client that does not read is dropped whole, and for that client only") {
    Rig rig("{readers: [{a0: {settings: {mode: timed}}}], tags: [{epc: BEEF}]}");
    Probe stuck(rig.world, {.type = "tcp", .readers = {0}});
    stuck.unread = (1024 * 1024) - 16;
    CHECK(hex(rig.advance("200ms")).size() == 34);
    CHECK(stuck.writes.empty());
    CHECK(rig.count(EventKind::link, "overflow") == 2);
    --stuck.unread;
    rig.advance("100ms");
    CHECK(stuck.writes.size() == 1);
}

TEST_CASE("disconnect drops every client but that of a pty with no symlink") {
    Rig rig("");
    Probe tcp(rig.world, {.type = "tcp", .readers = {0}});
    Probe pty(rig.world, {.type = "pty", .readers = {0}, .can_hang_up = false});
    rig.act("disconnect: {}");
    CHECK(tcp.writes == Writes{"hung up"});
    CHECK(pty.writes.empty());
    CHECK_THAT(rig.why(), Says("only if it has a symlink"));
}

TEST_CASE("a host that speaks something near ours is told what it looks like") {
    const auto [bytes, why] = GENERATE(table<const char*, const char*>({
        {"A0 02 6A F4", "no device byte"},
        {"A0 04 61 00 65 96", "no device byte"},
        {"A0 05 80 01 02 06 D2", "no device byte"},
        {"B0 03 82 00 CB", "head B0"},
        {"A0 03 01 72 EA", "Impinj R2000"},
        {"A0 04 FF 89 01 D3", "Impinj R2000"},
        {"A0 03 FF 72 EC", "Impinj R2000"},
        {"FF FB 01 FF FD 03", "Telnet"},
        {"47 45 54 20 2F", "HTTP"},
    }));
    Rig rig("");
    rig.send(bytes);
    CHECK_THAT(rig.why(), Says(why));
    CHECK_THAT(explain_stream(hex(bytes)).front().problem, !Says("should be"));
}

TEST_CASE("a host that only listens to a reader in command mode is told so, once") {
    Rig rig("readers: [{}, {a0: {settings: {mode: trigger}}}, {}, {}]");
    Probe listener(rig.world, {"tcp", "a", {0}});
    const Probe patient(rig.world, {"tcp", "b", {1}});
    const BusId shared = rig.world.switchboard().add_bus({"tcp", "c", {2}});
    Probe talker(rig.world, shared);
    talker.send(ask);
    const Probe beside_talker(rig.world, shared);
    rig.advance("1999ms");
    CHECK(rig.count(EventKind::link, "silent") == 0);
    rig.advance("1m");
    CHECK(rig.count(EventKind::link, "silent") == 1);
    CHECK_THAT(rig.why(), Says("command mode"));
    {
        const Probe brief(rig.world, {"tcp", "d", {3}});
    }
    CHECK(rig.count(EventKind::link, "silent") == 2);
}

TEST_CASE("a setting that is stored out of range is pointed out") {
    Rig rig("");
    rig.exchange("A0 06 60 00 0065 96 FF", "E4 04 60 00 00 B8");
    CHECK(rig.why().empty());
    rig.exchange("A0 06 60 00 0065 C8 CD", "E4 04 60 00 00 B8");
    CHECK_THAT(rig.why(), Says("stored 200 for power, which is out of range (0 to 150)"));
    rig.exchange("A0 08 62 00 02 006F 0009 7C", "E4 04 62 00 00 B6");
    CHECK_THAT(rig.why(), Says("9 for mode, which is out of range (1 is command, 2 is timed"));
    rig.exchange(
        "40 22 09 04960101 02070000 00000002 960128C8 003F1478 01010000 00000000 00000000 9A",
        "F0 02 09 05");
    CHECK_THAT(rig.why(), Says("7 for interval"));
}

TEST_CASE("a tag at an antenna that is not selected names the settings that select it") {
    Rig rig("{readers: [{a0: {settings: {antennas: [1, 2]}}}], tags: [{epc: BEEF, at: 2}]}");
    rig.exchange("A0 03 82 00 DB", "E4 04 82 00 05 91");
    CHECK_THAT(rig.why(), Says("unless `antenna_mode` is `all`"));
}

TEST_CASE("one exchange has one name") {
    Rig rig("");
    rig.exchange("40 03 14 00 A9", "F0 02 14 FA");
    rig.exchange("40 05 14 01 02 AA FA", "F4 03 14 1E D7");
    CHECK_THAT(rig.trace(EventKind::reply)[0],
               Says("whitelist_clear") && !Says("whitelist_remove"));
    CHECK_THAT(rig.trace(EventKind::reply)[1],
               Says("whitelist_remove") && !Says("whitelist_clear"));
    CHECK(explain_stream(hex("40 03 14 00 A9 F0 02 14 FA")).back().title ==
          "vi83 reply whitelist_clear");
}

TEST_CASE("a link echoes each byte once and at once, however many readers and slices there are") {
    Rig rig(R"(
        readers: [{dialect: vi83, echo: true}, {dialect: a0}]
        tags: [{epc: '00000000', count: 30000}]
        faults: [{command: version, delay: 1s}])");
    rig.exchange("A0 03", "A0 03");
    rig.exchange("6A 00 F3 55", "6A 00 F3 55");
    CHECK(rig.advance("1s") == version);
    const std::string scans = repeat("40 07 EE 03 0000 08 FF C1", 3);
    rig.exchange(scans, scans + repeat("F4 03 EE 02 19", 3));
}

TEST_CASE("a link that is away, or half-open, carries nothing, and that is not the host's fault") {
    Rig rig("{readers: [{a0: {record: variable, settings: {mode: timed}}}], tags: [{epc: BEEF}]}");
    rig.act("[disconnect: {for: 250ms}, disconnect: {for: 10ms}]");
    rig.host.reconnect();
    rig.exchange(ask, "");
    CHECK(rig.advance("299ms").empty());
    rig.exchange(ask, version);

    Probe pty(rig.world, {"pty", "p", {0}});
    CHECK(rig.act("[half_open: {}, advance: 1ms]").empty());
    rig.exchange(ask, "");
    CHECK(rig.why() == "the connection was half-open");
    CHECK(pty.writes.size() == 1);
    CHECK(rig.world.tally().offence(Misuse::noise).count == 0);
}

TEST_CASE("nothing is due once a listening host has had its reply") {
    Rig rig("");
    rig.host.listen();
    CHECK(rig.world.due() != never);
    rig.exchange(ask, version);
    CHECK(rig.world.due() == never);
    rig.send("A0 03");
    CHECK(rig.world.due() == partial_frame_timeout);
    rig.exchange("6A 00 F3", version);
    CHECK(rig.world.due() == never);
}

}  // namespace
}  // namespace uhfsim::test
