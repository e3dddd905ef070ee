#include "simulator/sweep/sweep.hpp"

#include <mutex>
#include <thread>

namespace uhfsim::sweep {
namespace {

using namespace std::chrono_literals;

constexpr Micros time_to_spare = 15s;
// A difference in a count alone may come of the host's own timing, and so has to come more often.
constexpr unsigned confirmations_of_a_count = 4;
constexpr unsigned most_tries_past_a_stall = 3;

// More than `timing: measured` and `pace` can add to the clean run, or they would pass for a hang.
Micros most_added_by_slowness(const Description& world, const Observation& clean) {
    constexpr std::size_t most_tags_listed = 255;
    constexpr std::int64_t bits_on_the_wire = 10;
    const Micros each = 500ms + 16ms * std::min(world.tag_count(), most_tags_listed);
    const unsigned baud = std::ranges::min(world.readers, {}, &ReaderSpec::baud).baud;
    return each * clean.requests + Micros(1s) * bits_on_the_wire * clean.reply_bytes / baud;
}

const Cause& cause_of(const Trouble& trouble, Outcome outcome) {
    if (trouble.harm == Harm::harmless || outcome < Outcome::crashed) {
        return *trouble.cause;
    }
    return outcome == Outcome::hung ? cause_of_a_hang : cause_of_a_crash;
}

// A paced reply comes in pieces too, so a host that cannot bear a split fails `slow` for that.
void join_slowness_to_splits(std::vector<TrialResult>& trials) {
    const Cause* const of_a_split = trouble_named("split-head").cause;
    if (std::ranges::count(trials, of_a_split, &TrialResult::cause) == 0) {
        return;
    }
    for (TrialResult& one : trials) {
        one.cause = one.cause != nullptr && one.trial.message == nullptr ? of_a_split : one.cause;
    }
}

class Sweep {
public:
    Sweep(const Scenario& scenario, const Settings& settings, const Runner& runner)
        : scenario_(scenario), settings_(settings), runner_(runner) {}

    Result run(const ProgressObserver& on_progress) {
        try {
            if (take_baseline()) {
                plan();
                work_in_threads(on_progress);
            }
        } catch (const Interrupted&) {
            result_.was_interrupted = true;
        }
        join_slowness_to_splits(result_.trials);
        return std::move(result_);
    }

private:
    const Baseline& baseline() const { return *result_.baseline; }

    bool take_baseline() {
        std::array<Observation, 2> runs;
        for (Observation& run : runs) {
            run = runner_({scenario_, settings_.timeout, true});
            ++result_.clean_runs;
            if (!run.verdict.empty()) {
                result_.failed_clean_run = run;
                return false;
            }
        }
        timeout_ = settings_.timeout.value_or(time_to_spare +
                                              2 * std::max(runs[0].duration, runs[1].duration));
        result_.baseline = std::make_unique<Baseline>(runs[0], runs[1], has_chance(scenario_.world),
                                                      settings_.ignores_output);
        return true;
    }

    void plan() {
        const Observation& clean = baseline().clean();
        const auto add = [&](const Trial& trial) {
            if ((settings_.only.empty() || settings_.only.has(trial)) &&
                !settings_.skip.has(trial)) {
                result_.trials.push_back({trial});
            }
        };
        for (const Trouble& trouble : troubles()) {
            if (trouble.effects == nullptr) {
                if (clean.records == 0 && !clean.messages.empty()) {
                    add({&trouble});
                }
                continue;
            }
            for (const Message& message : clean.messages) {
                const auto effects = trouble.effects(message, 0);
                const unsigned variants = !effects ? 0 : effects->mutate ? settings_.mutations : 1;
                for (unsigned variant = 0; variant < variants; ++variant) {
                    add({&trouble, &message, variant});
                }
            }
        }
    }

    void work_in_threads(const ProgressObserver& on_progress) {
        std::exception_ptr failure;
        std::size_t next = 0;
        std::size_t done = 0;
        const auto work = [&] {
            std::unique_lock lock(mutex_);
            while (!failure && next < result_.trials.size()) {
                TrialResult& trial = result_.trials[next++];
                on_progress(done, result_.trials.size(), trial.trial);
                lock.unlock();
                std::exception_ptr own_failure;
                try {
                    trial = settle(trial.trial);
                } catch (...) {
                    own_failure = std::current_exception();
                }
                lock.lock();
                failure = failure ? failure : own_failure;
                ++done;
            }
        };
        {
            std::vector<std::jthread> workers(
                std::min<std::size_t>(settings_.jobs, result_.trials.size()));
            std::ranges::generate(workers, [&] { return std::jthread(work); });
        }
        if (failure) {
            std::rethrow_exception(failure);
        }
    }

    // A finding stands once it has come again, and a further clean run agrees with the first two.
    TrialResult settle(const Trial& trial) {
        TrialResult result = attempt(trial, "");
        result.is_done = true;
        const Harm harm = trial.trouble->harm;
        if (!is_finding(result.judgement.outcome, harm)) {
            return result;
        }
        const unsigned repeats = result.judgement.rests_on_counts ? confirmations_of_a_count : 1;
        for (unsigned repeat = 0; repeat < repeats; ++repeat) {
            if (!is_finding(attempt(trial, ", again").judgement.outcome, harm) ||
                !baseline().is_upheld_by(run_clean_after(trial), result.judgement.outcome)) {
                result.judgement.outcome = Outcome::unsteady;
                return result;
            }
        }
        result.cause = &cause_of(*trial.trouble, result.judgement.outcome);
        return result;
    }

    // `purpose` is empty for the trial's own run, which is no further one.
    TrialResult attempt(const Trial& trial, std::string_view purpose) {
        const Observation run = run_trial(trial, purpose);
        TrialResult result{
            trial, {}, trial.message != nullptr ? run.troubled_bytes : run.slowest_reply};
        if (result.bytes.empty() || run.has_stalled) {
            return result;
        }
        Judgement& judgement = result.judgement = baseline().judge(run);
        const Harm harm = trial.trouble->harm;
        if (judgement.lacks_output && harm == Harm::lost) {
            judgement.outcome = Outcome::gave_up;
        } else if (judgement.lacks_output && harm == Harm::damaged) {
            compare_with_loss(trial, run, judgement);
        }
        if (trial.trouble == &trouble_named("bit") && run.status == 0 &&
            judgement.outcome < Outcome::differs) {
            judgement = compare_with_second_bit(trial, run).value_or(judgement);
        }
        return result;
    }

    void compare_with_loss(const Trial& trial, const Observation& run, Judgement& judgement) {
        const auto difference_from = [&](LossVariant loss) {
            const Observation lost = run_trial({&trouble_named("lost-reply"), trial.message, loss},
                                               concat(", to compare with ", trial.trouble->name));
            return lost.troubled_bytes.empty() ? std::nullopt : baseline().unlike_loss(run, lost);
        };
        const auto difference = difference_from(one_message);
        // A line of text that has lost its end takes the next line with it.
        const bool is_line = trial.message->is_record() && !trial.message->checksum_offset;
        if (!difference || (is_line && !difference_from(two_messages))) {
            judgement.outcome = Outcome::gave_up;
        } else {
            judgement.what = difference->what;
            judgement.rests_on_counts |= difference->rests_on_counts;
        }
    }

    // Output that depends on which bit was flipped has taken the damaged byte; unless the host only
    // logs what it refuses, which it then does for a damaged checksum too.
    std::optional<Judgement> compare_with_second_bit(const Trial& trial, const Observation& run) {
        if (!baseline().compares_output()) {
            return std::nullopt;
        }
        const auto run_variant = [&](BitVariant variant, std::string_view purpose) {
            const Observation other = run_trial({trial.trouble, trial.message, variant}, purpose);
            const bool is_usable = other.status == 0 && !other.troubled_bytes.empty();
            return is_usable ? std::optional(other) : std::nullopt;
        };
        const auto second = run_variant(second_bit, ", with a second bit");
        const auto line = second ? baseline().first_difference(run, *second) : std::nullopt;
        const auto control = line ? run_variant(checksum_bit, ", in the checksum") : std::nullopt;
        if (!control || baseline().first_difference(*control, baseline().clean())) {
            return std::nullopt;
        }
        return Judgement{Outcome::differs, concat("printed ", shown(*line))};
    }

    Observation run_trial(const Trial& trial, std::string_view purpose) {
        const Scenario scenario = with_trouble(scenario_, trial);
        Micros timeout = timeout_;
        if (trial.message == nullptr && !settings_.timeout) {
            timeout += most_added_by_slowness(scenario.world, baseline().clean());
        }
        for (unsigned tries = 1;; ++tries, purpose = ", after a stall") {
            Observation run = runner_({scenario, timeout});
            if (!purpose.empty()) {
                note_further_run(concat(trial.title(), purpose));
            }
            if (!run.has_stalled || tries == most_tries_past_a_stall) {
                return run;
            }
        }
    }

    Observation run_clean_after(const Trial& trial) {
        Observation run = runner_({scenario_, timeout_, true});
        note_further_run(concat("a clean run after ", trial.title()));
        return run;
    }

    void note_further_run(std::string title) {
        const std::lock_guard lock(mutex_);
        result_.further_runs.push_back(std::move(title));
    }

    const Scenario& scenario_;
    const Settings& settings_;
    const Runner& runner_;
    Micros timeout_{};
    std::mutex mutex_;
    Result result_;
};

}  // namespace

Result run_sweep(const Scenario& scenario, const Settings& settings, const Runner& runner,
                 const ProgressObserver& on_progress) {
    return Sweep(scenario, settings, runner).run(on_progress);
}

}  // namespace uhfsim::sweep
