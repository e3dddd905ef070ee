#include "simulator/sweep/outcome.hpp"

namespace uhfsim::sweep {
namespace {

// A host that polls or listens for a time prints more or less as it gets more or less.
bool had_same_traffic(const Observation& run, const Observation& other) {
    const bool polls = run.is_polling && other.is_polling;
    return run.records == other.records &&
           (!polls || (run.requests == other.requests && !run.was_stopped));
}

std::string explain_exit(const Observation& run) {
    const Output errors(run.errors, Counts::compared);
    const bool has_traceback =
        run.errors.find("Traceback (most recent call") != std::string::npos ||
        run.errors.find("\n    at ") != std::string::npos ||
        run.errors.find("\n   at ") != std::string::npos ||
        run.errors.find("\n\tat ") != std::string::npos;
    return concat(
        run.has_crashed ? "crashed with status " : "exited ",
        run.status < 0 ? "0x" + hex_number(run.status, sizeof run.status) : concat(run.status),
        has_traceback ? " with a traceback" : "",
        errors.empty() ? "" : ": " + shown(errors.last()));
}

}  // namespace

bool is_finding(Outcome outcome, Harm harm) {
    switch (harm) {
        case Harm::harmless:
            return outcome >= Outcome::gave_up;
        case Harm::open:
            return outcome >= Outcome::crashed;
        default:
            return outcome >= Outcome::differs;
    }
}

Baseline::Baseline(Observation first, const Observation& second, bool has_chance,
                   bool ignores_output)
    : clean_(std::move(first)),
      has_chance_(has_chance),
      has_steady_traffic_(had_same_traffic(clean_, second)) {
    if (has_chance) {
        blind_spots_.emplace_back(
            "Output and tags are not compared, as the scenario has chance in it.");
        return;
    }
    const auto note_output = [&](std::string_view why) {
        blind_spots_.push_back(concat("Output is not compared, ", why, "."));
    };
    if (ignores_output) {
        note_output("under --ignore-output");
    } else if (clean_.is_output_cut || second.is_output_cut) {
        note_output("as there is too much of it");
    } else if (const auto line = first_difference(clean_, second)) {
        note_output(concat("as the clean runs disagree on ", shown(*line)));
    } else {
        compares_output_ = true;
    }
    if (clean_.changed_tags != second.changed_tags) {
        blind_spots_.emplace_back("Tags are not compared, as the clean runs disagree on them.");
    } else {
        compares_tags_ = true;
    }
    if (compares_output_ && clean_.output.empty()) {
        blind_spots_.emplace_back("The host prints nothing, so what it misreads cannot be seen.");
    }
}

std::pair<Output, Output> Baseline::outputs_of(const Observation& run,
                                               const Observation& other) const {
    const Counts counts =
        has_steady_traffic_ && had_same_traffic(run, other) ? Counts::compared : Counts::ignored;
    return {Output(run.output, counts), Output(other.output, counts)};
}

std::optional<std::string> Baseline::first_difference(const Observation& run,
                                                      const Observation& other) const {
    const auto [own, others] = outputs_of(run, other);
    const auto line = others.first_missing_of(own);
    return line ? line : own.first_missing_of(others);
}

Judgement Baseline::judge(const Observation& run) const {
    if (run.has_hung) {
        return {Outcome::hung,
                concat("was still running after ",
                       format_duration(std::chrono::round<std::chrono::seconds>(run.duration)))};
    }
    if (run.status != 0) {
        return {run.has_crashed ? Outcome::crashed : Outcome::gave_up, explain_exit(run)};
    }
    if (const auto lack = lack_of(run, clean_)) {
        return *lack;
    }
    const std::string tags = explain_tags(run);
    if (tags.empty()) {
        return {Outcome::same};
    }
    if (admits_failure(run)) {
        return {Outcome::gave_up, concat("exited 0, but ", tags)};
    }
    return {Outcome::differs, concat("ended as if all were well, but ", tags)};
}

std::optional<Judgement> Baseline::lack_of(const Observation& run, const Observation& other) const {
    const auto [own, others] = outputs_of(run, other);
    const auto missing = own.first_missing_of(others);
    if (!compares_output_ || run.is_output_cut || !missing) {
        return std::nullopt;
    }
    const Output added = own.without(others);
    return Judgement{
        .outcome = Outcome::differs,
        .what = added.empty()
                    ? concat("did not print ", shown(*missing))
                    : concat("printed ", shown(added.first()), " and not ", shown(*missing)),
        .lacks_output = true,
        .rests_on_counts =
            Output(run.output, Counts::ignored).has_all_of(Output(other.output, Counts::ignored))};
}

// Empty if they are as they should be.
std::string Baseline::explain_tags(const Observation& run) const {
    if (!has_chance_ && !run.unmet_expectation.empty()) {
        return run.unmet_expectation;
    }
    // What a poller has written depends on when it was stopped.
    if (!compares_tags_ || (clean_.is_polling && run.was_stopped)) {
        return {};
    }
    for (const auto& [name, state] : clean_.changed_tags) {
        if (!run.changed_tags.contains(name)) {
            return concat("tag \"", name, "\" is unchanged");
        }
    }
    for (const auto& [name, state] : run.changed_tags) {
        const auto clean = clean_.changed_tags.find(name);
        if (clean == clean_.changed_tags.end() || clean->second != state) {
            return concat("tag \"", name, "\" is not as a clean run leaves it");
        }
    }
    return {};
}

// A host whose last word is a complaint has claimed nothing.
bool Baseline::admits_failure(const Observation& run) const {
    const bool uses_output = !run.output.empty();
    const Output own(uses_output ? run.output : run.errors, Counts::compared);
    const Output clean(uses_output ? clean_.output : clean_.errors, Counts::compared);
    return !own.empty() && is_complaint(own.last()) &&
           (clean.empty() || !is_complaint(clean.last()));
}

bool Baseline::is_upheld_by(const Observation& run, Outcome finding) const {
    if (!run.verdict.empty() || finding != Outcome::differs) {
        return run.verdict.empty();
    }
    return explain_tags(run).empty() && (!compares_output_ || !first_difference(run, clean_));
}

std::optional<Judgement> Baseline::unlike_loss(const Observation& run,
                                               const Observation& lost) const {
    // A right host may well say "bad checksum" for the one, and "no reply" for the other.
    const Output own(run.output, Counts::ignored);
    const Output clean(clean_.output, Counts::ignored);
    const Output when_lost(lost.output, Counts::ignored);
    const Output new_lines = own.without(clean).without(when_lost);
    const bool only_complains = !new_lines.empty() && !new_lines.has_line_like(clean) &&
                                own.has_all_of(when_lost.shared_with(clean));
    return only_complains ? std::nullopt : lack_of(run, lost);
}

}  // namespace uhfsim::sweep
