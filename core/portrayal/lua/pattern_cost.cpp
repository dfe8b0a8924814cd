#include "core/portrayal/lua/pattern_cost.h"

#include <array>
#include <cctype>
#include <optional>

namespace leadline {
namespace {

constexpr std::int64_t patternStepLimit = 50'000'000;
constexpr int patternDepthLimit = 190;

bool isInClass(unsigned char c, unsigned char name) {
    constexpr std::string_view names = "acdglpsuwxz";
    constexpr std::array<int (*)(int), names.size()> tests{isalpha,
                                                           iscntrl,
                                                           isdigit,
                                                           isgraph,
                                                           islower,
                                                           ispunct,
                                                           isspace,
                                                           isupper,
                                                           isalnum,
                                                           isxdigit,
                                                           [](int value) -> int { return value == 0; }};
    const auto index = names.find(static_cast<char>(std::tolower(name)));
    if (index == std::string_view::npos)
        return c == name;
    return (tests[index](c) != 0) == (std::islower(name) != 0);
}

/// `set` is what stands between the brackets.
bool isInSet(unsigned char c, std::string_view set) {
    const bool isNegated = set.starts_with('^');
    const auto at = [&](std::size_t i) { return static_cast<unsigned char>(set[i]); };
    for (std::size_t i = isNegated ? 1 : 0; i < set.size(); ++i) {
        bool isHit = at(i) == c;
        if (set[i] == '%' && i + 1 < set.size()) {
            isHit = isInClass(c, at(++i));
        } else if (i + 2 < set.size() && set[i + 1] == '-') {
            isHit = at(i) <= c && c <= at(i + 2);
            i += 2;
        }
        if (isHit)
            return !isNegated;
    }
    return isNegated;
}

/// Follows the path of Lua's matcher, keeping only what decides that path.
class PatternDryRun {
public:
    using End = std::optional<std::size_t>;

    explicit PatternDryRun(std::string_view subject) : subject_(subject) {}

    bool isExhausted() const { return steps_ > patternStepLimit; }

    End match(std::size_t at, std::string_view pattern, int depth = 0) {
        if (depth > patternDepthLimit)
            steps_ = patternStepLimit;
        while (++steps_ <= patternStepLimit) {
            if (pattern.empty())
                return at;
            if (pattern == "$")
                return at == subject_.size() ? End(at) : End();
            if (pattern[0] == '(' || pattern[0] == ')')
                return matchCapture(at, pattern, depth);
            if (pattern.size() > 1 && pattern[0] == '%' &&
                std::string_view("bf0123456789").find(pattern[1]) != std::string_view::npos) {
                const End end = matchSpecial(at, pattern);
                if (!end)
                    return {};
                at = *end;
                continue;
            }
            const std::string_view item = takeItem(pattern);
            if (!pattern.empty() && std::string_view("?*+-").find(pattern[0]) != std::string_view::npos)
                return matchRepeated(at, item, pattern, depth);
            if (!accepts(item, at++))
                return {};
        }
        return {};
    }

private:
    struct Capture {
        std::size_t start = 0;
        End end;
    };

    std::string_view takeItem(std::string_view& pattern) {
        std::size_t length = pattern.starts_with('%') ? 2 : 1;
        if (pattern.starts_with('[')) {
            length = pattern.starts_with("[^") ? 2 : 1;
            do {
                length += length < pattern.size() && pattern[length] == '%' ? 2 : 1;
            } while (length < pattern.size() && pattern[length] != ']');
            ++length;
        }
        const std::string_view item = pattern.substr(0, length);
        pattern.remove_prefix(item.size());
        steps_ += static_cast<std::int64_t>(item.size());
        return item;
    }

    bool accepts(std::string_view item, std::size_t at) {
        steps_ += static_cast<std::int64_t>(item.size());
        return at < subject_.size() && !isExhausted() && isOf(item, subject_[at]);
    }

    static bool isOf(std::string_view item, char c) {
        if (item.size() < 2)
            return item == "." || item.starts_with(c);
        const auto byte = static_cast<unsigned char>(c);
        return item[0] == '%' ? isInClass(byte, static_cast<unsigned char>(item[1]))
                              : isInSet(byte, item.substr(1, item.size() - 2));
    }

    End matchRepeated(std::size_t at, std::string_view item, std::string_view pattern, int depth) {
        const char repeat = pattern[0];
        pattern.remove_prefix(1);
        if (repeat == '-') {
            do {
                if (const End end = match(at, pattern, depth + 1))
                    return end;
            } while (accepts(item, at++));
            return {};
        }
        std::size_t count = 0;
        while ((repeat != '?' || count == 0) && accepts(item, at + count))
            ++count;
        const std::size_t least = repeat == '+' ? 1 : 0;
        for (++count; count-- > least && !isExhausted();) {
            if (const End end = match(at + count, pattern, depth + 1))
                return end;
        }
        return {};
    }

    End matchCapture(std::size_t at, std::string_view pattern, int depth) {
        if (pattern[0] == '(') {
            if (captureCount_ == captures_.size())
                return at; // Lua stops here with an error
            captures_[captureCount_++] = {at, {}};
            const End end = match(at, pattern.substr(1), depth + 1);
            --captureCount_;
            return end;
        }
        for (std::size_t i = captureCount_; i-- > 0;) {
            if (!captures_[i].end) {
                captures_[i].end = at;
                const End end = match(at, pattern.substr(1), depth + 1);
                captures_[i].end.reset();
                return end;
            }
        }
        return at;
    }

    /// %b, %f and back references.
    End matchSpecial(std::size_t at, std::string_view& pattern) {
        const char kind = pattern[1];
        pattern.remove_prefix(2);
        if (kind == 'f') {
            const std::string_view set = takeItem(pattern);
            const bool isFrontier =
                !isOf(set, at == 0 ? '\0' : subject_[at - 1]) && isOf(set, at < subject_.size() ? subject_[at] : '\0');
            return isFrontier ? End(at) : End();
        }
        if (kind == 'b') {
            const std::string_view pair = pattern.substr(0, 2);
            pattern.remove_prefix(pair.size());
            if (pair.size() < 2 || !subject_.substr(at).starts_with(pair[0]))
                return {};
            for (int open = 1; ++at < subject_.size(); ++steps_) {
                open += subject_[at] == pair[1] ? -1 : subject_[at] == pair[0] ? 1 : 0;
                if (open == 0)
                    return at + 1;
            }
            return {};
        }
        const auto index = static_cast<std::size_t>(kind - '1');
        if (index >= captureCount_)
            return {};
        const Capture& capture = captures_[index];
        const auto text = subject_.substr(capture.start, capture.end.value_or(capture.start) - capture.start);
        steps_ += static_cast<std::int64_t>(text.size() / 8);
        return subject_.substr(at).starts_with(text) ? End(at + text.size()) : End();
    }

    std::string_view subject_;
    std::array<Capture, 32> captures_;
    std::size_t captureCount_ = 0;
    std::int64_t steps_ = 0;
};

double worstCaseSteps(std::string_view subject, std::string_view pattern, PatternUse use) {
    const auto length = static_cast<double>(subject.size() + 1);
    double steps = length * static_cast<double>(pattern.size());
    if (use == PatternUse::PlainText)
        return steps / 64; // compared with memcmp
    for (std::size_t i = 0; i < pattern.size(); ++i) {
        const char c = pattern[i];
        const bool scans = i > 0 && pattern[i - 1] == '%' && (c == 'b' || (c >= '1' && c <= '9'));
        if (c == '*' || c == '+' || c == '-' || scans)
            steps *= length;
        else if (c == '?' || c == '(')
            steps *= 2;
    }
    return pattern.size() > patternDepthLimit ? patternStepLimit : steps;
}

} // namespace

bool isAffordablePattern(std::string_view subject, std::string_view pattern, PatternUse use) {
    if (worstCaseSteps(subject, pattern, use) < patternStepLimit)
        return true;
    if (use == PatternUse::PlainText)
        return false;
    const bool isAnchored = use != PatternUse::Iteration && pattern.starts_with('^');
    pattern.remove_prefix(isAnchored ? 1 : 0);
    PatternDryRun dryRun(subject);
    for (std::size_t at = 0; at <= subject.size() && !dryRun.isExhausted();) {
        const auto end = dryRun.match(at, pattern);
        if (isAnchored || (end && use == PatternUse::FirstMatch))
            break;
        at = end && *end > at ? *end : at + 1;
    }
    return !dryRun.isExhausted();
}

} // namespace leadline
