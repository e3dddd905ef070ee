#include "simulator/cli/windows/command_line.hpp"

#include <filesystem>
#include <sstream>

#include "simulator/cli/options.hpp"
#include "simulator/cli/system.hpp"
#include "simulator/cli/windows/wide_text.hpp"
#include "simulator/links/windows/win32.hpp"
#include "simulator/scenario/document/file_path.hpp"

namespace uhfsim {
namespace {

// cmd.exe has no escape for a percent sign on its command line. An empty part of the variable `cd`
// after each one keeps two of them from enclosing a variable's name.
constexpr std::string_view kept_percent = "%%cd:~,%";

std::vector<std::string> listed_in(const std::string& list) {
    std::vector<std::string> items;
    std::istringstream stream(list);
    for (std::string item; std::getline(stream, item, ';');) {
        std::erase(item, '"');
        items.push_back(item);
    }
    return items;
}

std::optional<std::filesystem::path> find_program(const std::filesystem::path& name) {
    const std::string given_endings = variable("PATHEXT");
    auto endings = listed_in(given_endings.empty() ? ".COM;.EXE;.BAT;.CMD" : given_endings);
    // A bare `npm` is a script for other shells, and stands beside npm.cmd.
    if (name.has_extension()) {
        endings.insert(endings.begin(), "");
    }
    const auto folders = listed_in(name.has_parent_path() ? "." : ".;" + variable("PATH"));
    for (const std::string& folder : folders) {
        for (const std::string& ending : endings) {
            std::filesystem::path candidate = (utf8_path(folder) / name).concat(ending);
            if (std::error_code absent; std::filesystem::is_regular_file(candidate, absent)) {
                return candidate.make_preferred();
            }
        }
    }
    return std::nullopt;
}

// As the C runtime splits a line: backslashes count double only before a quotation mark.
// `escape` goes before each quotation mark in the word.
std::string in_quotes(const std::string& word, char escape) {
    std::string text = "\"";
    std::size_t backslashes = 0;
    for (const char character : word) {
        if (character == '"') {
            text.append(backslashes, '\\') += escape;
        }
        backslashes = character == '\\' ? backslashes + 1 : 0;
        text += character;
    }
    return text.append(backslashes, '\\') + '"';
}

// Most batch files pass their arguments on to a program, so that program's rules hold too.
std::string quoted_for_batch(const std::string& word) {
    if (word.find_first_of("\r\n") != std::string::npos) {
        throw UsageError("cmd.exe cannot give a batch file an argument that has a line end");
    }
    const bool is_plain =
        !word.empty() && word.find_first_of(" \t\"&|<>^(),;=") == std::string::npos;
    std::string text;
    for (const char character : is_plain ? word : in_quotes(word, '"')) {
        text += character == '%' ? kept_percent : std::string_view(&character, 1);
    }
    return text;
}

bool is_batch_file(const std::filesystem::path& program) {
    const std::wstring ending = program.extension();
    return ::lstrcmpiW(ending.c_str(), L".bat") == 0 || ::lstrcmpiW(ending.c_str(), L".cmd") == 0;
}

}  // namespace

std::string quoted_for_program(const std::string& word) {
    const bool is_plain = !word.empty() && word.find_first_of(" \t\n\"") == std::string::npos;
    return is_plain ? word : in_quotes(word, '\\');
}

std::optional<std::wstring> command_line_for(const std::vector<std::string>& words) {
    const auto program = find_program(utf8_path(words.front()));
    if (!program) {
        return std::nullopt;
    }
    const bool is_batch = is_batch_file(*program);
    const auto quoted = is_batch ? quoted_for_batch : quoted_for_program;
    std::string line = quoted(program->string());
    for (const std::string& word : std::span(words).subspan(1)) {
        line += " " + quoted(word);
    }
    return widen(is_batch ? concat("cmd.exe /d /e:on /v:off /s /c \"", line, "\"") : line);
}

}  // namespace uhfsim
