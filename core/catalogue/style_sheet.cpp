#include "core/catalogue/style_sheet.h"

#include "core/base/text.h"

#include <algorithm>
#include <tuple>

namespace leadline {
namespace {

constexpr auto nowhere = std::string_view::npos;
constexpr std::string_view cssBlanks = " \t\n\r\f";

/// Blanks out comments, keeping line ends. Returns where one starts that never ends, if one does.
std::size_t blankComments(std::string& text) {
    for (auto start = text.find("/*"); start != nowhere; start = text.find("/*", start)) {
        const auto close = text.find("*/", start + 2);
        const auto end = close == nowhere ? text.size() : close + 2;
        std::replace_if(
            text.data() + start, text.data() + end, [](char c) { return c != '\n'; }, ' ');
        if (close == nowhere)
            return start;
    }
    return nowhere;
}

std::size_t closingBrace(std::string_view text, std::size_t open) {
    std::size_t depth = 0;
    for (auto at = open; at != nowhere; at = text.find_first_of("{}", at + 1)) {
        if (text[at] == '{')
            ++depth;
        else if (--depth == 0)
            return at;
    }
    return nowhere;
}

bool isCssName(std::string_view name) {
    return !name.empty() && std::ranges::all_of(name, [](unsigned char c) {
        return c >= 0x80 || c == '-' || c == '_' || (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
    });
}

std::optional<StyleSheet::Rule> parseSelector(std::string_view selector) {
    StyleSheet::Rule rule;
    auto mark = selector.find_first_of(".#");
    const auto element = selector.substr(0, mark);
    if (isCssName(element))
        rule.element = element;
    else if (selector.empty() || !(element.empty() || element == "*"))
        return std::nullopt;
    while (mark != nowhere) {
        const auto next = selector.find_first_of(".#", mark + 1);
        const auto name = selector.substr(0, next).substr(mark + 1);
        if (!isCssName(name))
            return std::nullopt;
        if (selector[mark] == '#')
            rule.id = name;
        else
            rule.classes.emplace_back(name);
        mark = next;
    }
    return rule;
}

std::optional<StyleSheet::Declaration> parseDeclaration(std::string_view text) {
    const auto colon = text.find(':');
    if (colon == nowhere)
        return std::nullopt;
    const auto property = trimmed(text.substr(0, colon));
    auto value = trimmed(text.substr(colon + 1));
    if (endsWithIgnoringCase(value, "!important"))
        value = trimmed(value.substr(0, value.rfind('!')));
    if (!isCssName(property) || value.empty())
        return std::nullopt;
    return StyleSheet::Declaration{lowerCase(property), std::string(value), {}};
}

std::vector<std::string_view> classNamesIn(std::string_view classes) {
    std::vector<std::string_view> names;
    for (auto start = classes.find_first_not_of(cssBlanks); start != nowhere;) {
        const auto end = classes.find_first_of(cssBlanks, start);
        names.push_back(classes.substr(start, end - start));
        start = classes.find_first_not_of(cssBlanks, end);
    }
    return names;
}

} // namespace

StyleSheet::StyleSheet(std::string_view bytes, const std::string& file, Diagnostics& diagnostics) {
    std::string decoded = decodeText(bytes);
    const auto openComment = blankComments(decoded);
    const std::string_view text = decoded;

    int line = 1;
    std::size_t counted = 0;
    const auto advanceTo = [&](std::size_t position) {
        line += static_cast<int>(std::ranges::count(text.substr(counted, position - counted), '\n'));
        counted = position;
    };
    const auto report = [&](Severity severity, const std::string& message) {
        diagnostics.push_back({severity, file, "line " + std::to_string(line), message, {}});
    };

    std::size_t end = 0;
    for (auto start = text.find_first_not_of(cssBlanks); start != nowhere;
         start = text.find_first_not_of(cssBlanks, end + 1)) {
        advanceTo(start);
        const auto open = text.find_first_of("{};", start);
        const auto head = trimmed(text.substr(start, open - start));
        if (open == nowhere || text[open] != '{') {
            if (!head.starts_with('@') && (open != start || text[open] != ';'))
                report(Severity::Error, "a rule needs a selector and an opening brace");
            else if (!head.empty() && !head.starts_with("@charset"))
                report(Severity::Warning, "at-rules are not supported");
            end = std::min(open, text.size());
            continue;
        }
        if (head.starts_with('@')) {
            report(Severity::Warning, "at-rules are not supported");
            end = std::min(closingBrace(text, open), text.size());
            continue;
        }
        end = std::min(text.find('}', open), text.size());
        const auto body = text.substr(open + 1, end - open - 1);
        if (end == text.size() || body.find('{') != nowhere) {
            report(Severity::Error, "the rule has no closing brace");
            continue;
        }
        std::vector<Declaration> declarations;
        for (const auto part : split(body, ';')) {
            if (auto declaration = parseDeclaration(part))
                declarations.push_back(std::move(*declaration));
            else if (!trimmed(part).empty())
                report(Severity::Error, "'" + std::string(trimmed(part)) + "' is not of the form property: value");
        }
        for (const auto selector : split(head, ',')) {
            auto rule = parseSelector(trimmed(selector));
            if (!rule) {
                report(Severity::Warning, "the selector '" + std::string(trimmed(selector)) + "' is not supported");
                continue;
            }
            rule->line = line;
            rule->declarations = declarations;
            for (auto& declaration : rule->declarations)
                declaration.fromClass = rule->classes.empty() ? std::string() : rule->classes.back();
            rules_.push_back(std::move(*rule));
        }
    }
    if (openComment != nowhere) {
        advanceTo(openComment);
        report(Severity::Error, "the comment never ends");
    }
}

std::vector<StyleSheet::Declaration> StyleSheet::declarationsFor(std::string_view element, std::string_view id,
                                                                 std::string_view classes) const {
    const auto names = classNamesIn(classes);
    const auto hasClass = [&](std::string_view name) { return std::ranges::find(names, name) != names.end(); };
    std::vector<const Rule*> matches;
    for (const auto& rule : rules_) {
        if ((rule.element.empty() || rule.element == element) && (rule.id.empty() || rule.id == id) &&
            std::ranges::all_of(rule.classes, hasClass))
            matches.push_back(&rule);
    }
    std::ranges::sort(matches, {}, [](const Rule* rule) {
        return std::tuple(!rule->id.empty(), rule->classes.size(), !rule->element.empty(), rule);
    });
    std::vector<Declaration> result;
    for (const Rule* rule : matches)
        result.insert(result.end(), rule->declarations.begin(), rule->declarations.end());
    return result;
}

std::vector<StyleSheet::Declaration> StyleSheet::parseDeclarations(std::string_view text) {
    std::string plain(text);
    blankComments(plain);
    std::vector<Declaration> result;
    for (const auto part : split(plain, ';')) {
        if (auto declaration = parseDeclaration(part))
            result.push_back(std::move(*declaration));
    }
    return result;
}

} // namespace leadline
