#include "simulator/logs/learning/tags/tag_tester.hpp"

namespace uhfsim {

Tag blank_tag(TagType type) {
    if (type == TagType::gen2) {
        return {.memory = Gen2Tag(Gen2Image(chips().front()))};
    }
    return {.memory = BlockTag(type == TagType::iso6b ? iso6b_layout : iso6d_layout, {})};
}

TagTester::TagTester() : air_{TagField(1), Random(0)} {
    for (const TagType type : tag_types) {
        Tag tag = blank_tag(type);
        tag.name = name_of(type);
        for (Byte antenna = 1; antenna <= antenna_count; ++antenna) {
            tag.places.push_back({0, antenna});
        }
        air_.tags.add(std::move(tag));
    }
}

std::size_t TagTester::add_reader(const DialectConfig& config) {
    firmwares_.emplace_back(config.make_firmware())->restart(context());
    return firmwares_.size() - 1;
}

void TagTester::load(const Tag& tag) {
    loaded_ = tag.type();
    air_.tags.rewrite(std::string(name_of(loaded_)),
                      [&](Tag& slot, std::size_t) { slot.memory = tag.memory; });
}

bool TagTester::gives(std::size_t reader, ByteView request, ByteView reply, Try how) {
    const Framing framing = framing_of(reader);
    air_.fixed_luck = [this, how](const Tag& tag) {
        return how != Try::with_no_tag && tag.type() == loaded_ ? all_antennas : 0;
    };
    Context now = context();
    now.is_rehearsal = how != Try::for_real;
    reply_.clear();
    has_succeeded_ = !firmwares_[reader]->answer(Request(Frame(framing, request)), now, reply_);
    const auto ours = frame_from(Side::reader, framing, reply_);
    const auto theirs = frame_from(Side::reader, framing, reply);
    return ours && theirs && ours->head() == theirs->head() && same_bytes(ours->data, theirs->data);
}

Context TagTester::context() {
    return {{}, calendar_start, board_, air_, outputs_};
}

}  // namespace uhfsim
