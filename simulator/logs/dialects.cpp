#include "protocol/a0/dialect.hpp"
#include "protocol/m100/dialect.hpp"
#include "protocol/uhf288/dialect.hpp"
#include "protocol/vf747/dialect.hpp"
#include "protocol/vi83/dialect.hpp"
#include "simulator/logs/a0/learner.hpp"
#include "simulator/logs/learning/readers/default_learner.hpp"
#include "simulator/logs/m100/learner.hpp"
#include "simulator/logs/uhf18/learner.hpp"
#include "simulator/logs/uhf288/learner.hpp"
#include "simulator/logs/vf747/learner.hpp"
#include "simulator/logs/vi83/learner.hpp"

namespace uhfsim {
namespace {

std::vector<LearnerKind> list_learner_kinds() {
    std::vector<LearnerKind> kinds{
        {a0::dialect, a0::start_learner},       {vi83::dialect, vi83::start_learner},
        {vf747::dialect, vf747::start_learner}, {vi83::dialect, vi83::start_terse_learner, true},
        {uhf18::dialect, uhf18::start_learner}, {uhf288::dialect, uhf288::start_learner},
        {m100::dialect, m100::start_learner}};
    for (const Dialect* dialect : dialects()) {
        const auto is_its = [&](const LearnerKind& kind) { return &kind.dialect == dialect; };
        if (std::ranges::none_of(kinds, is_its)) {
            kinds.push_back(
                {*dialect, [=](const Addressing&) { return start_default_learner(*dialect); }});
        }
    }
    return kinds;
}

}  // namespace

std::span<const LearnerKind> learner_kinds() {
    static const std::vector<LearnerKind> all = list_learner_kinds();
    return all;
}

}  // namespace uhfsim
