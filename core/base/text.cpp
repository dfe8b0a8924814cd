#include "core/base/text.h"

#include <QStringDecoder>
#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace leadline {
namespace {

char lowerAscii(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

template <typename Number>
std::optional<Number> parseNumber(std::string_view text) {
    text = trimmed(text);
    if (text.size() > 1 && text[0] == '+' && text[1] != '-')
        text.remove_prefix(1);
    Number value{};
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    return error == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

/// The length of the valid sequence at the start, or 0.
std::size_t utf8SequenceLength(std::string_view bytes) {
    const auto at = [&](std::size_t i) { return static_cast<unsigned char>(bytes[i]); };
    const unsigned lead = at(0);
    if (lead < 0x80)
        return 1;
    const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || bytes.size() < length)
        return 0;
    for (std::size_t i = 1; i < length; ++i) {
        if ((at(i) & 0xC0) != 0x80)
            return 0;
    }
    const bool isOverlong = (lead == 0xE0 && at(1) < 0xA0) || (lead == 0xF0 && at(1) < 0x90);
    const bool isOutOfRange = (lead == 0xED && at(1) >= 0xA0) || (lead == 0xF4 && at(1) >= 0x90);
    return isOverlong || isOutOfRange ? 0 : length;
}

std::string fromWindows1252(std::string_view bytes) {
    static constexpr std::u16string_view upperControls = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    QString text = QString::fromLatin1(bytes.data(), static_cast<qsizetype>(bytes.size()));
    for (QChar& c : text) {
        if (c.unicode() >= 0x80 && c.unicode() < 0xA0)
            c = upperControls[c.unicode() - 0x80];
    }
    return text.toStdString();
}

std::optional<QStringConverter::Encoding> wideEncodingOf(std::string_view bytes) {
    const auto marked = QStringConverter::encodingForData(QByteArrayView(bytes.data(), bytes.size()));
    if (marked)
        return *marked == QStringConverter::Utf8 ? std::nullopt : marked;
    // Without a mark, UTF-16 shows in the zero halves of the ASCII that every format here starts with.
    if (bytes.size() >= 4 && bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0)
        return QStringConverter::Utf16LE;
    if (bytes.size() >= 4 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0)
        return QStringConverter::Utf16BE;
    return std::nullopt;
}

void unifyLineEnds(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos)
        return;
    for (std::size_t from = kept; from < text.size();) {
        const std::size_t next = std::min(text.find('\r', from + 1), text.size());
        if (from + 1 == text.size() || text[from + 1] != '\n')
            text[kept++] = '\n';
        std::char_traits<char>::move(text.data() + kept, text.data() + from + 1, next - from - 1);
        kept += next - from - 1;
        from = next;
    }
    text.resize(kept);
}

} // namespace

std::string_view trimmed(std::string_view text) {
    const auto isBlank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
    while (!text.empty() && isBlank(text.front()))
        text.remove_prefix(1);
    while (!text.empty() && isBlank(text.back()))
        text.remove_suffix(1);
    return text;
}

std::string lowerCase(std::string_view text) {
    std::string result(text);
    std::transform(result.begin(), result.end(), result.begin(), lowerAscii);
    return result;
}

bool equalsIgnoringCase(std::string_view a, std::string_view b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](char x, char y) { return lowerAscii(x) == lowerAscii(y); });
}

bool endsWithIgnoringCase(std::string_view text, std::string_view ending) {
    return text.size() >= ending.size() && equalsIgnoringCase(text.substr(text.size() - ending.size()), ending);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos; text.remove_prefix(end + 1))
        parts.push_back(text.substr(0, end));
    parts.push_back(text);
    return parts;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
    std::string result;
    for (const auto& part : parts)
        result.append(&part == parts.data() ? "" : separator).append(part);
    return result;
}

std::optional<double> parseReal(std::string_view text) {
    const auto value = parseNumber<double>(text);
    return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<std::int64_t> parseInteger(std::string_view text) {
    return parseNumber<std::int64_t>(text);
}

std::optional<bool> parseBoolean(std::string_view text) {
    text = trimmed(text);
    if (text == "1" || equalsIgnoringCase(text, "true"))
        return true;
    if (text == "0" || equalsIgnoringCase(text, "false"))
        return false;
    return std::nullopt;
}

std::string formatReal(double value, int decimals) {
    std::array<char, 400> buffer; // the largest double has 309 digits
    char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, std::chars_format::fixed,
                              std::clamp(decimals, 0, 40))
                    .ptr;
    std::string_view text(buffer.data(), end);
    if (text.find('.') != std::string_view::npos) {
        text = text.substr(0, text.find_last_not_of('0') + 1);
        if (text.back() == '.')
            text.remove_suffix(1);
    }
    return text == "-0" ? "0" : std::string(text);
}

bool isValidUtf8(std::string_view bytes) {
    constexpr std::size_t block = 32;
    while (!bytes.empty()) {
        unsigned char highBits = bytes.size() >= block ? 0 : 0x80;
        if (highBits == 0) {
            for (std::size_t i = 0; i < block; ++i)
                highBits |= static_cast<unsigned char>(bytes[i]);
        }
        const std::size_t length = highBits < 0x80 ? block : utf8SequenceLength(bytes);
        if (length == 0)
            return false;
        bytes.remove_prefix(length);
    }
    return true;
}

std::string repairedUtf8(std::string_view bytes) {
    std::string result;
    result.reserve(bytes.size());
    while (!bytes.empty()) {
        const std::size_t length = utf8SequenceLength(bytes);
        result += length == 0 ? "\xEF\xBF\xBD" : bytes.substr(0, length);
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return result;
}

std::string decodeText(std::string_view bytes) {
    std::string text;
    if (const auto encoding = wideEncodingOf(bytes)) {
        text = QString(QStringDecoder(*encoding).decode(QByteArrayView(bytes.data(), bytes.size()))).toStdString();
    } else {
        const bool isMarked = bytes.starts_with("\xEF\xBB\xBF");
        bytes.remove_prefix(isMarked ? 3 : 0);
        text = isValidUtf8(bytes) ? std::string(bytes) : isMarked ? repairedUtf8(bytes) : fromWindows1252(bytes);
    }
    unifyLineEnds(text);
    return text;
}

std::string escapedMarkup(std::string_view text) {
    std::string result;
    for (const char c : repairedUtf8(text)) {
        switch (c) {
        case '&':
            result += "&amp;";
            break;
        case '<':
            result += "&lt;";
            break;
        case '>':
            result += "&gt;";
            break;
        case '"':
            result += "&quot;";
            break;
        case '\'':
            result += "&#39;";
            break;
        default: // XML has no way to write the other control characters
            result += static_cast<unsigned char>(c) < ' ' && c != '\n' && c != '\t' ? ' ' : c;
        }
    }
    return result;
}

} // namespace leadline
