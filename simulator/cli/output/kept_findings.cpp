#include "simulator/cli/output/kept_findings.hpp"

#include <filesystem>
#include <iostream>

#include "simulator/cli/output/files.hpp"
#include "simulator/cli/system.hpp"
#include "simulator/scenario/document/file_path.hpp"
#include "simulator/scenario/document/source_text.hpp"
#include "simulator/scenario/write.hpp"

namespace uhfsim {
namespace {

bool holds_just(const std::string& path, std::string_view text) {
    std::error_code absent;
    return std::filesystem::file_size(utf8_path(path), absent) == text.size() &&
           read_file(path) == text;
}

// Gives the path: that of a file that holds this text already, or else one that is new.
std::string write_new_file(const std::string& stem, std::string_view text) {
    for (std::size_t number = 1;; ++number) {
        std::string path = concat(stem, number > 1 ? concat("-", number) : "", ".yaml");
        const Descriptor file = create_file(path, Creation::new_only);
        if (file.is_open() ? !write_all(file.get(), bytes_of(text)) : errno != EEXIST) {
            throw_errno("cannot write ", path);
        }
        if (file.is_open() || holds_just(path, text)) {
            return path;
        }
    }
}

std::string explain(const sweep::TrialResult& finding) {
    const sweep::Cause& cause = *finding.cause;
    return concat(describe(finding), cause.mistake, " ", cause.remedy, "\n");
}

}  // namespace

void check_can_keep(const std::string& folder) {
    std::error_code absent;
    if (std::filesystem::exists(utf8_path(folder), absent)) {
        check_can_replace(folder + "/finding");
    }
}

std::vector<sweep::KeptFinding> keep_findings(const sweep::Result& result, const Scenario& scenario,
                                              const SweepRuns& runs, const std::string& folder,
                                              const std::string& program) {
    const std::string start = folder.ends_with('/') ? folder : folder + "/";
    std::vector<sweep::KeptFinding> kept;
    for (const sweep::TrialResult& finding : result.trials) {
        if (finding.cause == nullptr) {
            continue;
        }
        const sweep::Trial& trial = finding.trial;
        const auto [troubled, words] =
            runs.set_up(with_trouble(scenario, trial), start + "pty", false);
        const std::string text = concat(
            "# A finding of `uhfsim sweep`: ", trial.title(), ".\n# ", finding.cause->remedy, "\n",
            state_as_yaml(troubled.world,
                          {.expect_entries = troubled.expect_entries, .names_settings = true}));
        sweep::KeptFinding& entry = kept.emplace_back(sweep::KeptFinding{&finding});
        try {
            make_folder(folder);
            entry.path = write_new_file(
                concat(start, trial.trouble->name, trial.message ? "-" + trial.message->name : ""),
                text);
        } catch (const std::runtime_error& error) {
            std::cerr << concat("uhfsim: ", error.what(), "\n");
            entry.command = "Its scenario could not be kept.";
            continue;
        }
        entry.command = concat(quoted_for_shell(program), " run ", quoted_for_shell(entry.path));
        for (const std::string& word : words) {
            entry.command += " " + quoted_for_shell(word);
        }
    }
    return kept;
}

std::vector<JunitCase> junit_cases_of(const sweep::Result& result,
                                      std::span<const sweep::KeptFinding> findings) {
    std::vector<JunitCase> cases;
    for (std::size_t number = 1; number <= result.clean_runs; ++number) {
        cases.push_back({concat("clean run ", number)});
    }
    if (result.failed_clean_run) {
        cases.back().failure = "a clean run must pass";
        cases.back().details = result.failed_clean_run->verdict;
    } else if (count_tried(result) == 0 && !result.was_interrupted) {
        cases.back().failure = "nothing could be tried";
    }
    for (const sweep::TrialResult& one : result.trials) {
        if (!one.is_done) {
            continue;
        }
        const unsigned variant = one.trial.variant;
        JunitCase& entry = cases.emplace_back(JunitCase{
            .name = concat(one.trial.title(), variant > 0 ? concat(" ", variant + 1) : ""),
            .is_skipped = one.judgement.outcome == sweep::Outcome::not_tried});
        const auto kept = std::ranges::find(findings, &one, &sweep::KeptFinding::result);
        if (kept != findings.end()) {
            entry.failure = concat("the host ", one.judgement.what);
            entry.details = explain(one) + kept->command;
        }
    }
    // Jenkins and GitLab take cases of one name for one.
    std::map<std::string, std::size_t> repeats;
    for (const std::string& title : result.further_runs) {
        const std::size_t count = ++repeats[title];
        cases.push_back({concat(title, count > 1 ? concat(" ", count) : "")});
    }
    return cases;
}

}  // namespace uhfsim
