#include "protocol/m100/commands.hpp"
#include "simulator/scenario/m100/section.hpp"

namespace uhfsim::m100 {

Samples samples() {
    using namespace std::chrono_literals;
    const std::string alarm_on = "E3 12345678 01";
    Samples all{.stocked = {.requests = {alarm_on}},
                .fullest = {.section = concat("hardware_version: ", std::string(64, 'H'),
                                              ", settings: {region: us}"),
                            .rest = largest_tags(),
                            .requests = {concat("0C 00 00000020 FF 00 ", std::string(64, 'E'))}},
                .barest = {.section = "hardware_version: H, settings: {region: eu}",
                           .rest = smallest_tags()}};
    all.extremes = {
        {"22-list", "22", "22"},
        {"39-read", "39 00000000 03 0000 0000", "39 00000000 03 0000 0001"},
        {"D3-get_permalock", "D3 00000000 00 03 0000 08", "D3 00000000 00 03 0000 01"},
        {"0B-get_select", "0B", "0B"},
        {"03-version", "03 00", "03 00"},
        {"F2-scan_jammer", "F2", "F2"},
    };
    const std::string monza = "tags: [{epc: BEEF, chip: monza-4qt}]";
    all.replies = {{.name = "E5-monza_qt", .rest = monza, .requests = {"E5 00000000 00 00 0000"}},
                   {.name = "E6-monza_qt", .rest = monza, .requests = {"E5 00000000 01 00 0000"}}};
    for (unsigned code = 0; code <= UINT8_MAX; ++code) {
        if (const HexByte error{low_byte(code)}; !error_name(error.value).empty()) {
            all.replies.push_back({.name = concat("error-", error),
                                   .rest = concat("faults: [{error: '", error, "'}]"),
                                   .requests = {"39 00000000 03 0000 0001"}});
        }
    }
    for (const auto& [name, tags] : {std::pair{"record-notice", "tags: [{epc: BEEF}]"},
                                     std::pair{"record-no_tag", "tags: []"}}) {
        all.records.push_back(
            {.name = name, .rest = tags, .requests = {"27 22 0001"}, .wait_after = 1s});
    }
    return all;
}

}  // namespace uhfsim::m100
