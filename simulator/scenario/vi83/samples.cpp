#include "protocol/vi83/commands.hpp"
#include "simulator/scenario/vi83/section.hpp"

namespace uhfsim::vi83 {

Samples samples() {
    using namespace std::chrono_literals;
    Samples all{.stocked = {.section = "whitelist: [300833B2DDD9014000000001], records: [{time: "
                                       "2000-01-01, id: 300833B2DDD9014000000001}]",
                            .requests = {"EE 01 0000 00", "FE", "CE"}}};
    for (Byte code = 1; code <= static_cast<Byte>(Error::other); ++code) {
        if (!error_name(code).empty()) {
            all.replies.push_back({.name = concat("error-", HexByte{code}),
                                   .rest = concat("faults: [{error: '", HexByte{code}, "'}]"),
                                   .requests = {"EC"}});
        }
    }
    all.records.push_back(
        {.name = "record", .section = "settings: {mode: timed, output: rs232}", .wait = 10ms});
    return all;
}

}  // namespace uhfsim::vi83
