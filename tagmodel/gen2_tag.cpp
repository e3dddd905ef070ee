#include "tagmodel/gen2_tag.hpp"

#include <boost/crc.hpp>
#include <tuple>

#include "protocol/bit_mask.hpp"

namespace uhfsim {
namespace {

constexpr std::size_t password_words = 2;
constexpr std::size_t password_size = password_words * bytes_per_word;
constexpr std::size_t epc_offset = first_epc_word * bytes_per_word;
constexpr unsigned umi_bit = 0x0400;
constexpr unsigned pc_flags_mask = (1U << pc_length_shift) - 1;

constexpr std::array<std::string_view, 5> area_titles{"kill password", "access password",
                                                      "EPC bank", "TID bank", "User bank"};
constexpr std::array<std::string_view, 4> bank_titles{"Reserved bank", "EPC bank", "TID bank",
                                                      "User bank"};

Refusal refuse(Reason reason, Area area) {
    return {reason, area_titles[static_cast<std::size_t>(area)]};
}

Refusal overrun(Bank bank) {
    return {Reason::overrun, bank_titles[static_cast<std::size_t>(bank)]};
}

Area area_at(Bank bank, std::size_t word) {
    constexpr std::array bank_areas{Area::access, Area::epc, Area::tid, Area::user};
    const bool is_kill_password = bank == Bank::reserved && word < password_words;
    return is_kill_password ? Area::kill : bank_areas[static_cast<std::size_t>(bank)];
}

}  // namespace

std::uint16_t gen2_crc(ByteView bytes) {
    boost::crc_optimal<16, 0x1021, 0xFFFF, 0xFFFF, false, false> crc;
    crc.process_bytes(bytes.data(), bytes.size());
    return crc.checksum();
}

Gen2Image::Gen2Image(const Chip& model)
    : chip(&model),
      tid(copy_of(default_tid(model, {}))),
      epc_words(model.epc_words),
      user_words(model.user_words) {
    locks[static_cast<std::size_t>(Area::tid)] = Lock::perma_locked;
    if (!model.has_passwords) {
        locks[static_cast<std::size_t>(Area::kill)] = Lock::perma_locked;
        locks[static_cast<std::size_t>(Area::access)] = Lock::perma_locked;
    }
}

Gen2Tag::Gen2Tag(const Gen2Image& image)
    : chip_(image.chip),
      protected_words_(image.protected_words),
      locks_(image.locks),
      eas_(image.eas),
      read_protected_(image.read_protected),
      killed_(image.killed) {
    const std::array sizes{2 * password_size, epc_offset + (image.epc_words * bytes_per_word),
                           image.tid.size(), image.user_words * bytes_per_word};
    for (std::size_t index = 0; index < bank_count; ++index) {
        bank_starts_[index + 1] = static_cast<std::uint16_t>(bank_starts_[index] + sizes[index]);
    }
    memory_.resize(bank_starts_.back());

    store_big_endian(mutable_bank(Bank::reserved).first(password_size), image.kill_password);
    store_big_endian(mutable_bank(Bank::reserved).last(password_size), image.access_password);
    const auto space = mutable_bank(Bank::epc).subspan(epc_offset);
    std::ranges::copy(image.epc, space.begin());
    std::ranges::copy(image.epc_rest, space.subspan(image.epc.size()).begin());
    std::ranges::copy(image.tid, mutable_bank(Bank::tid).begin());
    std::ranges::copy(image.user, mutable_bank(Bank::user).begin());

    const auto words = static_cast<unsigned>(image.epc.size() / bytes_per_word);
    store_pc(image.pc ? *image.pc : words << pc_length_shift);
}

Gen2Image Gen2Tag::image() const {
    Gen2Image image(*chip_);
    image.epc = copy_of(epc());
    image.epc_rest =
        copy_of(without_trailing_zeros(epc_space().subspan(epc().size()), bytes_per_word));
    image.pc = pc();
    image.tid = copy_of(bank(Bank::tid));
    image.user = copy_of(without_trailing_zeros(bank(Bank::user), bytes_per_word));
    image.epc_words = epc_space().size() / bytes_per_word;
    image.user_words = bank(Bank::user).size() / bytes_per_word;
    image.access_password = password_at(Area::access);
    image.kill_password = password_at(Area::kill);
    image.locks = locks_;
    image.protected_words = protected_words_;
    image.eas = eas_;
    image.read_protected = read_protected_;
    image.killed = killed_;
    return image;
}

ByteView Gen2Tag::bank(Bank bank) const {
    const auto index = static_cast<std::size_t>(bank);
    return ByteView(memory_).first(bank_starts_[index + 1]).subspan(bank_starts_[index]);
}

std::span<Byte> Gen2Tag::mutable_bank(Bank bank) {
    const auto index = static_cast<std::size_t>(bank);
    return std::span(memory_).first(bank_starts_[index + 1]).subspan(bank_starts_[index]);
}

ByteView Gen2Tag::epc() const {
    return epc_space().first((pc() >> pc_length_shift) * bytes_per_word);
}

ByteView Gen2Tag::epc_space() const {
    return bank(Bank::epc).subspan(epc_offset);
}

std::uint16_t Gen2Tag::pc() const {
    const ByteView word = bank(Bank::epc).subspan(pc_word * bytes_per_word, bytes_per_word);
    return static_cast<std::uint16_t>(big_endian(word));
}

Password Gen2Tag::password_at(Area area) const {
    const std::size_t offset = area == Area::kill ? 0 : password_size;
    return big_endian(bank(Bank::reserved).subspan(offset, password_size));
}

bool Gen2Tag::holds_mask(Bank which, std::size_t first_bit, std::size_t bits, ByteView mask) const {
    return holds_bits(bank(which), first_bit, bits, mask);
}

bool Gen2Tag::holds_epc_of(std::size_t words) const {
    const bool is_allowed = !chip_->needs_even_epc_words || words % 2 == 0;
    return is_allowed && words * bytes_per_word <= epc_space().size();
}

TagResult Gen2Tag::check_range(Bank which, std::size_t word, std::size_t words) const {
    if (read_protected_) {
        return Refusal{Reason::read_protected};
    }
    if ((word + words) * bytes_per_word > bank(which).size()) {
        return overrun(which);
    }
    return std::nullopt;
}

TagResult Gen2Tag::check_locks(Bank which, std::size_t word, std::size_t words,
                               Password password) const {
    // Only the Reserved bank holds two areas, so the ends of the range name them all.
    const std::array areas{area_at(which, word), area_at(which, word + words - 1)};
    for (const Area area : areas) {
        if (lock(area) == Lock::perma_locked) {
            return refuse(Reason::permanently_locked, area);
        }
    }
    for (const Area area : areas) {
        if (lock(area) == Lock::locked && password != password_at(Area::access)) {
            return refuse(Reason::locked, area);
        }
    }
    return std::nullopt;
}

TagResult Gen2Tag::check_protection(std::size_t word, std::size_t words) const {
    const auto next = std::ranges::lower_bound(protected_words_, word);
    if (next != protected_words_.end() && *next < word + words) {
        return Refusal{Reason::write_protected, "word"};
    }
    return std::nullopt;
}

TagResult Gen2Tag::check_access_password(Password password) const {
    if (password != password_at(Area::access)) {
        return refuse(Reason::wrong_password, Area::access);
    }
    return std::nullopt;
}

TagResult Gen2Tag::check_nxp_chip() const {
    if (!chip_->has_nxp_commands) {
        return Refusal{Reason::no_feature, chip_->name};
    }
    return std::nullopt;
}

TagResult Gen2Tag::check_nxp_command() const {
    if (auto refusal = check_nxp_chip()) {
        return refusal;
    }
    if (password_at(Area::access) == 0) {
        return Refusal{Reason::zero_access_password};
    }
    return std::nullopt;
}

TagResult Gen2Tag::check_read(Bank which, std::size_t word, std::size_t words,
                              Password password) const {
    if (auto refusal = check_range(which, word, words)) {
        return refusal;
    }
    return which == Bank::reserved ? check_locks(which, word, words, password) : std::nullopt;
}

TagResult Gen2Tag::read(Bank which, std::size_t word, std::size_t words, Password password,
                        FrameBuffer& out) const {
    if (auto refusal = check_read(which, word, words, password)) {
        return refusal;
    }
    out.append(bank(which).subspan(word * bytes_per_word, words * bytes_per_word));
    return std::nullopt;
}

TagResult Gen2Tag::write(Bank which, std::size_t word, ByteView data, Password password,
                         Tear tear) {
    const std::size_t words = data.size() / bytes_per_word;
    if (auto refusal = check_range(which, word, words)) {
        return refusal;
    }
    if (which == Bank::epc && word < pc_word) {
        return Refusal{Reason::permanently_locked, "CRC"};
    }
    if (which == Bank::epc && word == pc_word &&
        !holds_epc_of(big_endian(data.first(bytes_per_word)) >> pc_length_shift)) {
        return overrun(Bank::epc);
    }
    if (auto refusal = which == Bank::user ? check_protection(word, words) : std::nullopt) {
        return refusal;
    }
    if (auto refusal = check_locks(which, word, words, password)) {
        return refusal;
    }
    return store(which, word, data, tear);
}

TagResult Gen2Tag::replace_epc(ByteView epc, Password password, Tear tear) {
    const auto words = static_cast<unsigned>(epc.size() / bytes_per_word);
    if (auto refusal = check_range(Bank::epc, first_epc_word, words)) {
        return refusal;
    }
    if (!holds_epc_of(words)) {
        return overrun(Bank::epc);
    }
    if (auto refusal = check_locks(Bank::epc, first_epc_word, words, password)) {
        return refusal;
    }
    // The length changes last, so a write that is cut short leaves the old one.
    if (tear.value_or(words) >= words) {
        store_pc((words << pc_length_shift) | (pc() & pc_flags_mask));
    }
    return store(Bank::epc, first_epc_word, epc, tear);
}

TagResult Gen2Tag::store(Bank which, std::size_t word, ByteView data, Tear tear) {
    const ByteView stored = tear ? slice(data, 0, *tear * bytes_per_word) : data;
    const std::size_t offset = word * bytes_per_word;
    std::ranges::copy(stored, mutable_bank(which).subspan(offset).begin());
    latest_write_ = {static_cast<Byte>(which), static_cast<std::uint16_t>(offset),
                     static_cast<std::uint16_t>(stored.size())};
    if (which == Bank::epc) {
        store_pc(pc());
    }
    return tear ? TagResult(Refusal{Reason::torn}) : std::nullopt;
}

void Gen2Tag::store_pc(unsigned value) {
    const auto word = mutable_bank(Bank::epc).subspan(pc_word * bytes_per_word, bytes_per_word);
    store_big_endian(word, chip_->sets_umi_bit ? value | umi_bit : value);
    refresh_crc();
}

void Gen2Tag::refresh_crc() {
    const auto memory = mutable_bank(Bank::epc);
    const ByteView pc_and_epc = memory.subspan(bytes_per_word, bytes_per_word + epc().size());
    store_big_endian(memory.first(bytes_per_word), gen2_crc(pc_and_epc));
}

TagResult Gen2Tag::set_locks(const Locks& wanted, std::span<const Area> named, Password password) {
    if (read_protected_) {
        return Refusal{Reason::read_protected};
    }
    if (bank(Bank::user).empty() && std::ranges::count(named, Area::user) != 0) {
        return overrun(Bank::user);
    }
    for (std::size_t index = 0; index < locks_.size(); ++index) {
        if (is_permanent(locks_[index]) && wanted[index] != locks_[index]) {
            return refuse(Reason::permanent_state, static_cast<Area>(index));
        }
    }
    if (auto refusal = check_access_password(password)) {
        return refusal;
    }
    locks_ = wanted;
    return std::nullopt;
}

TagResult Gen2Tag::protect_word(std::size_t word, Password password) {
    if (auto refusal = check_range(Bank::user, word, 1)) {
        return refusal;
    }
    if (auto refusal = check_access_password(password)) {
        return refusal;
    }
    if (!check_protection(word, 1)) {
        protected_words_.insert(std::ranges::lower_bound(protected_words_, word),
                                static_cast<std::uint16_t>(word));
    }
    return std::nullopt;
}

TagResult Gen2Tag::kill(Password password) {
    if (read_protected_) {
        return Refusal{Reason::read_protected};
    }
    if (password_at(Area::kill) == 0) {
        return Refusal{Reason::zero_kill_password};
    }
    if (password != password_at(Area::kill)) {
        return refuse(Reason::wrong_password, Area::kill);
    }
    killed_ = true;
    return std::nullopt;
}

TagResult Gen2Tag::set_eas(bool on, Password password) {
    if (auto refusal = check_nxp_change(password)) {
        return refusal;
    }
    eas_ = on;
    return std::nullopt;
}

TagResult Gen2Tag::protect_reading(Password password) {
    if (auto refusal = check_nxp_change(password)) {
        return refusal;
    }
    read_protected_ = true;
    return std::nullopt;
}

TagResult Gen2Tag::release_reading(Password password) {
    if (auto refusal = check_nxp_command()) {
        return refusal;
    }
    if (auto refusal = check_access_password(password)) {
        return refusal;
    }
    read_protected_ = false;
    return std::nullopt;
}

TagResult Gen2Tag::check_nxp_change(Password password) const {
    if (auto refusal = check_nxp_command()) {
        return refusal;
    }
    if (read_protected_) {
        return Refusal{Reason::read_protected};
    }
    return check_access_password(password);
}

void Gen2Tag::count_up(std::size_t step) {
    add_to(mutable_bank(Bank::epc).subspan(epc_offset, epc().size()), step);
    refresh_crc();
}

void Gen2Tag::renumber(ByteView new_epc) {
    std::ranges::copy(new_epc, mutable_bank(Bank::epc).subspan(epc_offset).begin());
    refresh_crc();
}

std::optional<Serial> Gen2Tag::serial() const {
    const ByteView tid = bank(Bank::tid);
    const std::uint32_t number = big_endian(tid.last(std::min(tid.size(), serial_size)));
    for (const Serial serial : {Serial{number, false}, Serial{number, true}}) {
        if (same_bytes(tid, default_tid(*chip_, serial))) {
            return serial;
        }
    }
    return std::nullopt;
}

bool Gen2Tag::operator==(const Gen2Tag& other) const {
    const auto kept = [](const Gen2Tag& tag) {
        return std::tie(tag.chip_, tag.memory_, tag.protected_words_, tag.bank_starts_, tag.locks_,
                        tag.eas_, tag.read_protected_, tag.killed_);
    };
    return kept(*this) == kept(other);
}

void Gen2Tag::set_serial(Serial serial) {
    const TagId tid = default_tid(*chip_, serial);
    std::copy(tid.begin(), tid.end(), mutable_bank(Bank::tid).begin());
}

}  // namespace uhfsim
