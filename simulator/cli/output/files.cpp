#include "simulator/cli/output/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <filesystem>
#include <iostream>

namespace uhfsim {
namespace {

namespace fs = std::filesystem;

constexpr mode_t anyone_reads_and_writes = 0666;  // Less the umask.
constexpr std::size_t batch_size = 65536;

Descriptor create(const std::string& path, int flags) {
    return Descriptor(
        ::open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC | flags, anyone_reads_and_writes));
}

// A device or a pipe is written to, never replaced.
bool is_special(const std::string& path) {
    std::error_code absent;
    const fs::file_status status = fs::status(path, absent);
    return fs::exists(status) && !fs::is_regular_file(status);
}

// A new file beside the one that it is to replace. It removes itself unless it has done so.
class Draft {
public:
    explicit Draft(const std::string& path) : path_(path) {
        std::error_code error;
        target_ = fs::weakly_canonical(path, error);
        draft_ = concat(target_, ".", ::getpid(), ".new");
        errno = error.value();
        file_ = error ? Descriptor() : create(draft_, O_EXCL);
        if (!file_.is_open()) {
            throw_errno("cannot write ", path_);
        }
    }

    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() { ::unlink(draft_.c_str()); }

    void commit(std::string_view text) {
        if (struct stat old{}; ::stat(target_.c_str(), &old) == 0) {
            ::fchmod(file_.get(), old.st_mode & ACCESSPERMS);
        }
        if (!write_all(file_.get(), bytes_of(text)) || ::fsync(file_.get()) != 0 ||
            ::rename(draft_.c_str(), target_.c_str()) != 0) {
            throw_errno("cannot write ", path_);
        }
    }

private:
    std::string path_;
    std::string target_;
    std::string draft_;
    Descriptor file_;
};

}  // namespace

void replace_file(const std::string& path, std::string_view text) {
    if (!is_special(path)) {
        Draft(path).commit(text);
        return;
    }
    const Descriptor file = create(path, 0);
    if (!file.is_open() || !write_all(file.get(), bytes_of(text))) {
        throw_errno("cannot write ", path);
    }
}

bool try_replace_file(const std::string& path, std::string_view text) {
    try {
        replace_file(path, text);
        return true;
    } catch (const std::runtime_error& error) {
        std::cerr << concat("uhfsim: ", error.what(), "\n");
        return false;
    }
}

void check_can_replace(const std::string& path) {
    if (std::error_code absent; fs::is_directory(path, absent)) {
        throw std::runtime_error(concat("cannot write ", path, ": it is a folder"));
    }
    if (!is_special(path)) {
        const Draft trial(path);
    }
}

bool is_same_file(const std::string& path, const std::string& other) {
    std::error_code absent;
    return fs::is_regular_file(other, absent) && fs::equivalent(path, other, absent);
}

LineFile::LineFile(std::string path) : path_(std::move(path)), file_(create(path_, O_TRUNC)) {
    if (!file_.is_open()) {
        throw_errno("cannot write ", path_);
    }
}

void LineFile::add(std::string_view line) {
    pending_ += line;
    pending_ += '\n';
    if (pending_.size() >= batch_size) {
        flush();
    }
}

void LineFile::flush() {
    if (!has_failed_ && !write_all(file_.get(), bytes_of(pending_))) {
        has_failed_ = true;
        std::cerr << concat("uhfsim: cannot write ", path_, ": ",
                            std::generic_category().message(errno),
                            "; it lacks the events from here on\n");
    }
    pending_.clear();
}

}  // namespace uhfsim
