#include "simulator/cli/system.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <filesystem>

namespace uhfsim {

std::vector<std::string> program_arguments(int argc, char** argv) {
    return {argv, argv + argc};
}

// Otherwise the first socket would take the place of a closed stream, and be written text.
void prepare_standard_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (::fcntl(stream, F_GETFD) < 0) {
            ::open("/dev/null", O_RDWR);
        }
    }
}

std::string variable(const std::string& name) {
    const char* const value = std::getenv(name.c_str());
    return value != nullptr ? value : "";
}

std::size_t longest_variable() {
    return 131'000;
}

Descriptor create_file(const std::string& path, Creation creation) {
    constexpr mode_t anyone_reads_and_writes = 0666;  // Less the umask.
    const int flags =
        O_WRONLY | O_CREAT | O_CLOEXEC | (creation == Creation::new_only ? O_EXCL : O_TRUNC);
    return Descriptor(::open(path.c_str(), flags, anyone_reads_and_writes));
}

std::optional<std::string> final_path(const std::string& path) {
    std::error_code error;
    const std::string target = std::filesystem::weakly_canonical(path, error);
    errno = error.value();
    return error ? std::nullopt : std::optional(target);
}

void make_folder(const std::string& path) {
    std::error_code error;
    std::filesystem::create_directories(path, error);
    if (error) {
        throw std::system_error(error, concat("cannot make the folder ", path));
    }
}

bool is_device(const std::string& path) {
    std::error_code absent;
    return std::filesystem::is_other(path, absent);
}

bool sync_file(int descriptor) {
    return ::fsync(descriptor) == 0;
}

Pipe make_pipe() {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) {
        throw_errno("cannot make a pipe");
    }
    return {Descriptor(ends[0]), Descriptor(ends[1])};
}

Pipe make_terminal_pipe() {
    constexpr int flags = O_RDWR | O_NOCTTY | O_CLOEXEC;
    Pipe pipe{Descriptor(::posix_openpt(flags))};
    if (pipe.read_end.is_open() && ::unlockpt(pipe.read_end.get()) == 0) {
        pipe.write_end = Descriptor(::ioctl(pipe.read_end.get(), TIOCGPTPEER, flags));
    }
    termios settings{};
    if (::tcgetattr(pipe.write_end.get(), &settings) != 0) {
        throw_errno("cannot make a terminal for the command's output");
    }
    ::cfmakeraw(&settings);
    ::tcsetattr(pipe.write_end.get(), TCSANOW, &settings);
    return pipe;
}

Descriptor open_empty_input() {
    return Descriptor(::open("/dev/null", O_RDONLY | O_CLOEXEC));
}

std::string quoted_for_shell(const std::string& word) {
    // Braces alone, as in {pty}, mean nothing to a shell.
    const auto is_plain = [](char character) {
        return std::isalnum(static_cast<Byte>(character)) != 0 ||
               std::string_view("{}/._-:=@+%").find(character) != std::string_view::npos;
    };
    const bool is_range =
        word.find('{') != std::string::npos && word.find("..") != std::string::npos;
    if (!word.empty() && !is_range && std::ranges::all_of(word, is_plain)) {
        return word;
    }
    std::string text = "'";
    for (const char character : word) {
        text += character == '\'' ? std::string_view("'\\''") : std::string_view(&character, 1);
    }
    return text + "'";
}

// A pipe that has room at all has room for so many bytes.
static_assert(error_piece_size <= PIPE_BUF);

bool await_error_room(std::chrono::milliseconds patience) {
    pollfd stream{STDERR_FILENO, POLLOUT, 0};
    return ::poll(&stream, 1, static_cast<int>(patience.count())) > 0;
}

void write_error_piece(std::string_view piece) {
    write_all(STDERR_FILENO, bytes_of(piece));
}

}  // namespace uhfsim
