#include "core/drawing/def.h"

#include "core/base/text.h"

namespace leadline {
namespace {

constexpr std::string_view specialCharacters = ";:,&";
constexpr std::string_view escapeLetters = "scma";

/// Removes the text up to the first separator, and the separator, from `text`.
std::string_view takeUntil(std::string_view& text, char separator) {
    const auto end = text.find(separator);
    const auto taken = text.substr(0, end);
    text.remove_prefix(end == std::string_view::npos ? text.size() : end + 1);
    return taken;
}

} // namespace

std::string encodedDef(std::string_view text) {
    std::string result;
    for (const char character : text) {
        if (const auto index = specialCharacters.find(character); index != std::string_view::npos)
            result += {'&', escapeLetters[index]};
        else
            result += character;
    }
    return result;
}

std::string decodedDef(std::string_view text) {
    std::string result;
    for (auto mark = text.find('&'); mark != std::string_view::npos; mark = text.find('&')) {
        const auto index = mark + 1 < text.size() ? escapeLetters.find(text[mark + 1]) : std::string_view::npos;
        const bool isEscape = index != std::string_view::npos;
        result += text.substr(0, mark);
        result += isEscape ? specialCharacters[index] : '&';
        text.remove_prefix(mark + (isEscape ? 2 : 1));
    }
    result += text;
    return result;
}

bool DefReader::next() {
    while (!rest_.empty()) {
        element_ = takeUntil(rest_, ';');
        parameterList_ = element_;
        item_ = trimmed(takeUntil(parameterList_, ':'));
        if (item_.empty() && parameterList_.empty())
            continue;
        parameters_.clear();
        for (auto list = parameterList_; !list.empty();)
            parameters_.push_back(takeUntil(list, ','));
        if (parameterList_.ends_with(','))
            parameters_.emplace_back();
        return true;
    }
    return false;
}

} // namespace leadline
