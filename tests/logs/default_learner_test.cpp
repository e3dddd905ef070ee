#include "simulator/logs/learning/readers/default_learner.hpp"

#include "protocol/a0/dialect.hpp"
#include "protocol/vf747/dialect.hpp"
#include "tests/support/rig.hpp"

namespace uhfsim::test {
namespace {

TEST_CASE("a dialect with no learner of its own has default settings, and its records give tags") {
    CHECK(start_default_learner(vf747::dialect)->usual_baud() == 115200);
    const auto learner = start_default_learner(a0::dialect);
    CHECK(learner->config()->make_firmware()->framing().dialect == &a0::dialect);

    const Bytes bytes = hex("00 00 300833B2DDD9014000000001 01 EA FF");
    const auto record = sound_record(a0::dialect, bytes);
    const RecordedTag found =
        learner->tag_in(record.value_or(Explanation())).value_or(RecordedTag());
    CHECK(to_hex(found.tag.id) == "300833B2DDD9014000000001");
    CHECK(found.tag.antennas == 1);
}

}  // namespace
}  // namespace uhfsim::test
