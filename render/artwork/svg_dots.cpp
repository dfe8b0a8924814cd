#include "render/artwork/svg_dots.h"

#include "core/base/text.h"
#include "core/geo/primitives.h"

#include <charconv>

namespace leadline {
namespace {

constexpr std::string_view svgSeparators = " ,\t\n\r";

/// Follows the pen through path data.
class PathWalker {
public:
    explicit PathWalker(std::string_view path) : path_(path) {}

    /// Where each subpath ends that draws, but never leaves its first point.
    std::vector<std::size_t> endsOfDots() {
        for (char command = 0; skipSeparators();) {
            const std::size_t start = at_;
            if (const char next = path_[at_]; (next | 0x20) >= 'a' && (next | 0x20) <= 'z')
                command = path_[at_++];
            else if ((command | 0x20) == 'm') // further pairs are lines
                command = command == 'm' ? 'l' : 'L';
            else if ((command | 0x20) == 'z')
                return ends_;
            if ((command | 0x20) == 'm')
                endSubpath(start);
            if (!follow(command))
                return ends_;
        }
        endSubpath(path_.size());
        return ends_;
    }

private:
    bool skipSeparators() {
        return (at_ = std::min(path_.find_first_not_of(svgSeparators, at_), path_.size())) < path_.size();
    }

    void endSubpath(std::size_t end) {
        if (hasDrawn_ && !hasMoved_)
            ends_.push_back(end);
        hasDrawn_ = hasMoved_ = false;
    }

    bool follow(char command) {
        // For each command, its numbers: a coordinate (x, y), a flag of one digit (f), or another (n).
        constexpr std::string_view commands = "mlthvcsqaz";
        constexpr std::array<std::string_view, 10> forms{"xy",     "xy",   "xy",   "x",       "y",
                                                         "xyxyxy", "xyxy", "xyxy", "nnnffxy", ""};
        const std::size_t index = commands.find(static_cast<char>(command | 0x20));
        if (index == std::string_view::npos)
            return false;
        const Point origin = command >= 'a' ? pen_ : Point{};
        for (const char kind : forms[index]) {
            if (!skipSeparators())
                return false;
            at_ += path_[at_] == '+' ? 1 : 0;
            double value = 0;
            const char* last = path_.data() + (kind == 'f' ? std::min(at_ + 1, path_.size()) : path_.size());
            const auto [end, error] = std::from_chars(path_.data() + at_, last, value);
            if (error != std::errc())
                return false;
            at_ = static_cast<std::size_t>(end - path_.data());
            pen_ = {kind == 'x' ? origin.x + value : pen_.x, kind == 'y' ? origin.y + value : pen_.y};
            hasMoved_ = hasMoved_ || (index > 0 && pen_ != first_);
        }
        hasDrawn_ = index > 0;
        if (index == 0)
            first_ = pen_;
        else if (forms[index].empty())
            pen_ = first_;
        return true;
    }

    std::string_view path_;
    std::size_t at_ = 0;
    Point pen_, first_;
    bool hasDrawn_ = false;
    bool hasMoved_ = false;
    std::vector<std::size_t> ends_;
};

} // namespace

std::string withLengthForDots(std::string_view path, double length) {
    std::string result;
    std::size_t copied = 0;
    for (const std::size_t end : PathWalker(path).endsOfDots()) {
        result.append(path.substr(copied, end - copied)).append(" l " + formatReal(length, 12) + " 0 ");
        copied = end;
    }
    return result.append(path.substr(copied));
}

std::string withLengthForDotDashes(std::string_view dashes, double length) {
    std::string spaced(dashes);
    std::ranges::replace_if(
        spaced, [](char c) { return svgSeparators.find(c) != std::string_view::npos; }, ' ');
    auto words = split(spaced, ' ');
    std::erase(words, "");
    const auto isZero = [](std::string_view word) { return parseReal(word) == 0.0; };
    if (std::ranges::all_of(words, isZero)) // which means a solid line
        return "none";
    std::vector<std::string> lengths;
    lengths.reserve(words.size());
    for (const std::string_view word : words)
        lengths.push_back(isZero(word) ? formatReal(length, 12) : std::string(word));
    return join(lengths, ",");
}

} // namespace leadline
