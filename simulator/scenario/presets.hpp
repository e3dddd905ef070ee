#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace uhfsim {

// The text of scenarios/readers/NAME.yaml, if `path` is that NAME and no file. Throws InputError
// for a bare word that is neither.
std::optional<std::string_view> find_preset(const std::string& path);

}  // namespace uhfsim
