#include "protocol/a0/record.hpp"
#include "simulator/scenario/a0/section.hpp"

namespace uhfsim::a0 {

Samples samples() {
    using namespace std::chrono_literals;
    Samples all{.stocked = {.section = "settings: {tag_mode: multi}"}};
    all.replies.push_back({.name = "bad-value", .requests = {"A9 FF"}});
    for (const std::string_view layout : record_layout_names) {
        all.records.push_back(
            {.name = concat("record-", layout),
             .section = concat("record: ", layout, ", settings: {mode: timed, report_rssi: true}"),
             .rest = "tags: [{epc: E2001071 0000526F, temperature: -21.5, rssi: 31}]",
             .wait = 100ms});
    }
    return all;
}

}  // namespace uhfsim::a0
