#include "simulator/logs/learning/tags/tag_variants.hpp"

#include "simulator/logs/exchanges/contents.hpp"

namespace uhfsim {
namespace {

// For a password of which only this is known: it is none that the host tried.
constexpr Password unknown_password = 0x3F3F3F3F;
// So many words or bytes of a refused write are each tried as the protected one.
constexpr std::size_t protection_reach = 8;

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

class Gen2Variants {
public:
    Gen2Variants(Gen2Image present, const UnexplainedReply& unexplained)
        : present_(std::move(present)), puzzle_(unexplained) {}

    std::vector<Variant> list() {
        vary("eas").eas = true;
        vary_sizes();
        if (const auto pc = pc_for_crc(puzzle_.request, puzzle_.reply, present_)) {
            vary("pc").pc = pc;
        }
        vary("kill_password").kill_password = unknown_password;
        vary_guards(present_.access_password);
        for (const Password password : puzzle_.passwords) {
            vary_guards(password);
        }
        vary_guards(unknown_password);
        vary_protection();

        std::vector<Variant> variants;
        for (auto& [image, guess] : images_) {
            if (is_possible(image)) {
                variants.push_back({{.memory = Gen2Tag(image)}, std::move(guess)});
            }
        }
        return variants;
    }

private:
    static bool is_possible(const Gen2Image& image) {
        const bool locks_nothing = image.user_words == 0 && image.locks.back() != Lock::open;
        return !locks_nothing &&
               (image.protected_words.empty() || image.protected_words.back() < image.user_words);
    }

    // A copy to change. It lives until the next call.
    Gen2Image& vary(std::string guess) {
        return images_.emplace_back(present_, std::move(guess)).first;
    }

    // A bank that ends where the log stops reaching explains every overrun.
    void vary_sizes() {
        const KnownMemory& memory = puzzle_.memory;
        const std::size_t epc_reached =
            std::max(memory.words_reached(Bank::epc), first_epc_word) - first_epc_word;
        const std::size_t epc_stored =
            (present_.epc.size() + present_.epc_rest.size()) / bytes_per_word;
        vary("user_words").user_words = memory.words_reached(Bank::user);
        vary("the TID's length").tid.resize(memory.words_reached(Bank::tid) * bytes_per_word);
        vary("epc_words").epc_words = std::max(epc_reached, epc_stored);
    }

    // A lock acts only together with a password, so the two are tried in pairs.
    void vary_guards(Password password) {
        const auto vary_with_password = [&](std::string_view key) -> Gen2Image& {
            Gen2Image& image =
                vary(concat(key, password != present_.access_password ? ", access_password" : ""));
            image.access_password = password;
            return image;
        };
        vary("access_password").access_password = password;
        for (const Lock lock : {Lock::locked, Lock::perma_locked, Lock::perma_open}) {
            for (const Area area : {Area::user, Area::epc, Area::access, Area::kill}) {
                vary_with_password("locks").locks[static_cast<std::size_t>(area)] = lock;
            }
        }
        // It would explain any silence, and also change what the tag is listed as.
        if (!puzzle_.is_silence) {
            vary_with_password("read_protected").read_protected = true;
        }
    }

    void vary_protection() {
        const std::size_t first = request_number(puzzle_.request, "address");
        const std::size_t count =
            std::min<std::size_t>(request_number(puzzle_.request, "words"), protection_reach);
        for (std::size_t word = first; word < first + count; ++word) {
            if (!std::ranges::binary_search(present_.protected_words, word)) {
                std::vector<std::uint16_t>& words = vary("protected").protected_words;
                words.insert(std::ranges::upper_bound(words, word),
                             static_cast<std::uint16_t>(word));
            }
        }
    }

    Gen2Image present_;
    const UnexplainedReply& puzzle_;
    std::vector<std::pair<Gen2Image, std::string>> images_;
};

std::vector<Variant> block_variants(const Tag& tag, const Request& request) {
    const BlockLayout& layout = tag.blocks().layout();
    std::vector<Variant> variants;
    const auto vary = [&]() -> BlockTag& {
        return std::get<BlockTag>(variants.emplace_back(Variant{tag, "protected"}).tag.memory);
    };
    if (layout == iso6b_layout) {
        const std::size_t first = request_number(request, "address");
        for (std::size_t byte = first; byte < std::min(first + protection_reach, layout.blocks());
             ++byte) {
            vary().protect(byte, 1);
        }
        return variants;
    }
    // One reply may tell of every page, so each set of those after the ID is tried.
    for (unsigned pages = 2; pages < 1U << layout.blocks(); pages += 2) {
        BlockTag& changed = vary();
        for (std::size_t page = 1; page < layout.blocks(); ++page) {
            changed.protect(page, (pages >> page) & 1);
        }
    }
    return variants;
}

}  // namespace

std::vector<Variant> variants_of(const Tag& tag, const UnexplainedReply& unexplained) {
    return tag.type() == TagType::gen2 ? Gen2Variants(tag.gen2().image(), unexplained).list()
                                       : block_variants(tag, unexplained.request);
}

}  // namespace uhfsim
