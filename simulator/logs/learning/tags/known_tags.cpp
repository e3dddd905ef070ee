#include "simulator/logs/learning/tags/known_tags.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t most_nameless = 32;
constexpr std::size_t most_to_search = 1000;

}  // namespace

KnownTags::Entry KnownTags::add(TagType type, Entry before) {
    return tags_.emplace(before, type, tags_.size() + 1);
}

std::optional<KnownTags::Entry> KnownTags::find(TagType type, const ShownTag& shown) {
    for (ByteView id = shown.id;; id = id.first(id.size() - bytes_per_word)) {
        const auto found = by_id_.find({type, TagId(id)});
        if (found != by_id_.end()) {
            const Tag& tag = found->second->present(tester_);
            if (looks_like(tag, shown) || same_bytes(tag.id(), shown.id)) {
                return found->second;
            }
        }
        if (!shown.is_fitted || id.size() < bytes_per_word ||
            big_endian(id.last(bytes_per_word)) != 0) {
            return std::nullopt;
        }
    }
}

void KnownTags::give_id(Entry tag, const TagId& id) {
    tag->note_id(id);
    by_id_[{tag->memory.type(), id}] = tag;
    follow(tag);
}

KnownTags::Entry KnownTags::find_or_add(TagType type, const ShownTag& shown, Entry before) {
    if (const auto known = find(type, shown)) {
        return *known;
    }
    const Entry tag = add(type, before);
    give_id(tag, shown.id);
    return tag;
}

void KnownTags::name_a_nameless(TagType type, const ShownTag& shown, const MemoryRange& memory) {
    if (nameless_.empty() || find(type, shown)) {
        return;
    }
    const auto nameless = std::ranges::find_if(nameless_, [&](Entry tag) {
        const KnownMemory& known = tag->memory;
        return known.type() == type && !tag->is_dead() &&
               known.could_hold(id_range(type, shown.id)) && known.could_hold(memory);
    });
    if (nameless != nameless_.end()) {
        give_id(*nameless, shown.id);
        nameless_.erase(nameless);
    }
}

KnownTags::Entry KnownTags::find_or_add_by_part(TagType type, const MemoryRange& part) {
    const auto [known, is_new] = by_part_.try_emplace({type, TagId(part.bytes)}, tags_.end());
    if (!is_new) {
        return known->second;
    }
    auto tag = tags_.size() <= most_to_search
                   ? std::ranges::find_if(tags_,
                                          [&](const TagNotes& some) {
                                              return some.memory.type() == type &&
                                                     some.memory.could_hold(part);
                                          })
                   : tags_.end();
    if (tag == tags_.end()) {
        tag = add_nameless(type).value_or(tags_.end());
        tag = tag != tags_.end() ? tag : add(type, tag);
    }
    tag->note_read(part, tester_);
    return known->second = tag;
}

std::optional<KnownTags::Entry> KnownTags::add_nameless(TagType type) {
    if (nameless_.size() == most_nameless) {
        return std::nullopt;
    }
    return nameless_.emplace_back(add(type, tags_.end()));
}

void KnownTags::follow(Entry tag) {
    const Tag& present = tag->present(tester_);
    by_id_[{present.type(), TagId(present.id())}] = tag;
    by_id_[{present.type(), present.disclose(present.id())}] = tag;
}

}  // namespace uhfsim
