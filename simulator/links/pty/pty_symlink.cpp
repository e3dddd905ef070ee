#include "simulator/links/pty/pty_symlink.hpp"

#include <sys/stat.h>

#include <tuple>

#include "simulator/links/descriptor.hpp"

namespace uhfsim {
namespace {

namespace fs = std::filesystem;

fs::path target_of(const fs::path& link) {
    std::error_code not_a_symlink;
    return fs::read_symlink(link, not_a_symlink);
}

// It leads to a pty that is gone, or to a number that a newer pty has taken since.
bool is_stale(const fs::path& link, const fs::path& our_device) {
    const fs::path target = target_of(link);
    const std::string number = target.filename();
    if (target.parent_path() != our_device.parent_path() || number.empty() ||
        number.find_first_not_of("0123456789") != std::string::npos) {
        return false;
    }
    struct stat link_status{};
    struct stat pty_status{};
    if (target == our_device || ::stat(target.c_str(), &pty_status) != 0) {
        return true;
    }
    return ::lstat(link.c_str(), &link_status) == 0 &&
           std::tie(link_status.st_mtim.tv_sec, link_status.st_mtim.tv_nsec) <
               std::tie(pty_status.st_ctim.tv_sec, pty_status.st_ctim.tv_nsec);
}

}  // namespace

PtySymlink::PtySymlink(fs::path path, fs::path device)
    : path_(std::move(path)), device_(std::move(device)) {
    if (is_stale(path_, device_)) {
        ::unlink(path_.c_str());
    }
    create();
}

PtySymlink::~PtySymlink() {
    if (is_ours()) {
        ::unlink(path_.c_str());
    }
}

void PtySymlink::point_to(fs::path device) {
    if (!is_ours()) {
        device_ = std::move(device);
        create();
        return;
    }
    const std::string beside = concat(path_.native(), ".", ::getpid(), ".new");
    if (::symlink(device.c_str(), beside.c_str()) != 0 ||
        ::rename(beside.c_str(), path_.c_str()) != 0) {
        throw_errno("cannot renew the symlink ", path_.native());
    }
    device_ = std::move(device);
}

bool PtySymlink::is_ours() const {
    return target_of(path_) == device_;
}

void PtySymlink::create() const {
    if (::symlink(device_.c_str(), path_.c_str()) == 0) {
        return;
    }
    if (errno == EEXIST) {
        throw std::runtime_error(concat("cannot make the symlink ", path_.native(),
                                        ": it already exists, and is in use or is not uhfsim's"));
    }
    throw_errno("cannot make the symlink ", path_.native());
}

}  // namespace uhfsim
