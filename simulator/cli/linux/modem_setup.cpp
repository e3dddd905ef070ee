#include "simulator/cli/process/modem_setup.hpp"

#include <fcntl.h>

#include <filesystem>

#include "simulator/links/descriptor.hpp"
#include "simulator/links/pty/modem_lines.hpp"

namespace uhfsim {
namespace {

std::string find_library() {
    namespace fs = std::filesystem;
    const fs::path folder = fs::read_symlink("/proc/self/exe").parent_path();
    const fs::path built = folder / UHFSIM_MODEM_LIBRARY;
    const fs::path installed =
        (folder / UHFSIM_MODEM_FOLDER / UHFSIM_MODEM_LIBRARY).lexically_normal();
    for (const fs::path& candidate : {built, installed}) {
        if (fs::exists(candidate)) {
            return candidate;
        }
    }
    throw std::runtime_error(concat("--modem-lines needs its library, which is neither at ",
                                    built.native(), " nor at ", installed.native()));
}

// LD_PRELOAD has no way to quote a space or a colon, so such a path is named by a descriptor that
// stays open for as long as this process runs.
std::string preloadable_name(const std::string& path) {
    if (path.find_first_of(" :") == std::string::npos) {
        return path;
    }
    const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        throw_errno("cannot open ", path);
    }
    return concat("/proc/", ::getpid(), "/fd/", descriptor);
}

}  // namespace

void add_modem_lines(Environment& environment, const std::vector<std::string>& ptys) {
    const char* const preloaded = std::getenv("LD_PRELOAD");
    const std::string library = preloadable_name(find_library());
    // Ours goes last: a sanitizer's runtime has to come first.
    environment["LD_PRELOAD"] = preloaded != nullptr ? concat(preloaded, ":", library) : library;
    // GCC links ASan's runtime as a shared library, which refuses to come second unless told.
    const char* const asan_options = std::getenv("ASAN_OPTIONS");
    environment["ASAN_OPTIONS"] = concat(asan_options != nullptr ? concat(asan_options, ":") : "",
                                         "verify_asan_link_order=0");
    std::string paths;
    for (const std::string& pty : ptys) {
        paths += pty + "\n";
    }
    environment[modem_ptys_variable] = paths;
}

}  // namespace uhfsim
