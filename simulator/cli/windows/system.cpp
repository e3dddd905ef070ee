#include "simulator/cli/system.hpp"

#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#include <future>
#include <thread>

#include "simulator/cli/windows/command_line.hpp"
#include "simulator/cli/windows/wide_text.hpp"
#include "simulator/links/windows/win32.hpp"

namespace uhfsim {
namespace {

UINT old_code_page = 0;
// The piece that a pipe has not taken yet. Windows cannot tell beforehand whether one has room.
std::future<void> error_write;

void write_to_error_handle(std::string_view piece) {
    DWORD written = 0;
    ::WriteFile(::GetStdHandle(STD_ERROR_HANDLE), piece.data(), static_cast<DWORD>(piece.size()),
                &written, nullptr);
}

}  // namespace

// `argv` has lost every character that is not in the local code page.
std::vector<std::string> program_arguments(int /*argc*/, char** /*argv*/) {
    int count = 0;
    wchar_t** const words = ::CommandLineToArgvW(::GetCommandLineW(), &count);
    std::vector<std::string> arguments;
    std::ranges::transform(std::span(words, count), std::back_inserter(arguments), narrow);
    ::LocalFree(static_cast<void*>(words));
    return arguments;
}

void prepare_standard_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        // In a console, text mode is what lets Ctrl-Z end the input.
        if (::_isatty(stream) == 0) {
            ::_setmode(stream, _O_BINARY);
        }
    }
    old_code_page = ::GetConsoleOutputCP();
    ::SetConsoleOutputCP(CP_UTF8);
    std::atexit([] { ::SetConsoleOutputCP(old_code_page); });
}

std::string variable(const std::string& name) {
    const wchar_t* const value = ::_wgetenv(widen(name).c_str());
    return value != nullptr ? narrow(value) : "";
}

std::size_t longest_variable() {
    return 32'000;
}

Descriptor create_file(const std::string& path, Creation creation) {
    const int flags = _O_WRONLY | _O_CREAT | _O_BINARY | _O_NOINHERIT |
                      (creation == Creation::new_only ? _O_EXCL : _O_TRUNC);
    return Descriptor(::_wopen(widen(path).c_str(), flags, _S_IREAD | _S_IWRITE));
}

// MinGW's std::filesystem does not take \\server\share for a root, so neither of these two may
// have it take a path apart. It follows no symlink anyway.
std::optional<std::string> final_path(const std::string& path) {
    return path;
}

void make_folder(const std::string& path) {
    // Those above that cannot be made, such as a server or a share, are there or do not matter.
    for (std::size_t end = 0; end != std::string::npos;) {
        end = path.find_first_of("/\\", end + 1);
        ::CreateDirectoryW(widen(path.substr(0, end)).c_str(), nullptr);
    }
    const DWORD cause = ::GetLastError();
    const DWORD attributes = ::GetFileAttributesW(widen(path).c_str());
    if (attributes == INVALID_FILE_ATTRIBUTES || (attributes & FILE_ATTRIBUTE_DIRECTORY) == 0) {
        ::SetLastError(cause);
        throw_last_error("cannot make the folder ", path);
    }
}

// Names such as NUL and CON are spelled out as \\.\NUL.
bool is_device(const std::string& path) {
    std::array<wchar_t, MAX_PATH> full{};
    ::GetFullPathNameW(widen(path).c_str(), full.size(), full.data(), nullptr);
    return std::wstring_view(full.data()).starts_with(LR"(\\.\)");
}

bool sync_file(int descriptor) {
    return ::_commit(descriptor) == 0;
}

Pipe make_pipe() {
    constexpr unsigned buffer_size = 65536;
    std::array<int, 2> ends{};
    if (::_pipe(ends.data(), buffer_size, _O_BINARY | _O_NOINHERIT) != 0) {
        throw_errno("cannot make a pipe");
    }
    return {Descriptor(ends[0]), Descriptor(ends[1])};
}

// A pseudoconsole would give a picture of a screen, and not the lines that were written.
Pipe make_terminal_pipe() {
    return make_pipe();
}

Descriptor open_empty_input() {
    return Descriptor(::_open("NUL", _O_RDONLY | _O_NOINHERIT));
}

std::string quoted_for_shell(const std::string& word) {
    return quoted_for_program(word);
}

bool await_error_room(std::chrono::milliseconds patience) {
    return !error_write.valid() || error_write.wait_for(patience) == std::future_status::ready;
}

void write_error_piece(std::string_view piece) {
    constexpr std::chrono::milliseconds time_to_keep_order{100};
    if (::GetFileType(::GetStdHandle(STD_ERROR_HANDLE)) != FILE_TYPE_PIPE) {
        write_all(STDERR_FILENO, bytes_of(piece));
        return;
    }
    std::packaged_task<void()> write([text = std::string(piece)] { write_to_error_handle(text); });
    error_write = write.get_future();
    std::thread(std::move(write)).detach();
    await_error_room(time_to_keep_order);
}

}  // namespace uhfsim
