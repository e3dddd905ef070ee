#include "simulator/scenario/samples.hpp"

#include "protocol/text.hpp"

namespace uhfsim {

std::string largest_tags() {
    return concat("tags: [{epc: ", std::string(120, 'E'), "0000, count: 255, user_words: 128}, ",
                  "{epc: ", std::string(56, 'D'), "0000, count: 8}, ",
                  "{epc: 300833B2DDD9014000000001, user_words: 128}, ",
                  "{type: 6b, id: E0044BDF23010000, count: 9}, {type: 6d, id: '0102030405060708', "
                  "count: 9}]");
}

std::string smallest_tags() {
    return "tags: [{epc: '', chip: higgs-3}, {epc: '0001'}, {epc: 300833B2DDD9014000000001}, "
           "{type: 6b, id: E0044BDF23010000}, {type: 6d, id: '0102030405060708'}]";
}

}  // namespace uhfsim
