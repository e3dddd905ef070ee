#pragma once

#include "simulator/scenario/rows/row_files.hpp"
#include "simulator/world/description.hpp"

// Each of these throws InputError.
namespace uhfsim {

inline constexpr unsigned scenario_version = 1;

namespace limits {
inline constexpr std::size_t actions_at_once = 100'000;
}

struct Scenario {
    Description world;
    std::vector<std::string> expect_entries;  // Each of the world's expectations, as JSON.
};

// `source` is what messages call the text.
Scenario load_scenario(std::string_view bytes, const std::string& source,
                       const RowFiles& files = {});
// `path` may be a preset's name. `rows_from` is the folder of its CSV files, if that is not its
// own.
Scenario load_scenario_file(const std::string& path,
                            const std::optional<std::string>& rows_from = {});
Scenario demo_scenario();

// One action or a list, for a world with these readers. Remarks stay in `document`.
std::vector<Action> read_actions(const Document& document, std::span<const ReaderSpec> readers);

}  // namespace uhfsim
