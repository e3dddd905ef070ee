#include "simulator/logs/learning/readers/default_learner.hpp"

#include "simulator/scenario/section.hpp"

namespace uhfsim {
namespace {

class DefaultLearner final : public SettingsLearner {
public:
    explicit DefaultLearner(const Section& section) : section_(section) {}

    std::shared_ptr<DialectConfig> config() const override {
        BaudClaims ignored;
        return read_empty_section(ignored);
    }

    unsigned usual_baud() const override {
        BaudClaims claims;
        read_empty_section(claims);
        return claims.usual;
    }

    std::optional<unsigned> baud() const override { return std::nullopt; }
    void note_reply(const ObservedReply& /*observed*/) override {}
    void note_record(const Explanation& /*record*/, bool /*only_answers*/) override {}
    Micros note_gaps(const RecordGaps& gaps) override { return gaps.usual_gap; }

    std::optional<RecordedTag> tag_in(const Explanation& record) const override {
        return only_tag_in(record);
    }

private:
    std::shared_ptr<DialectConfig> read_empty_section(BaudClaims& claims) const {
        const Document nothing("", false);
        return section_.read(Mapping(Value(nothing), section_.dialect.name, section_.keys), claims);
    }

    const Section& section_;
};

}  // namespace

std::unique_ptr<SettingsLearner> start_default_learner(const Dialect& dialect) {
    return std::make_unique<DefaultLearner>(section_of(dialect));
}

}  // namespace uhfsim
