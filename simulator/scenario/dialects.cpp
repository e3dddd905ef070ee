#include "simulator/scenario/a0/section.hpp"
#include "simulator/scenario/m100/section.hpp"
#include "simulator/scenario/uhf18/section.hpp"
#include "simulator/scenario/uhf288/section.hpp"
#include "simulator/scenario/vf747/section.hpp"
#include "simulator/scenario/vi83/section.hpp"

namespace uhfsim {

std::span<const Section* const> sections() {
    static const std::array all{&a0::section(),    &vi83::section(),   &vf747::section(),
                                &uhf18::section(), &uhf288::section(), &m100::section()};
    return all;
}

std::span<const Section* const> usual_sections() {
    static const std::array both{&a0::section(), &vi83::section()};
    return both;
}

const Section& section_of(const Dialect& dialect) {
    return **std::ranges::find(sections(), &dialect,
                               [](const Section* section) { return &section->dialect; });
}

}  // namespace uhfsim
