#include "tagmodel/gen2_tag.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

constexpr Password secret = 0x12345678;

struct Spot {
    Area area;
    Bank bank;
    std::size_t word;
};

// y: done. p: permanently locked. l: locked, and the password is wrong.
// s: a permanent state would change. w: wrong password.
char letter(const TagResult& result) {
    if (!result) {
        return 'y';
    }
    switch (result->reason) {
        case Reason::permanently_locked:
            return 'p';
        case Reason::locked:
            return 'l';
        case Reason::permanent_state:
            return 's';
        case Reason::wrong_password:
            return 'w';
        default:
            return '?';
    }
}

// Columns: read, write, then setting the lock to open, perma_open, locked and perma_locked.
std::string outcomes(const Gen2Tag& start, const Spot& spot, Password given) {
    FrameBuffer out;
    std::string row(1, letter(start.read(spot.bank, spot.word, 1, given, out)));
    Gen2Tag tag = start;
    row += letter(tag.write(spot.bank, spot.word, hex("5A5A"), given));
    CHECK((tag == start) == (row.back() != 'y'));
    for (const Lock lock : {Lock::open, Lock::perma_open, Lock::locked, Lock::perma_locked}) {
        tag = start;
        Locks wanted = tag.locks();
        wanted[static_cast<std::size_t>(spot.area)] = lock;
        row += letter(tag.set_locks(wanted, std::array{spot.area}, given));
        CHECK(tag.locks() == (row.back() == 'y' ? wanted : start.locks()));
    }
    return row;
}

TEST_CASE("the whole lock table: area, state, password and operation") {
    struct Row {
        Lock state;
        bool is_right;
        std::string_view for_password;
        std::string_view for_bank;
    };
    const auto row = GENERATE(values<Row>({
        {Lock::open, true, "yyyyyy", "yyyyyy"},
        {Lock::open, false, "yywwww", "yywwww"},
        {Lock::perma_open, true, "yysyss", "yysyss"},
        {Lock::perma_open, false, "yyswss", "yyswss"},
        {Lock::locked, true, "yyyyyy", "yyyyyy"},
        {Lock::locked, false, "llwwww", "ylwwww"},
        {Lock::perma_locked, true, "ppsssy", "ypsssy"},
        {Lock::perma_locked, false, "ppsssw", "ypsssw"},
    }));
    const auto spot = GENERATE(values<Spot>({{Area::kill, Bank::reserved, 1},
                                             {Area::access, Bank::reserved, 2},
                                             {Area::epc, Bank::epc, 2},
                                             {Area::tid, Bank::tid, 0},
                                             {Area::user, Bank::user, 0}}));
    Gen2Image image(chips().front());
    image.access_password = GENERATE(Password{0}, secret);
    image.locks[static_cast<std::size_t>(spot.area)] = row.state;
    const Password given = row.is_right ? image.access_password : image.access_password ^ secret;

    CAPTURE(spot.area, row.state, row.is_right, image.access_password);
    CHECK(outcomes(Gen2Tag(image), spot, given) ==
          std::string(spot.bank == Bank::reserved ? row.for_password : row.for_bank));
}

TEST_CASE("the CRC is the standard's, and cannot be written") {
    // The check value of CRC-16/GENIBUS.
    CHECK(gen2_crc(bytes_of("123456789")) == 0xD64E);
    Gen2Tag tag{Gen2Image(chips().front())};
    CHECK(letter(tag.write(Bank::epc, 0, hex("0000"), 0)) == 'p');
}

TEST_CASE("a write that runs past a 6B tag's memory stores nothing") {
    BlockTag tag(iso6b_layout, hex("E004000000000001"));
    const BlockTag before = tag;
    CHECK(tag.write(222, hex("010203")).value_or(Refusal()).reason == Reason::overrun);
    CHECK(tag == before);
    tag.protect(9, 1);
    CHECK(tag != before);
}

}  // namespace
}  // namespace uhfsim::test
