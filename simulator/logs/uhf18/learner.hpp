#pragma once

#include "simulator/firmware/uhf18/family.hpp"
#include "simulator/logs/learning/readers/settings_learner.hpp"

namespace uhfsim::uhf18 {

std::unique_ptr<SettingsLearner> start_learner(const Addressing& addressing);

// Learns what uhf18 and uhf288 show alike.
class FamilyLearner : public SettingsLearner {
public:
    std::optional<unsigned> baud() const final { return std::nullopt; }
    unsigned usual_baud() const final { return uhf18::usual_baud; }

protected:
    void note_family_reply(const ObservedReply& observed, FamilyConfig& config);
    // For a reader that has shown that it reads by itself.
    void assume_reading(FamilyConfig& config);

private:
    void note_version(const ObservedReply& observed, FamilyConfig& config);
    void note_list(const ObservedReply& observed, FamilyConfig& config);

    bool knows_tags_per_frame_ = false;
};

}  // namespace uhfsim::uhf18
