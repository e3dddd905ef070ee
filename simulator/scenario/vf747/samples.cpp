#include "protocol/vf747/commands.hpp"
#include "simulator/scenario/vf747/section.hpp"
#include "simulator/scenario/vi83/section.hpp"

namespace uhfsim::vf747 {
namespace {

using namespace std::chrono_literals;

constexpr Micros first_round = 30ms;

std::string reading_with(std::string_view settings) {
    return concat("settings: {work_mode: automatic, ", settings, "}");
}

void add_records(Samples& all, std::string_view name, std::string_view settings) {
    const std::string longest_id = concat("tags: [{epc: ", std::string(60, 'D'), "}]");
    all.records.push_back({concat("record-", name), reading_with(settings),
                           "tags: [{epc: 300833B2DDD9014000000001}]", first_round});
    all.records.push_back(
        {concat("record-", name, "-largest"), reading_with(settings), longest_id, first_round});
    all.records.push_back({concat("record-", name, "-emptiest"),
                           reading_with(concat(settings, ", heartbeat: true, report_interval: 1s")),
                           "tags: []", 1s});
}

}  // namespace

Samples samples() {
    // One round fills the table.
    Samples all{.stocked = {.section = reading_with(""),
                            .wait = first_round,
                            .requests = {"0F 00", "EE 01 0000 00", "FE"}}};
    all.fullest = all.stocked;
    all.fullest.rest = largest_tags();
    all.fullest.requests.push_back(concat("15 0000 00F0 ", std::string(60, 'F')));
    all.barest = {.section = "region: '01'", .rest = smallest_tags()};
    all.extremes = {
        {"E0-read_first", "E0 03 00 5E", "E0 03 00 01"},
        {"16-get_filter", "16", "16"},
        {"54-send_table", "54", "54"},
        {"57-read_table", "57 0002 08", "57 0001 08"},
        {"87-get_region", "87", "87"},
    };
    vi83::add_family_samples(all, error_name);
    add_records(all, "terse", "format: terse");
    add_records(all, "standard", "format: standard");
    add_records(all, "rs485", "output: rs485");
    return all;
}

}  // namespace uhfsim::vf747
