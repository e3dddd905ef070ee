#pragma once

#include "simulator/links/descriptor.hpp"

namespace uhfsim {

// Writes `path` whole or not at all: after a failure, which throws, the old file is as it was.
void replace_file(const std::string& path, std::string_view text);

// The same, but it says on standard error why it failed, and gives false.
bool try_replace_file(const std::string& path, std::string_view text);

// Throws now what `replace_file` would throw later for want of a folder or of permission.
void check_can_replace(const std::string& path);

// Whether both name one ordinary file.
bool is_same_file(const std::string& path, const std::string& other);

// Lines for a file, written in batches. Serving goes on after a failure, which is told once.
class LineFile {
public:
    // Throws if it cannot be made.
    explicit LineFile(std::string path);

    void add(std::string_view line);
    void flush();
    bool has_failed() const { return has_failed_; }

private:
    std::string path_;
    Descriptor file_;
    std::string pending_;
    bool has_failed_ = false;
};

}  // namespace uhfsim
