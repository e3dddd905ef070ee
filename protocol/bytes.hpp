#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace uhfsim {

using Byte = std::uint8_t;
using Bytes = std::vector<Byte>;
using ByteView = std::span<const Byte>;

inline constexpr std::size_t bits_per_byte = 8;
inline constexpr std::size_t bytes_per_word = 2;

constexpr Byte low_byte(std::uint64_t value) {
    return static_cast<Byte>(value);
}

// Up to four bytes as one number, the first the highest.
constexpr std::uint32_t big_endian(ByteView bytes) {
    std::uint32_t value = 0;
    for (const Byte byte : bytes) {
        value = (value << bits_per_byte) | byte;
    }
    return value;
}

constexpr void store_big_endian(std::span<Byte> target, std::uint64_t value) {
    for (std::size_t index = target.size(); index-- > 0;) {
        target[index] = low_byte(value);
        value >>= bits_per_byte;
    }
}

inline bool same_bytes(ByteView left, ByteView right) {
    return std::equal(left.begin(), left.end(), right.begin(), right.end());
}

inline bool starts_with(ByteView bytes, ByteView prefix) {
    return bytes.size() >= prefix.size() && same_bytes(bytes.first(prefix.size()), prefix);
}

// As much of `count` bytes from `offset` as there is.
constexpr ByteView slice(ByteView bytes, std::size_t offset, std::size_t count) {
    const ByteView rest = bytes.subspan(std::min(offset, bytes.size()));
    return rest.first(std::min(count, rest.size()));
}

inline Bytes copy_of(ByteView bytes) {
    return {bytes.begin(), bytes.end()};
}

inline void append(Bytes& bytes, ByteView more) {
    bytes.insert(bytes.end(), more.begin(), more.end());
}

// Takes whole units of `unit` zero bytes off the end.
inline ByteView without_trailing_zeros(ByteView bytes, std::size_t unit) {
    std::size_t size = bytes.size();
    while (size > 0 && bytes[size - 1] == 0) {
        --size;
    }
    return slice(bytes, 0, (size + unit - 1) / unit * unit);
}

// Adds to a big-endian number of any length. False if the sum does not fit.
constexpr bool add_to(std::span<Byte> number, std::uint64_t addend) {
    for (std::size_t index = number.size(); index-- > 0 && addend != 0;) {
        addend += number[index];
        number[index] = low_byte(addend);
        addend >>= bits_per_byte;
    }
    return addend == 0;
}

// Bytes in a buffer that never allocates. Callers stay within the capacity.
template <std::size_t Capacity>
class FixedBytes {
public:
    // Not defaulted, so that `FixedBytes{}` does not clear the unused storage.
    FixedBytes() {}  // NOLINT(modernize-use-equals-default)
    explicit FixedBytes(ByteView bytes) { append(bytes); }

    void push(Byte byte) {
        assert(room() > 0);
        storage_[size_++] = byte;
    }

    void append(ByteView bytes) {
        assert(bytes.size() <= room());
        // Unlike ranges::copy in libstdc++ 12, this becomes one memmove.
        std::copy(bytes.begin(), bytes.end(), storage_.begin() + size_);
        size_ = static_cast<std::uint16_t>(size_ + bytes.size());
    }

    // Appends exactly `count` bytes: `bytes` cut, or padded with zeros at its end.
    void append_fitted(ByteView bytes, std::size_t count) {
        append(slice(bytes, 0, count));
        for (std::size_t index = bytes.size(); index < count; ++index) {
            push(0);
        }
    }

    // Appends the low `count` bytes of `value`.
    void append_big_endian(std::uint64_t value, std::size_t count) {
        while (count-- > 0) {
            push(low_byte(value >> (count * bits_per_byte)));
        }
    }

    void clear() { size_ = 0; }

    Byte& operator[](std::size_t index) { return storage_[index]; }
    const Byte* data() const { return storage_.data(); }
    const Byte* begin() const { return data(); }
    const Byte* end() const { return data() + size_; }
    std::size_t size() const { return size_; }
    std::size_t room() const { return Capacity - size_; }
    bool empty() const { return size_ == 0; }

    friend bool operator==(const FixedBytes& left, const FixedBytes& right) {
        return same_bytes(left, right);
    }

    friend bool operator<(const FixedBytes& left, const FixedBytes& right) {
        return std::ranges::lexicographical_compare(left, right);
    }

private:
    std::array<Byte, Capacity> storage_;
    std::uint16_t size_ = 0;
};

// The longest ID on the wire is an EPC of 31 words.
inline constexpr std::size_t max_id_size = 62;
using TagId = FixedBytes<max_id_size>;

}  // namespace uhfsim
