#include "simulator/logs/learning/tag_fit.hpp"

#include <set>

#include "simulator/logs/contents.hpp"

namespace uhfsim {
namespace {

// For a password of which only this is known: it is none that the host tried.
constexpr Password unknown_password = 0x3F3F3F3F;
constexpr std::size_t most_passwords_to_try = 3;

struct Candidate {
    Tag tag;
    std::string guess;
};

struct Score {
    std::size_t wrong = 0;
    std::size_t misses = 0;
    std::vector<const Step*> unexplained;
};

// A read of the CRC alone tells the PC's flags, as those are all else that it covers.
std::optional<std::uint16_t> pc_for_crc(const Request& request, ByteView reply,
                                        const Gen2Image& image) {
    const auto bank = request_field(request, "bank");
    const auto data = reply_field(request, reply, "data");
    if (!bank || !data || Bank{bank->byte()} != Bank::epc) {
        return std::nullopt;
    }
    Bytes covered(bytes_per_word);
    covered.insert(covered.end(), image.epc.begin(), image.epc.end());
    const std::size_t length = image.epc.size() / bytes_per_word << pc_length_shift;
    for (std::size_t flags = 0; flags < 1U << pc_length_shift; ++flags) {
        store_big_endian(std::span(covered).first(bytes_per_word), length | flags);
        if (gen2_crc(covered) == big_endian(slice(data->bytes, 0, bytes_per_word))) {
            return static_cast<std::uint16_t>(length | flags);
        }
    }
    return std::nullopt;
}

class Fitter {
public:
    Fitter(const KnownMemory& memory, std::span<const Step> steps, Bench& bench,
           std::ptrdiff_t& effort)
        : memory_(memory), steps_(steps), bench_(bench), effort_(effort) {}

    Fit fit(Tag tag) {
        Fit fit{std::move(tag)};
        Score score = score_of(fit.tag);
        std::set<const Step*> hopeless;
        while (effort_ > 0) {
            const auto found = std::ranges::find_if(
                score.unexplained, [&](const Step* some) { return !hopeless.contains(some); });
            if (found == score.unexplained.end()) {
                break;
            }
            const Step* const step = *found;
            std::string best_guess;
            for (Candidate& candidate : candidates_for(*step, fit.tag)) {
                if (Score other = score_of(candidate.tag); other.wrong < score.wrong) {
                    score = std::move(other);
                    fit.tag = std::move(candidate.tag);
                    best_guess = std::move(candidate.guess);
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

    std::vector<Candidate> candidates_for(const Step& step, const Tag& tag) const {
        const Request request(Frame(bench_.framing_of(step.reader), step.request));
        return tag.type() == TagType::gen2 ? gen2_candidates(step, request, tag.gen2().image())
                                           : block_candidates(request, tag);
    }

    static std::vector<Candidate> block_candidates(const Request& request, const Tag& tag) {
        constexpr std::size_t reach = 8;
        const BlockLayout& layout = tag.blocks().layout();
        const std::size_t address =
            request_field(request, "address").value_or(FieldValue()).number();
        std::vector<Candidate> candidates;
        for (std::size_t block = address; block < std::min(address + reach, layout.blocks());
             ++block) {
            Tag changed = tag;
            std::get<BlockTag>(changed.memory).protect(block, 1);
            candidates.push_back({std::move(changed), "protected"});
        }
        // One reply may tell of every page, with a bit for each.
        for (unsigned pages = 0; layout == iso6d_layout && pages < 1U << layout.blocks();
             pages += 2) {
            Tag changed = tag;
            for (std::size_t page = 1; page < layout.blocks(); ++page) {
                std::get<BlockTag>(changed.memory).protect(page, (pages >> page) & 1);
            }
            candidates.push_back({std::move(changed), "protected"});
        }
        return candidates;
    }

    // Those that have worked are the likeliest.
    std::vector<Password> access_passwords(const Gen2Image& image) const {
        std::vector<Password> passwords{image.access_password};
        for (const Step& step : steps_) {
            const Request request(Frame(bench_.framing_of(step.reader), step.request));
            const Password given =
                request_field(request, "password").value_or(FieldValue()).number();
            if (step.has_succeeded && passwords.size() <= most_passwords_to_try &&
                std::ranges::count(passwords, given) == 0) {
                passwords.push_back(given);
            }
        }
        passwords.push_back(unknown_password);
        return passwords;
    }

    // The simplest first.
    std::vector<Candidate> gen2_candidates(const Step& step, const Request& request,
                                           const Gen2Image& present) const {
        std::vector<Candidate> candidates;
        const auto add = [&](const std::string& guess, Gen2Image image, auto change) {
            change(image);
            const bool guards_user =
                image.locks.back() != Lock::open || !image.protected_words.empty();
            const bool is_possible =
                image.user_words >
                    (image.protected_words.empty() ? 0U : image.protected_words.back()) ||
                !guards_user;
            if (is_possible) {
                const bool has_other_password = image.access_password != present.access_password;
                candidates.push_back({{.memory = Gen2Tag(image)},
                                      has_other_password && guess != "access_password"
                                          ? guess + ", access_password"
                                          : guess});
            }
        };
        add("eas", present, [](Gen2Image& image) { image.eas = true; });
        add_smaller(present, add);
        if (const auto pc = pc_for_crc(request, step.reply, present)) {
            add("pc", present, [&](Gen2Image& image) { image.pc = pc; });
        }
        add("kill_password", present,
            [](Gen2Image& image) { image.kill_password = unknown_password; });
        for (const Password password : access_passwords(present)) {
            Gen2Image base = present;
            base.access_password = password;
            add("access_password", base, [](Gen2Image&) {});
            for (const Lock lock : {Lock::locked, Lock::perma_locked, Lock::perma_open}) {
                for (const Area area : {Area::user, Area::epc, Area::access, Area::kill}) {
                    add("locks", base, [&](Gen2Image& image) {
                        image.locks[static_cast<std::size_t>(area)] = lock;
                    });
                }
            }
            // It would explain any silence, and also change what the tag is listed as.
            if (!step.is_silence) {
                add("read_protected", base, [](Gen2Image& image) { image.read_protected = true; });
            }
        }
        const std::size_t address =
            request_field(request, "address").value_or(FieldValue()).number();
        const std::size_t words = request_field(request, "words").value_or(FieldValue()).number();
        for (std::size_t word = address; word < address + std::min<std::size_t>(words, 8); ++word) {
            add("protected", present, [&](Gen2Image& image) {
                std::set sorted(image.protected_words.begin(), image.protected_words.end());
                sorted.insert(static_cast<std::uint16_t>(word));
                image.protected_words.assign(sorted.begin(), sorted.end());
            });
        }
        return candidates;
    }

    // A bank that ends where the log stops reaching explains every overrun.
    template <typename Add>
    void add_smaller(const Gen2Image& present, Add add) const {
        add("user_words", present,
            [&](Gen2Image& image) { image.user_words = memory_.words_reached(Bank::user); });
        add("the TID's length", present, [&](Gen2Image& image) {
            image.tid.resize(memory_.words_reached(Bank::tid) * bytes_per_word);
        });
        add("epc_words", present, [&](Gen2Image& image) {
            const std::size_t reached = std::max(memory_.words_reached(Bank::epc), first_epc_word);
            image.epc_words = std::max(reached - first_epc_word,
                                       (image.epc.size() + image.epc_rest.size()) / bytes_per_word);
        });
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
