#pragma once

#include "simulator/firmware/firmware.hpp"

namespace uhfsim {

// One tag in front of a reader that has the default settings, for trying what a guess at that tag
// would have answered.
class TagTester {
public:
    TagTester();

    // Gives its number.
    std::size_t add_reader(const DialectConfig& config);
    Framing framing_of(std::size_t reader) const { return firmwares_[reader]->framing(); }

    void load(const Tag& tag);
    const Tag& tag() const { return air_.tags[static_cast<TagIndex>(loaded_)]; }

    enum class Try : Byte { for_real, rehearsal, with_no_tag };
    // Whether a tag command gets this reply, from whatever address.
    bool gives(std::size_t reader, ByteView request, ByteView reply, Try how);
    bool has_succeeded() const { return has_succeeded_; }

private:
    class Nowhere final : public Outputs {
        Routing send_record(const RecordView& /*record*/) override { return Routing::as_real; }
        bool admit_round() override { return true; }
        void note(const Sentence& /*doubt*/) override {}
        void send_wiegand(const WiegandBits& /*bits*/, PulseTiming /*timing*/,
                          std::string_view /*tag*/) override {}
        void relay_switched(unsigned /*relay*/, bool /*closed*/) override {}
        void beep() override {}
        void fall_asleep() override {}
        void explain_silence(const Sentence& /*why*/) override {}
        void explain_setting(const Sentence& /*why*/) override {}
    };

    Context context();

    Air air_;  // It has a tag of each type.
    TagType loaded_ = TagType::gen2;
    Board board_;
    Nowhere outputs_;
    std::vector<std::unique_ptr<Firmware>> firmwares_;
    Bytes reply_;
    bool has_succeeded_ = false;
};

// With zeros for its ID, and all else as a scenario's defaults have it.
Tag blank_tag(TagType type);

}  // namespace uhfsim
