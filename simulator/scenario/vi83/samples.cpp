#include "protocol/vi83/commands.hpp"
#include "simulator/scenario/vi83/section.hpp"

namespace uhfsim::vi83 {

void add_family_samples(Samples& all, std::string_view (*name_of)(Byte)) {
    const std::string select_all = "FB 00 00 00 0000000000000000";
    all.extremes.insert(
        all.extremes.end(),
        {
            {"EE-list", "EE 01 0000 00", "EE 02 0000 20 E2003412"},
            {"ED-list_more", "ED 00 08", "ED 00 08"},
            {"EC-read", "EC 06 300833B2DDD9014000000001 03 00 7E 00000000",
             "EC 00 03 00 01 00000000"},
            {"FE-list_6b", "FE", "FE"},
            {"FB-select_6b", select_all, select_all},
            {"FD-list_more_6b", "FD 00 08", "FD 00 08"},
            {"F6-read_6b", "F6 E0044BDF23010000 00 20", "F6 E0044BDF23010000 00 01"},
        });
    for (Byte code = 1; code <= static_cast<Byte>(Error::other); ++code) {
        if (!name_of(code).empty()) {
            all.replies.push_back({.name = concat("error-", HexByte{code}),
                                   .rest = concat("faults: [{error: '", HexByte{code}, "'}]"),
                                   .requests = {"EC"}});
        }
    }
}

Samples samples() {
    using namespace std::chrono_literals;
    Samples all{.stocked = {.section = "whitelist: [300833B2DDD9014000000001], records: [{time: "
                                       "2000-01-01, id: 300833B2DDD9014000000001}]",
                            .requests = {"EE 01 0000 00", "FE", "CE"}}};
    const std::string whitelisted(122, 'A');
    const std::string recorded(46, 'B');
    // Four IDs of the whitelist, and eight records, all but fill a frame.
    all.fullest = {
        .section = concat("whitelist: [", whitelisted, "01, ", whitelisted, "02, ", whitelisted,
                          "03, ", whitelisted, "04], ",
                          "records: [{time: 2000-01-01, count: 8, id: ", recorded, "BB}]"),
        .rest = largest_tags(),
        .requests = all.stocked.requests};
    all.barest = {.rest = smallest_tags()};
    add_family_samples(all, error_name);
    const std::string all_records = "16 000000000000 FFFFFFFFFFFF 0000 08";
    all.extremes.insert(all.extremes.end(), {
                                                {"CE-list_6d", "CE", "CE"},
                                                {"CD-list_more_6d", "CD 00 08", "CD 00 08"},
                                                {"CC-read_6d", "CC 0102030405060708 00 08",
                                                 "CC 0102030405060708 00 01"},
                                                {"15-whitelist_get", "15 0000 08", "15 0000 08"},
                                                {"16-records_get", all_records, all_records},
                                            });
    all.records.push_back(
        {.name = "record", .section = "settings: {mode: timed, output: rs232}", .wait = 10ms});
    return all;
}

}  // namespace uhfsim::vi83
