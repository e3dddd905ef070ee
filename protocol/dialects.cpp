#include "protocol/a0/dialect.hpp"
#include "protocol/m100/dialect.hpp"
#include "protocol/uhf288/dialect.hpp"
#include "protocol/vf747/dialect.hpp"
#include "protocol/vi83/dialect.hpp"

namespace uhfsim {

std::span<const Dialect* const> dialects() {
    static constexpr std::array all{&a0::dialect,    &vi83::dialect,   &vf747::dialect,
                                    &uhf18::dialect, &uhf288::dialect, &m100::dialect};
    return all;
}

std::span<const Framing> framings() {
    static const std::vector<Framing> all = [] {
        std::vector<Framing> listed;
        for (const Dialect* dialect : dialects()) {
            for (const FrameFormat& format : dialect->formats) {
                listed.push_back({dialect, &format});
            }
        }
        return listed;
    }();
    return all;
}

}  // namespace uhfsim
