#pragma once

#include "simulator/scenario/scenario.hpp"
#include "simulator/world/world.hpp"

namespace uhfsim {

// The file of `--save`.
class StateFile {
public:
    // Throws now if it could not be written later. `source` is the path of `scenario`, if it has
    // one.
    StateFile(std::string path, const Scenario& scenario, const std::optional<std::string>& source);

    // Saves only what loads again. False if it could not, which it has then said.
    bool save(const World& world) const;

private:
    std::string loadable_text_of(const World& world) const;
    void keep_original() const;

    std::string path_;
    bool replaces_scenario_;
    std::vector<std::string> expect_entries_;
};

}  // namespace uhfsim
