#include "simulator/logs/learning/tags/tag_fit.hpp"

#include <set>

#include "simulator/logs/exchanges/contents.hpp"
#include "simulator/logs/learning/tags/tag_variants.hpp"

namespace uhfsim {
namespace {

struct Score {
    std::size_t wrong = 0;
    std::size_t misses = 0;
    std::vector<const Step*> unexplained;
};

class Fitter {
public:
    Fitter(const KnownMemory& memory, std::span<const Step> steps, Bench& bench,
           std::ptrdiff_t& effort)
        : memory_(memory), steps_(steps), bench_(bench), effort_(effort) {}

    Fit fit(Tag tag) {
        Fit fit{std::move(tag)};
        Score score = score_of(fit.tag);
        const std::vector<Password> passwords = working_passwords();
        std::set<const Step*> hopeless;
        while (effort_ > 0) {
            const auto found = std::ranges::find_if(
                score.unexplained, [&](const Step* some) { return !hopeless.contains(some); });
            if (found == score.unexplained.end()) {
                break;
            }
            const Step* const step = *found;
            std::string best_guess;
            const Request request(Frame(bench_.framing_of(step->reader), step->request));
            for (Variant& variant : variants_of(
                     fit.tag, {request, step->reply, step->is_silence, passwords, memory_})) {
                if (Score other = score_of(variant.tag); other.wrong < score.wrong) {
                    score = std::move(other);
                    fit.tag = std::move(variant.tag);
                    best_guess = std::move(variant.guess);
                }
            }
            if (best_guess.empty()) {
                hopeless.insert(step);
            } else if (std::ranges::count(fit.guesses, best_guess) == 0) {
                fit.guesses.push_back(best_guess);
            }
        }
        fit.misses = score.misses;
        return fit;
    }

private:
    // A wrong silence counts for less, as it could still be a miss.
    Score score_of(const Tag& tag) {
        Score score;
        bench_.load(tag);
        effort_ -= std::ssize(steps_);
        for (const Step& step : steps_) {
            const bool acts = step.has_succeeded || step.reply.empty();
            if (bench_.gives(step.reader, step.request, step.reply,
                             acts ? Bench::Try::for_real : Bench::Try::rehearsal) ||
                step.reply.empty()) {
                continue;
            }
            score.misses += step.is_silence ? step.times : 0;
            if (!step.may_be_chance) {
                score.wrong += step.is_silence ? 1 : 2;
                score.unexplained.push_back(&step);
            }
        }
        return score;
    }

    std::vector<Password> working_passwords() const {
        constexpr std::size_t most_to_try = 3;
        std::vector<Password> passwords;
        for (const Step& step : steps_) {
            const Request request(Frame(bench_.framing_of(step.reader), step.request));
            const Password given = request_number(request, "password");
            if (step.has_succeeded && passwords.size() < most_to_try &&
                std::ranges::count(passwords, given) == 0) {
                passwords.push_back(given);
            }
        }
        return passwords;
    }

    const KnownMemory& memory_;
    std::span<const Step> steps_;
    Bench& bench_;
    std::ptrdiff_t& effort_;
};

}  // namespace

Fit fit_tag(Tag tag, const KnownMemory& memory, std::span<const Step> steps, Bench& bench,
            std::ptrdiff_t& effort) {
    return steps.empty() ? Fit{std::move(tag)}
                         : Fitter(memory, steps, bench, effort).fit(std::move(tag));
}

}  // namespace uhfsim
