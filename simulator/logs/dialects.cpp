#include "protocol/a0/dialect.hpp"
#include "protocol/vf747/dialect.hpp"
#include "protocol/vi83/dialect.hpp"
#include "simulator/logs/a0/learner.hpp"
#include "simulator/logs/vf747/learner.hpp"
#include "simulator/logs/vi83/learner.hpp"

namespace uhfsim {

std::span<const LearnerKind> learner_kinds() {
    static const std::array all{LearnerKind{a0::dialect, a0::start_learner},
                                LearnerKind{vi83::dialect, vi83::start_learner},
                                LearnerKind{vf747::dialect, vf747::start_learner},
                                LearnerKind{vi83::dialect, vi83::start_terse_learner, true}};
    return all;
}

}  // namespace uhfsim
