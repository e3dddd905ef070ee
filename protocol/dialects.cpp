#include "protocol/a0/dialect.hpp"
#include "protocol/vf747/dialect.hpp"
#include "protocol/vi83/dialect.hpp"

namespace uhfsim {

std::span<const Dialect* const> dialects() {
    static constexpr std::array all{&a0::dialect, &vi83::dialect, &vf747::dialect};
    return all;
}

std::span<const Framing> framings() {
    static constexpr std::array all{a0::framing, vi83::plain, vi83::addressed, vf747::plain,
                                    vf747::addressed};
    return all;
}

}  // namespace uhfsim
