#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "simulator/links/descriptor.hpp"

// What the command line needs of the operating system. All text and paths are UTF-8.
namespace uhfsim {

// With the program's own name first.
std::vector<std::string> program_arguments(int argc, char** argv);
// So that they pass bytes untouched, and none is closed.
void prepare_standard_streams();

// Empty if it is not set.
std::string variable(const std::string& name);
std::size_t longest_variable();

enum class Creation : Byte { new_only, replacing };
// For writing. If it is not open, errno says why.
Descriptor create_file(const std::string& path, Creation creation);
// The file that a write to `path` would reach, past any symlink. Empty, with errno set, if that
// cannot be found out.
std::optional<std::string> final_path(const std::string& path);
// With the folders above it. Throws std::system_error.
void make_folder(const std::string& path);
// A pipe, a terminal or the like.
bool is_device(const std::string& path);
// False, with errno set, if what was written has not reached the disk.
bool sync_file(int descriptor);

// No program that is started later inherits these. Each throws std::system_error.
struct Pipe {
    Descriptor read_end;
    Descriptor write_end;
};
Pipe make_pipe();
// One whose writer sees a terminal and so buffers no line, where the system has such a thing.
Pipe make_terminal_pipe();
Descriptor open_empty_input();

// For a shell to give back as one word.
std::string quoted_for_shell(const std::string& word);

// Standard error may be a pipe that nobody empties. Once it has room, it takes one piece.
inline constexpr std::size_t error_piece_size = 4096;
bool await_error_room(std::chrono::milliseconds patience);
void write_error_piece(std::string_view piece);

}  // namespace uhfsim
