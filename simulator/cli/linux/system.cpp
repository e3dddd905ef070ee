#include "simulator/cli/system.hpp"

#include <fcntl.h>
#include <poll.h>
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
