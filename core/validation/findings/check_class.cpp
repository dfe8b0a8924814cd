#include "core/validation/findings/check_class.h"

#include "core/base/files.h"
#include "core/base/text.h"

#include <algorithm>

namespace leadline {

std::string_view toString(CheckClass rank) {
    return rank == CheckClass::Critical ? "critical" : toString(severityOf(rank));
}

std::optional<CheckClass> parseCheckClass(std::string_view text) {
    using enum CheckClass;
    for (const CheckClass rank : {Note, Warning, Error, Critical}) {
        if (text == toString(rank))
            return rank;
    }
    return std::nullopt;
}

Severity severityOf(CheckClass rank) {
    return rank == CheckClass::Note      ? Severity::Note
           : rank == CheckClass::Warning ? Severity::Warning
                                         : Severity::Error;
}

CheckClass classOf(Severity severity) {
    return severity == Severity::Note      ? CheckClass::Note
           : severity == Severity::Warning ? CheckClass::Warning
                                           : CheckClass::Error;
}

const std::map<std::string, CheckClass, std::less<>>& officialChecks() {
    static const auto checks = [] {
        std::map<std::string, CheckClass, std::less<>> classes;
        const std::string text = decodeText(openBuiltIn("checks")->read("s158.txt"));
        for (const std::string_view line : split(text, '\n')) {
            const auto words = identifiersIn(line);
            const auto rank = words.size() > 2 && words[0] != "#" ? parseCheckClass(words[1]) : std::nullopt;
            for (std::size_t index = 2; rank && index < words.size(); ++index)
                classes.emplace(words[0] + words[index], *rank);
        }
        return classes;
    }();
    return checks;
}

std::vector<std::string> identifiersIn(std::string_view list) {
    std::vector<std::string> words;
    for (const std::string_view word : split(list, ' ')) {
        if (!word.empty())
            words.emplace_back(word);
    }
    return words;
}

} // namespace leadline
