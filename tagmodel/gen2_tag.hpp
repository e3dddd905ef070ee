#pragma once

#include "protocol/frame.hpp"
#include "tagmodel/chip.hpp"
#include "tagmodel/refusal.hpp"

namespace uhfsim {

enum class Bank : Byte { reserved, epc, tid, user };
enum class Area : Byte { kill, access, epc, tid, user };

// Numbered as on the air: the low bit is the permanent bit, the next the lock bit.
enum class Lock : Byte { open, perma_open, locked, perma_locked };

inline constexpr std::size_t bank_count = 4;
inline constexpr std::array<std::string_view, 5> area_names{"kill", "access", "epc", "tid", "user"};
inline constexpr std::array<std::string_view, 4> lock_names{"open", "perma_open", "locked",
                                                            "perma_locked"};

inline constexpr std::size_t pc_word = 1;
inline constexpr std::size_t first_epc_word = 2;
inline constexpr std::size_t max_epc_words = 31;

constexpr bool is_permanent(Lock lock) {
    return lock == Lock::perma_open || lock == Lock::perma_locked;
}

constexpr Lock with_lock_bit(Lock lock, bool locked) {
    if (is_permanent(lock)) {
        return locked ? Lock::perma_locked : Lock::perma_open;
    }
    return locked ? Lock::locked : Lock::open;
}

// The EPC's length in words, which the PC holds in its top five bits.
inline constexpr unsigned pc_length_shift = 11;

using Password = std::uint32_t;
using Locks = std::array<Lock, area_names.size()>;

// The CRC-16 of Gen2, as it stands in word 0 of the EPC bank.
std::uint16_t gen2_crc(ByteView bytes);

// Everything that a Gen2 tag keeps without power. Whoever fills it in keeps within the capacities.
struct Gen2Image {
    explicit Gen2Image(const Chip& model);

    const Chip* chip;
    Bytes epc;
    Bytes epc_rest;  // What follows the EPC in its bank: left over from a longer one.
    std::optional<std::uint16_t> pc;
    Bytes tid;
    Bytes user;  // The start of the bank.
    std::size_t epc_words;
    std::size_t user_words;
    Password access_password = 0;
    Password kill_password = 0;
    Locks locks{};
    std::vector<std::uint16_t> protected_words;  // Of the User bank. Sorted, each once.
    bool eas = false;
    bool read_protected = false;
    bool killed = false;
};

// An ISO 18000-6C tag. An operation that it refuses changes nothing, unless the reason is `torn`.
class Gen2Tag {
public:
    explicit Gen2Tag(const Gen2Image& image);

    // With no zeros at the ends of `epc_rest` and `user`.
    Gen2Image image() const;

    // The memory as it is, whatever the locks say. Views live until the tag is moved.
    ByteView bank(Bank bank) const;
    ByteView epc() const;
    ByteView epc_space() const;  // The EPC bank from the EPC's first word on.

    const Chip& chip() const { return *chip_; }
    Lock lock(Area area) const { return locks_[static_cast<std::size_t>(area)]; }
    const Locks& locks() const { return locks_; }
    std::span<const std::uint16_t> protected_words() const { return protected_words_; }
    bool killed() const { return killed_; }
    bool read_protected() const { return read_protected_; }
    bool raises_eas_alarm() const { return eas_ && !read_protected_; }
    const WriteMark& latest_write() const { return latest_write_; }

    // Whether `bits` bits of `mask` stand in the bank from `first_bit` on.
    bool holds_mask(Bank bank, std::size_t first_bit, std::size_t bits, ByteView mask) const;

    // Each of these is a part of the operations below, for readers that ask in another order.
    TagResult check_access_password(Password password) const;
    TagResult check_nxp_chip() const;
    TagResult check_nxp_change(Password password) const;
    TagResult check_read(Bank bank, std::size_t word, std::size_t words, Password password) const;

    // Appends the words to `out`.
    TagResult read(Bank bank, std::size_t word, std::size_t words, Password password,
                   FrameBuffer& out) const;
    TagResult write(Bank bank, std::size_t word, ByteView data, Password password, Tear tear = {});
    // Also gives the PC the new length.
    TagResult replace_epc(ByteView epc, Password password, Tear tear = {});
    // Sets all the locks at once, or none. `named` are the areas that the command speaks of.
    TagResult set_locks(const Locks& wanted, std::span<const Area> named, Password password);
    // Write-protects one word of the User bank, for good.
    TagResult protect_word(std::size_t word, Password password);
    TagResult kill(Password password);
    TagResult set_eas(bool on, Password password);
    TagResult protect_reading(Password password);
    TagResult release_reading(Password password);

    // For making copies of a tag: the EPC plus `step`, and the TID's serial number.
    void count_up(std::size_t step);
    // `new_epc` is as long as the present one.
    void renumber(ByteView new_epc);
    void set_serial(Serial serial);
    // Empty unless the TID is one that the chip has by default.
    std::optional<Serial> serial() const;

    std::size_t memory_size() const { return memory_.size(); }

    // Compares what the tag keeps without power.
    bool operator==(const Gen2Tag& other) const;

private:
    std::span<Byte> mutable_bank(Bank bank);
    std::uint16_t pc() const;
    Password password_at(Area area) const;
    bool holds_epc_of(std::size_t words) const;
    TagResult check_range(Bank bank, std::size_t word, std::size_t words) const;
    TagResult check_locks(Bank bank, std::size_t word, std::size_t words, Password password) const;
    TagResult check_protection(std::size_t word, std::size_t words) const;
    TagResult check_nxp_command() const;
    TagResult store(Bank bank, std::size_t word, ByteView data, Tear tear);
    void store_pc(unsigned value);
    void refresh_crc();

    const Chip* chip_;
    Bytes memory_;  // The four banks, one after another.
    std::vector<std::uint16_t> protected_words_;
    std::array<std::uint16_t, bank_count + 1> bank_starts_{};
    Locks locks_;
    WriteMark latest_write_;
    bool eas_;
    bool read_protected_;
    bool killed_;
};

}  // namespace uhfsim
