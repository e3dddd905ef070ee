#pragma once

#include <filesystem>

namespace uhfsim {

// A stable path to a pty. It is removed on destruction, unless something else has taken its place.
class PtySymlink {
public:
    // Replaces only a symlink that an earlier run left behind. Throws std::runtime_error otherwise.
    PtySymlink(std::filesystem::path path, std::filesystem::path device);
    PtySymlink(const PtySymlink&) = delete;
    PtySymlink& operator=(const PtySymlink&) = delete;
    ~PtySymlink();

    // The path leads to one device or the other at every moment.
    void point_to(std::filesystem::path device);

private:
    bool is_ours() const;
    void create() const;

    std::filesystem::path path_;
    std::filesystem::path device_;
};

}  // namespace uhfsim
