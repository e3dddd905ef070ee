#include "simulator/cli/process/modem_setup.hpp"

#include <fcntl.h>
#include <filesystem>

#include "simulator/cli/system.hpp"
#include "simulator/links/pty/modem_lines.hpp"

namespace uhfsim {
namespace {

// The name for LD_PRELOAD, in its folder.
std::filesystem::path find_library() {
    namespace fs = std::filesystem;
    const fs::path built = fs::read_symlink("/proc/self/exe").parent_path();
    const fs::path installed = (built / UHFSIM_MODEM_FOLDER).lexically_normal();
    // A wheel cannot use lib/, which `pip install --target` leaves out.
    const fs::path in_wheel = built.parent_path() / "share/uhfsim/lib";
    for (const fs::path& folder : {built, installed, in_wheel}) {
        // The loader puts a program's own platform there, and so picks the 32-bit one unaided.
        if (fs::exists(folder / "modem-lines" / "i686.so")) {
            return folder / "modem-lines" / "$PLATFORM.so";
        }
        if (fs::exists(folder / UHFSIM_MODEM_LIBRARY)) {
            return folder / UHFSIM_MODEM_LIBRARY;
        }
    }
    throw std::runtime_error(concat("--modem-lines needs " UHFSIM_MODEM_LIBRARY
                                    ", which is neither in ",
                                    built.native(), " nor in ", installed.native()));
}

// LD_PRELOAD has no way to quote a space or a colon, so such a folder is named by a descriptor that
// stays open for as long as this process runs.
std::string preloadable_name(const std::filesystem::path& path) {
    const std::string folder = path.parent_path();
    if (folder.find_first_of(" :") == std::string::npos) {
        return path;
    }
    const int descriptor = ::open(folder.c_str(), O_PATH | O_CLOEXEC);
    if (descriptor < 0) {
        throw_errno("cannot open ", folder);
    }
    return concat("/proc/", ::getpid(), "/fd/", descriptor, "/", path.filename().native());
}

std::string appended_to(const std::string& name, std::string_view value) {
    const std::string old = variable(name);
    return concat(old, old.empty() ? "" : ":", value);
}

std::string list_ptys(const Session& session) {
    std::string lines;
    ReaderIndex index = 0;
    for (const ReaderSpec& reader : session.world().description().readers) {
        const auto pty = session.address_of(index++, "pty");
        if (pty && reader.modem_lines) {
            lines += *pty + "\n";
        }
    }
    // An IDE's dialog takes no line end.
    if (!lines.empty() && lines.find(':') == std::string::npos) {
        lines.pop_back();
        std::ranges::replace(lines, '\n', ':');
    }
    return lines;
}

}  // namespace

Variables modem_line_variables(const Session& session) {
    session.require_pty("--modem-lines");
    return {
        // Ours goes last: a sanitizer's runtime has to come first.
        {"LD_PRELOAD", appended_to("LD_PRELOAD", preloadable_name(find_library()))},
        // GCC links ASan's runtime as a shared library, which refuses to come second unless told.
        {"ASAN_OPTIONS", appended_to("ASAN_OPTIONS", "verify_asan_link_order=0")},
        {modem_ptys_variable, list_ptys(session)},
    };
}

}  // namespace uhfsim
