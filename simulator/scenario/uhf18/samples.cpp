#include "simulator/scenario/uhf18/section.hpp"

namespace uhfsim::uhf18 {
namespace {

using namespace std::chrono_literals;

constexpr Micros first_round = 100ms;

}  // namespace

void add_family_samples(Samples& all, const std::string& list) {
    all.fullest.rest = largest_tags();
    all.barest.rest = smallest_tags();
    all.extremes.push_back({"01-list", list, list});
    all.extremes.push_back({"0F-identify", "0F", "0F"});
    all.extremes.push_back({"02-read", "02 00 03 00 77 00000000", "02 00 03 00 01 00000000"});
    for (const char* closing : {"true", "false"}) {
        all.replies.push_back({.name = concat("01-list-closing-", closing),
                               .section = concat("tags_per_frame: 2, closing_frame: ", closing),
                               .requests = {list}});
    }
    all.replies.push_back(
        {.name = "01-list-full", .rest = "tags: [{epc: '0000', count: 529}]", .requests = {list}});
    for (unsigned code = static_cast<Byte>(Status::wrong_password); code <= UINT8_MAX; ++code) {
        if (const HexByte status{low_byte(code)}; !status_name(Status{status.value}).empty()) {
            all.replies.push_back({.name = concat("error-", status),
                                   .rest = concat("faults: [{error: '", status, "'}]"),
                                   .requests = {"02"}});
        }
    }
    for (const auto& [name, epc] :
         {std::pair{"record", "300833B2DDD9014000000001"}, std::pair{"record-emptiest", "''"}}) {
        all.records.push_back(
            {name, "settings: {mode: timed}", concat("tags: [{epc: ", epc, "}]"), first_round});
    }
    all.records.push_back({"record-largest", "settings: {mode: timed}",
                           concat("tags: [{epc: ", std::string(124, 'D'), "}]"), first_round});
}

Samples samples() {
    Samples all{.fullest = {.section = "reserved: '01020304'"}};
    add_family_samples(all, "01");
    const std::string select_all = "51 00 00 00 0000000000000000";
    all.extremes.push_back({"21-version", "21", "21"});
    all.extremes.push_back({"51-select_6b", select_all, select_all});
    all.extremes.push_back(
        {"52-read_6b", "52 00 E0044BDF23010000 20", "52 00 E0044BDF23010000 01"});
    all.records.push_back({"record-eas", "settings: {mode: timed, source: eas}",
                           "tags: [{epc: BEEF, eas: true}]", first_round});
    return all;
}

}  // namespace uhfsim::uhf18
