#include "simulator/cli/output/files.hpp"

#include <filesystem>
#include <iostream>

#include "simulator/cli/system.hpp"
#include "simulator/scenario/document/file_path.hpp"

namespace uhfsim {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t batch_size = 65536;

// A new file beside the one that it is to replace. It removes itself unless it has done so.
class Draft {
public:
    explicit Draft(const std::string& path) : path_(path) {
        if (const auto target = final_path(path)) {
            const std::string draft = concat(*target, ".", ::getpid(), ".new");
            target_ = utf8_path(*target);
            draft_ = utf8_path(draft);
            file_ = create_file(draft, Creation::new_only);
        }
        if (!file_.is_open()) {
            throw_errno("cannot write ", path_);
        }
    }

    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    ~Draft() {
        file_ = Descriptor();
        std::error_code gone_already;
        fs::remove(draft_, gone_already);
    }

    void commit(std::string_view text) {
        std::error_code error;
        if (const fs::file_status old = fs::status(target_, error); fs::exists(old)) {
            fs::permissions(draft_, old.permissions() & fs::perms::all, error);
        }
        if (!write_all(file_.get(), bytes_of(text)) || !sync_file(file_.get())) {
            throw_errno("cannot write ", path_);
        }
        // Windows renames no file that is open.
        file_ = Descriptor();
        fs::rename(draft_, target_, error);
        if (error) {
            throw std::system_error(error, concat("cannot write ", path_));
        }
    }

private:
    std::string path_;
    fs::path target_;
    fs::path draft_;
    Descriptor file_;
};

}  // namespace

void replace_file(const std::string& path, std::string_view text) {
    // A device or a pipe is written to, never replaced.
    if (!is_device(path)) {
        Draft(path).commit(text);
        return;
    }
    const Descriptor file = create_file(path, Creation::replacing);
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
    if (std::error_code absent; fs::is_directory(utf8_path(path), absent)) {
        throw std::runtime_error(concat("cannot write ", path, ": it is a folder"));
    }
    if (!is_device(path)) {
        const Draft trial(path);
    }
}

bool is_same_file(const std::string& path, const std::string& other) {
    std::error_code absent;
    return fs::is_regular_file(utf8_path(other), absent) &&
           fs::equivalent(utf8_path(path), utf8_path(other), absent);
}

LineFile::LineFile(std::string path)
    : path_(std::move(path)), file_(create_file(path_, Creation::replacing)) {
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
