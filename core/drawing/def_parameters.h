#pragma once

#include "core/drawing/def.h"
#include "core/drawing/keywords.h"
#include "core/drawing/number_range.h"

#include <stdexcept>

namespace leadline {

class BadCommand : public std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Reads the parameters of a drawing command from left to right. A parameter that is empty or absent
/// takes the fallback; without one, or if it is of the wrong kind, these throw BadCommand.
class DefParameters {
public:
    explicit DefParameters(const DefReader& reader) : reader_(reader) {}

    std::size_t remaining() const { return next_ < reader_.count() ? reader_.count() - next_ : 0; }
    std::string_view peek(std::size_t ahead = 0) const { return trimmed(reader_.raw(next_ + ahead)); }
    /// A text, with the parameters after it up to the last that is no whole number. Part 13 ends a text at a comma,
    /// but the published light descriptions hold commas that they do not escape.
    std::string wholeText();
    /// The number, from 1, of the first parameter that is given but has not been read.
    std::optional<std::size_t> firstUnread() const;
    void skipAll() { next_ = reader_.count(); }
    std::string text() { return reader_.text(next_++); }
    std::string optionalName() { return decodedDef(take()); }
    std::string name();
    /// Of any size: for what is compared, not drawn.
    std::optional<double> optionalReal();
    double within(NumberRange range, std::optional<double> fallback = {});
    double real(std::optional<double> fallback = {}) { return within(drawable::number, fallback); }
    double nonNegative(std::optional<double> fallback = {}) { return within(drawable::length, fallback); }
    std::optional<double> realIfGiven() { return peek().empty() ? optionalReal() : real(); }
    std::optional<std::int64_t> optionalInteger();
    bool boolean(bool fallback);
    /// Whether it is the second of two keywords; the first is the fallback.
    bool isSecondOf(std::string_view first, std::string_view second);
    Point point() { return {real(), real()}; }
    /// A token and its transparency.
    Colour colour() { return {name(), transparency()}; }
    double transparency() { return within(drawable::transparency, 0); }

    template <typename T>
    T keyword(std::optional<T> fallback = {}) {
        const auto word = take();
        const auto value = word.empty() ? fallback : parseKeyword<T>(word);
        if (!value)
            reject(acceptedKeywords<T>());
        return *value;
    }

    /// Blames the parameter that was read last.
    [[noreturn]] void reject(const std::string& expected) const;

private:
    std::string_view take() { return trimmed(reader_.raw(next_++)); }

    const DefReader& reader_;
    std::size_t next_ = 0;
};

} // namespace leadline
