#include "protocol/a0/record.hpp"
#include "simulator/scenario/a0/section.hpp"

namespace uhfsim::a0 {

Samples samples() {
    using namespace std::chrono_literals;
    Samples all{.stocked = {.section = "settings: {tag_mode: multi}"}};
    all.fullest = {.section = "record: variable, settings: {tag_mode: multi}",
                   .rest = largest_tags()};
    all.barest = {.section = "record: variable", .rest = smallest_tags()};
    all.extremes = {
        {"82-identify", "82", "82"},
        {"80-read", "80 03 00 7C", "80 03 00 01"},
        {"8B-read_at_antenna", "8B 03 00 7C 01", "8B 03 00 01 01"},
        {"AC-read_by_epc", "AC 03 00 7C 300833B2DDD9014000000001",
         "AC 03 00 01 300833B2DDD9014000000001"},
        {"63-read_settings", "63 F9 0000", "63 01 0000"},
    };
    // The emptiest of these two are the examples with no tags.
    all.replies.push_back(
        {"FF-read_buffer-largest", all.fullest.section, largest_tags(), {}, {"FF"}});
    all.replies.push_back(
        {"A6-take_buffer-largest", all.fullest.section, largest_tags(), {}, {"A6"}});
    const std::string reading = "record: variable, settings: {mode: timed}";
    all.records.push_back({"record-variable-largest", reading, largest_tags(), 100ms});
    all.records.push_back({"record-variable-emptiest", reading, smallest_tags(), 100ms});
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
