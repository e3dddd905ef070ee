#include "simulator/logs/learning/tags/tag_fit.hpp"

#include <set>

#include "simulator/logs/exchanges/contents.hpp"
#include "simulator/logs/learning/tags/tag_variants.hpp"

namespace uhfsim {
namespace {

struct Score {
    std::size_t wrong = 0;
    std::size_t misses = 0;
    std::vector<const TagCommand*> unexplained;
};

class Fitter {
public:
    Fitter(const KnownMemory& memory, std::span<const TagCommand> commands, TagTester& tester,
           std::ptrdiff_t& effort)
        : memory_(memory), commands_(commands), tester_(tester), effort_(effort) {}

    FittedTag fit(Tag tag) {
        FittedTag fit{std::move(tag)};
        Score score = score_of(fit.tag);
        const std::vector<Password> passwords = working_passwords();
        std::set<const TagCommand*> hopeless;
        while (effort_ > 0) {
            const auto found = std::ranges::find_if(score.unexplained, [&](const TagCommand* some) {
                return !hopeless.contains(some);
            });
            if (found == score.unexplained.end()) {
                break;
            }
            const TagCommand* const command = *found;
            std::string best_guess;
            const Request request(Frame(tester_.framing_of(command->reader), command->request));
            for (Variant& variant : variants_of(
                     fit.tag, {request, command->reply, command->is_silence, passwords, memory_})) {
                if (Score other = score_of(variant.tag); other.wrong < score.wrong) {
                    score = std::move(other);
                    fit.tag = std::move(variant.tag);
                    best_guess = std::move(variant.guess);
                }
            }
            if (best_guess.empty()) {
                hopeless.insert(command);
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
        tester_.load(tag);
        effort_ -= std::ssize(commands_);
        for (const TagCommand& command : commands_) {
            const bool messages = command.has_succeeded || command.reply.empty();
            if (tester_.gives(command.reader, command.request, command.reply,
                              messages ? TagTester::Try::for_real : TagTester::Try::rehearsal) ||
                command.reply.empty()) {
                continue;
            }
            score.misses += command.is_silence ? command.times : 0;
            if (!command.may_be_chance) {
                score.wrong += command.is_silence ? 1 : 2;
                score.unexplained.push_back(&command);
            }
        }
        return score;
    }

    std::vector<Password> working_passwords() const {
        constexpr std::size_t most_to_try = 3;
        std::vector<Password> passwords;
        for (const TagCommand& command : commands_) {
            const Request request(Frame(tester_.framing_of(command.reader), command.request));
            const Password given = request_number(request, "password");
            if (command.has_succeeded && passwords.size() < most_to_try &&
                std::ranges::count(passwords, given) == 0) {
                passwords.push_back(given);
            }
        }
        return passwords;
    }

    const KnownMemory& memory_;
    std::span<const TagCommand> commands_;
    TagTester& tester_;
    std::ptrdiff_t& effort_;
};

}  // namespace

FittedTag fit_tag(Tag tag, const KnownMemory& memory, std::span<const TagCommand> commands,
                  TagTester& tester, std::ptrdiff_t& effort) {
    return commands.empty() ? FittedTag{std::move(tag)}
                            : Fitter(memory, commands, tester, effort).fit(std::move(tag));
}

}  // namespace uhfsim
