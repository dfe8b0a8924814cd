#include "core/drawing/def_parameters.h"

namespace leadline {

std::string DefParameters::wholeText() {
    std::size_t end = reader_.count();
    while (end > next_ + 1 && parseInteger(reader_.raw(end - 1)))
        --end;
    std::string whole = text();
    while (next_ < end)
        whole += ',' + text();
    return whole;
}

std::optional<std::size_t> DefParameters::firstUnread() const {
    for (std::size_t ahead = 0; ahead < remaining(); ++ahead) {
        if (!peek(ahead).empty())
            return next_ + ahead + 1;
    }
    return std::nullopt;
}

std::string DefParameters::name() {
    auto result = optionalName();
    if (result.empty())
        reject("a name");
    return result;
}

std::optional<double> DefParameters::optionalReal() {
    const auto word = take();
    if (word.empty())
        return std::nullopt;
    const auto value = parseReal(word);
    if (!value)
        reject("a number");
    return value;
}

double DefParameters::within(NumberRange range, std::optional<double> fallback) {
    const auto written = optionalReal();
    if (!written && fallback)
        return *fallback;
    if (!written)
        reject("a number");
    if (!range.holds(*written))
        reject(range.description());
    return *written;
}

std::optional<std::int64_t> DefParameters::optionalInteger() {
    // Lua has only reals, and prints the large ones with an exponent.
    const auto value = optionalReal();
    if (!value)
        return std::nullopt;
    return std::llround(std::clamp(*value, -1e18, 1e18));
}

bool DefParameters::boolean(bool fallback) {
    const auto word = take();
    const auto value = word.empty() ? fallback : parseBoolean(lowerCase(word));
    if (!value)
        reject("true or false");
    return *value;
}

bool DefParameters::isSecondOf(std::string_view first, std::string_view second) {
    const auto word = take();
    if (equalsIgnoringCase(word, second))
        return true;
    if (!word.empty() && !equalsIgnoringCase(word, first))
        reject(std::string(first) + " or " + std::string(second));
    return false;
}

void DefParameters::reject(const std::string& expected) const {
    throw BadCommand("parameter " + std::to_string(next_) + " must be " + expected);
}

} // namespace leadline
