#include "simulator/sweep/report.hpp"

#include <cctype>
#include <utility>

#include "simulator/scenario/document/json_text.hpp"

namespace uhfsim::sweep {
namespace {

constexpr std::size_t table_width = 100;
constexpr std::size_t width_of_troubles = 14;
constexpr std::size_t least_column_width = 11;

std::string_view name_of(Outcome outcome) {
    return outcome_names[static_cast<std::size_t>(outcome)];
}

std::string padded(std::string_view text, std::size_t width) {
    return concat(text, std::string(width - std::min(width, text.size()), ' '));
}

std::string as_line(std::string text) {
    return text.erase(text.find_last_not_of(' ') + 1) + "\n";
}

std::string describe_findings(std::span<const KeptFinding> findings) {
    std::vector<const Cause*> causes;
    for (const KeptFinding& finding : findings) {
        if (std::ranges::count(causes, finding.result->cause) == 0) {
            causes.push_back(finding.result->cause);
        }
    }
    std::string text;
    for (const Cause* cause : causes) {
        text += concat(cause->mistake, " ", cause->remedy, "\n");
        for (const KeptFinding& finding : findings) {
            if (finding.result->cause == cause) {
                text +=
                    indented(concat(describe(*finding.result), "  ", finding.command, "\n"), "  ");
            }
        }
        text += "\n";
    }
    return text;
}

// The worst of a trouble's runs at this message; a finding in capitals. Empty if there were none.
std::string cell_of(const Result& result, const Trouble& trouble, const Message* message) {
    const TrialResult* worst = nullptr;
    for (const TrialResult& one : result.trials) {
        const bool fits =
            one.is_done && one.trial.trouble == &trouble && one.trial.message == message;
        if (fits && (worst == nullptr || one.judgement.outcome > worst->judgement.outcome)) {
            worst = &one;
        }
    }
    std::string cell(worst != nullptr ? name_of(worst->judgement.outcome) : "");
    for (char& letter : cell) {
        letter = letter == '_' ? ' ' : letter;
        letter = worst->cause != nullptr ? static_cast<char>(std::toupper(letter)) : letter;
    }
    return cell;
}

std::size_t column_width(const Message& message) {
    return std::max(least_column_width, message.name.size() + 2);
}

std::string table_of(const Result& result, std::span<const Message> messages) {
    std::string head = padded("", width_of_troubles);
    for (const Message& message : messages) {
        head += padded(message.name, column_width(message));
    }
    std::string rows;
    for (const Trouble& trouble : troubles()) {
        std::string cells;
        bool has_outcome = false;
        for (const Message& message : messages) {
            const std::string cell =
                cell_of(result, trouble, trouble.effects != nullptr ? &message : nullptr);
            has_outcome |= !cell.empty();
            cells += padded(cell.empty() ? "-" : cell, column_width(message));
        }
        rows += has_outcome ? as_line(padded(trouble.name, width_of_troubles) + cells) : "";
    }
    return rows.empty() ? "" : concat(as_line(head), rows, "\n");
}

// As many tables as the messages need to fit the width.
std::string tables_of(const Result& result) {
    std::string text;
    for (std::span rest(result.baseline->clean().messages); !rest.empty();) {
        std::size_t count = 1;
        for (std::size_t width = width_of_troubles + column_width(rest[0]);
             count < rest.size() && (width += column_width(rest[count])) <= table_width;) {
            ++count;
        }
        text += table_of(result, rest.first(count));
        rest = rest.subspan(count);
    }
    return text;
}

// A difference under an open trouble is no finding, but its owner may want to know.
std::string describe_open_differences(const Result& result) {
    std::string text;
    const Trouble* last_shown = nullptr;
    for (const TrialResult& one : result.trials) {
        const bool is_shown = one.judgement.outcome == Outcome::differs && one.cause == nullptr;
        if (is_shown && std::exchange(last_shown, one.trial.trouble) != one.trial.trouble) {
            text += concat("  ", one.trial.title(), ": ", one.judgement.what, "\n");
        }
    }
    return text.empty() ? "" : concat("These can mislead a right host too:\n", text, "\n");
}

std::string sum_up(const Result& result, std::size_t findings) {
    const auto has = [&](Outcome outcome) {
        return std::ranges::any_of(result.trials, [&](const TrialResult& one) {
            return one.is_done && one.judgement.outcome == outcome;
        });
    };
    std::string text;
    for (const std::string& blind_spot : result.baseline->blind_spots()) {
        text += blind_spot + "\n";
    }
    if (has(Outcome::not_tried)) {
        text += "A trouble that is \"not tried\" did not reach the host.\n";
    }
    if (has(Outcome::unsteady)) {
        text +=
            "An \"unsteady\" failure did not come again, or a clean run after it went otherwise.\n";
    }
    if (result.was_interrupted) {
        text +=
            concat("Stopped after ", std::ranges::count(result.trials, true, &TrialResult::is_done),
                   " of ", count_of(result.trials.size(), "trouble"), ".\n");
    } else if (count_tried(result) == 0) {
        return concat(text, "Nothing could be tried, as ",
                      result.baseline->clean().messages.empty()
                          ? "the host got no reply and no record.\n"
                      : result.trials.empty()
                          ? "--only and --skip leave no trouble that suits the host's messages.\n"
                          : "no trouble reached the host.\n");
    }
    return concat(text, findings == 0 ? "No finding" : count_of(findings, "finding"), " in ",
                  count_of(count_runs(result), "run"), ".\n");
}

}  // namespace

std::size_t count_runs(const Result& result) {
    return result.clean_runs + result.further_runs.size() +
           std::ranges::count(result.trials, true, &TrialResult::is_done);
}

std::size_t count_tried(const Result& result) {
    return std::ranges::count_if(result.trials, [](const TrialResult& one) {
        return one.judgement.outcome != Outcome::not_tried;
    });
}

std::string describe(const TrialResult& result) {
    return concat(result.trial.title(), ": the host got ", result.bytes, "\n  and ",
                  result.judgement.what, "\n");
}

std::string text_report(const Result& result, std::span<const KeptFinding> findings) {
    return concat(describe_findings(findings), describe_open_differences(result), tables_of(result),
                  sum_up(result, findings.size()));
}

std::string json_report(const Result& result, std::span<const KeptFinding> findings) {
    std::string list;
    for (const auto& [finding, path, command] : findings) {
        const Message* const message = finding->trial.message;
        list += concat(list.empty() ? "" : ",", R"({"trouble":)",
                       json_string(finding->trial.trouble->name), R"(,"message":)",
                       message != nullptr ? json_string(message->name) : "null", R"(,"outcome":)",
                       json_string(name_of(finding->judgement.outcome)), R"(,"scenario":)",
                       json_string(path), "}");
    }
    return concat(R"({"runs":)", count_runs(result), R"(,"findings":[)", list, "]}\n");
}

}  // namespace uhfsim::sweep
