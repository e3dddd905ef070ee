#include "simulator/scenario/presets.hpp"

#include <filesystem>
#include <span>
#include <vector>

#include "protocol/text.hpp"
#include "simulator/scenario/document/document.hpp"
#include "simulator/scenario/document/file_path.hpp"
#include "simulator/scenario/document/suggestion.hpp"
#include "simulator/scenario/embedded_file.hpp"

namespace uhfsim {

namespace embedded {
std::span<const File> preset_files();
}

std::optional<std::string_view> find_preset(const std::string& path) {
    if (path.find_first_of("./\\") != std::string::npos) {
        return std::nullopt;
    }
    std::error_code ignored;
    const auto status = std::filesystem::status(utf8_path(path), ignored);
    const bool is_folder = std::filesystem::is_directory(status);
    if (!is_folder && status.type() != std::filesystem::file_type::not_found) {
        return std::nullopt;
    }
    std::vector<std::string_view> names;
    for (const embedded::File& file : embedded::preset_files()) {
        names.push_back(file.name.substr(0, file.name.rfind('.')));
    }
    if (const auto index = find_name(path, names)) {
        return embedded::preset_files()[*index].text;
    }
    if (is_folder) {
        return std::nullopt;
    }
    throw InputError(concat(path, ": cannot be read: there is no such file, and no such preset",
                            did_you_mean(path, names), "; the presets are ", list_names(names)));
}

}  // namespace uhfsim
