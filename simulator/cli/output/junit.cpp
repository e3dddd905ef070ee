#include "simulator/cli/output/junit.hpp"

#include "protocol/text.hpp"
#include "simulator/scenario/document/file_path.hpp"
#include "simulator/scenario/document/source_text.hpp"

namespace uhfsim {
namespace {

std::string escaped(std::string_view text) {
    // XML has no way to write a control character, U+FFFE, U+FFFF or a byte that is no character.
    const bool is_unicode = is_utf8(text) && text.find("\xEF\xBF\xBE") == std::string_view::npos &&
                            text.find("\xEF\xBF\xBF") == std::string_view::npos;
    std::string xml;
    for (const char character : text) {
        const auto byte = static_cast<Byte>(character);
        if (std::string_view("&<>\"'").find(character) != std::string_view::npos) {
            xml += concat("&#", byte, ";");
        } else if ((byte < ' ' && character != '\n') || (byte > '~' && !is_unicode)) {
            xml += concat("\\x", HexByte{byte});
        } else {
            xml += character;
        }
    }
    return xml;
}

}  // namespace

std::string junit_report(std::string_view suite, std::span<const JunitCase> cases) {
    const auto failures =
        std::ranges::count_if(cases, [](const JunitCase& one) { return !one.failure.empty(); });
    const std::string counts =
        concat(" tests=\"", cases.size(), "\" failures=\"", failures, "\" errors=\"0\"");
    // GitLab shows only this of the suite, and Jenkins would take an extension for the class.
    const std::string class_name = escaped(utf8_path(suite).stem().string());
    std::string xml = concat("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites", counts,
                             ">\n  <testsuite name=\"", escaped(suite), "\"", counts, ">\n");
    for (const JunitCase& one : cases) {
        xml += concat(R"(    <testcase classname=")", class_name, R"(" name=")", escaped(one.name),
                      "\"");
        if (!one.failure.empty()) {
            xml += concat(">\n      <failure message=\"", escaped(one.failure), "\">",
                          escaped(one.details), "</failure>\n    </testcase>\n");
        } else {
            xml += one.is_skipped ? "><skipped/></testcase>\n" : "/>\n";
        }
    }
    return xml + "  </testsuite>\n</testsuites>\n";
}

}  // namespace uhfsim
