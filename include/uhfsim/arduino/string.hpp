#pragma once

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <cstring>
#include <uhfsim/arduino/numbers.hpp>

namespace uhfsim {
namespace wiring {

// What F("text") points to.
class FlashText;

// NOLINTBEGIN(readability-identifier-naming): sketches know these by their names.
class String {
public:
    String(const char* text = "") : text_(text != nullptr ? text : "") {}
    String(const FlashText* text) : String(reinterpret_cast<const char*>(text)) {}
    explicit String(char character) : text_(character != 0 ? 1 : 0, character) {}
    template <typename Number, typename = IfWhole<Number>>
    explicit String(Number number, unsigned char base = 10)
        : text_(whole_text(number, base, 'a')) {}
    explicit String(double number, unsigned char decimals = 2)
        : text_(padded_real(number, decimals + 2, decimals)) {}

    template <typename Number,
              typename = typename std::enable_if<std::is_arithmetic<Number>::value>::type>
    String& operator=(Number number) {
        return *this = String(number);
    }

    explicit operator bool() const { return true; }
    unsigned length() const { return static_cast<unsigned>(text_.size()); }
    bool isEmpty() const { return text_.empty(); }
    const char* c_str() const { return text_.c_str(); }
    char* begin() { return &text_[0]; }
    char* end() { return begin() + text_.size(); }
    const char* begin() const { return c_str(); }
    const char* end() const { return c_str() + text_.size(); }
    bool reserve(unsigned /*size*/) { return true; }

    bool concat(const String& more) { return append(more.text_); }
    bool concat(char character) { return append(std::string(1, character)); }
    bool concat(double number) { return concat(String(number)); }
    template <typename Number, typename = IfWhole<Number>>
    bool concat(Number number) {
        return concat(String(number));
    }
    template <typename More>
    auto operator+=(More more) -> decltype(concat(more), *this) {
        concat(more);
        return *this;
    }

    int compareTo(const String& other) const {
        std::size_t index = 0;
        while (c_str()[index] != 0 && c_str()[index] == other.c_str()[index]) {
            ++index;
        }
        return static_cast<unsigned char>(c_str()[index]) -
               static_cast<unsigned char>(other.c_str()[index]);
    }
    bool equals(const String& other) const { return text_ == other.text_; }
    bool equalsIgnoreCase(String other) const {
        String own = *this;
        own.toLowerCase();
        other.toLowerCase();
        return own.equals(other);
    }
    bool startsWith(const String& start, unsigned offset = 0) const {
        return offset <= length() && text_.compare(offset, start.length(), start.text_) == 0;
    }
    bool endsWith(const String& last) const {
        return last.length() <= length() && startsWith(last, length() - last.length());
    }

    // Past the end there are zeros, which cannot be changed.
    char charAt(unsigned index) const { return index < length() ? text_[index] : '\0'; }
    void setCharAt(unsigned index, char character) { (*this)[index] = character; }
    char operator[](unsigned index) const { return charAt(index); }
    char& operator[](unsigned index) { return index < length() ? text_[index] : (past_end_ = 0); }

    // These two always end `buffer` with a zero.
    void toCharArray(char* buffer, unsigned size, unsigned from = 0) const {
        if (size > 0) {
            buffer[text_.copy(buffer, size - 1, (std::min)(from, length()))] = 0;
        }
    }
    void getBytes(unsigned char* buffer, unsigned size, unsigned from = 0) const {
        toCharArray(reinterpret_cast<char*>(buffer), size, from);
    }

    // These give -1 if they find nothing.
    int indexOf(char wanted, unsigned from = 0) const { return indexOf(String(wanted), from); }
    int indexOf(const String& wanted, unsigned from = 0) const {
        return from < length() ? static_cast<int>(text_.find(wanted.text_, from)) : -1;
    }
    int lastIndexOf(char wanted) const { return lastIndexOf(wanted, length() - 1); }
    int lastIndexOf(char wanted, unsigned from) const {
        return from < length() ? static_cast<int>(text_.rfind(wanted, from)) : -1;
    }
    int lastIndexOf(const String& wanted, unsigned from = ~0U) const {
        return wanted.isEmpty() ? -1 : static_cast<int>(text_.rfind(wanted.text_, from));
    }

    String substring(unsigned from) const { return substring(from, (std::max)(from, length())); }
    // The two ends may be given in either order.
    String substring(unsigned from, unsigned to) const {
        const unsigned first = (std::min)((std::min)(from, to), length());
        String part;
        part.text_ = text_.substr(first, (std::max)(from, to) - first);
        return part;
    }

    void replace(char old, char with) { std::replace(text_.begin(), text_.end(), old, with); }
    void replace(const String& old, const String& with) {
        std::size_t found = old.isEmpty() ? std::string::npos : text_.find(old.text_);
        for (; found != std::string::npos; found = text_.find(old.text_, found + with.length())) {
            text_.replace(found, old.length(), with.text_);
        }
    }
    void remove(unsigned from, unsigned count = ~0U) {
        text_.erase((std::min)(from, length()), count);
    }
    void toLowerCase() { change_each(std::tolower); }
    void toUpperCase() { change_each(std::toupper); }
    void trim() {
        const char* const spaces = " \t\n\v\f\r";
        text_.erase(text_.find_last_not_of(spaces) + 1);
        text_.erase(0, text_.find_first_not_of(spaces));
    }

    long toInt() const { return std::strtol(c_str(), nullptr, 10); }
    double toDouble() const {
        // A board's C library reads no hex here.
        return std::strtod(text_.substr(0, text_.find_first_of("xX")).c_str(), nullptr);
    }
    float toFloat() const { return static_cast<float>(toDouble()); }

private:
    bool append(const std::string& more) {
        text_ += more;
        return true;
    }

    void change_each(int (*change)(int)) {
        for (char& character : text_) {
            character = static_cast<char>(change(static_cast<unsigned char>(character)));
        }
    }

    std::string text_;
    char past_end_ = 0;
};
// NOLINTEND(readability-identifier-naming)

template <typename More>
auto operator+(String text, More more) -> decltype(text.concat(more), String()) {
    text.concat(more);
    return text;
}

template <typename Start, typename = typename std::enable_if<std::is_scalar<Start>::value>::type>
String operator+(Start start, const String& more) {
    return String(start) + more;
}

inline bool operator==(const String& left, const String& right) {
    return left.equals(right);
}

inline bool operator!=(const String& left, const String& right) {
    return !left.equals(right);
}

inline bool operator<(const String& left, const String& right) {
    return left.compareTo(right) < 0;
}

inline bool operator>(const String& left, const String& right) {
    return left.compareTo(right) > 0;
}

inline bool operator<=(const String& left, const String& right) {
    return left.compareTo(right) <= 0;
}

inline bool operator>=(const String& left, const String& right) {
    return left.compareTo(right) >= 0;
}

}  // namespace wiring
}  // namespace uhfsim
