#include "render/paint/stroke_coverage.h"

namespace leadline {
namespace {

float unitClamped(float value) {
    return std::min(std::max(value, 0.0F), 1.0F);
}

/// The pixels whose centres lie between two coordinates, within 0 to `count`; the last is excluded.
std::pair<int, int> pixelsBetween(float from, float to, int count) {
    const auto limit = static_cast<float>(count);
    return {static_cast<int>(std::min(std::max(from + 0.5F, 0.0F), limit)),
            static_cast<int>(std::min(std::max(to + 0.5F, 0.0F), limit))};
}

} // namespace

StrokeCoverage::StrokeCoverage(int width, int height)
    : width_(width), height_(height), coverage_(static_cast<std::size_t>(width) * height),
      touched_(std::make_unique_for_overwrite<std::uint32_t[]>(coverage_.size() + 1)) {}

inline void StrokeCoverage::cover(std::uint32_t pixel, float part) {
    const auto value = static_cast<std::uint8_t>(part * strength_);
    const std::uint8_t before = coverage_[pixel];
    touched_[touchedCount_] = pixel; // kept only if it is new, which costs less than a branch
    touchedCount_ += (before == 0) & (value != 0);
    coverage_[pixel] = std::max(before, value);
}

void StrokeCoverage::add(Points line, double width, CapStyle cap, JoinStyle join) {
    const double half = std::max(width, 1.0) / 2;
    reach_ = static_cast<float>(half + 0.5);
    strength_ = static_cast<float>(std::min(width, 1.0) * 255.5);
    while (line.size() > 1 && line[line.size() - 2] == line.back())
        line = line.first(line.size() - 1);
    const bool isClosed = line.size() > 2 && line.front() == line.back();
    const bool hasFlatEnds = !isClosed && cap != CapStyle::Round;
    const double capLength = hasFlatEnds && cap == CapStyle::Square ? width / 2 : 0;
    const double margin = half * StrokeOp::mitreLimit + 1;
    std::optional<Point> before;
    if (isClosed)
        before = line.back() - line[line.size() - 2];
    for (std::size_t i = 1; i < line.size(); ++i) {
        const Point run = line[i] - line[i - 1];
        if (run == Point{})
            continue;
        if (std::max(line[i].y, line[i - 1].y) > -margin && std::min(line[i].y, line[i - 1].y) < height_ + margin) {
            const double length = run.length();
            const Point direction = run * (1 / length);
            const Ends ends{hasFlatEnds && !before, hasFlatEnds && i + 1 == line.size()};
            const double lead = ends.isStartFlat ? capLength : 0;
            addSegment(line[i - 1] - direction * lead, direction, length + lead + (ends.isEndFlat ? capLength : 0),
                       ends);
            if (before && join == JoinStyle::Miter)
                addMitre(line[i - 1], *before * (1 / before->length()), direction);
        }
        before = run;
    }
}

void StrokeCoverage::addSegment(Point from, Point direction, double length, Ends ends) {
    const auto x0 = static_cast<float>(from.x);
    const auto y0 = static_cast<float>(from.y);
    const auto ux = static_cast<float>(direction.x);
    const auto uy = static_cast<float>(direction.y);
    const auto span = static_cast<float>(length);
    const float reach = reach_;
    const float margin = ends.isStartFlat || ends.isEndFlat ? reach + 0.5F : reach;
    const float left = std::min(x0, x0 + ux * span) - margin;
    const float right = std::max(x0, x0 + ux * span) + margin;
    const bool isLevel = std::abs(uy) < 1e-4F;
    const float slope = isLevel ? 0 : ux / uy;
    const float halfRow = isLevel ? 1e9F : reach / std::abs(uy);
    // A flat end is a round one that lies infinitely far off, and a straight cut.
    constexpr float far = 1e9F;
    const float roundFrom = ends.isStartFlat ? -far : 0;
    const float roundTo = ends.isEndFlat ? far : span;
    const float cutFrom = ends.isStartFlat ? -0.5F : -far;
    const float cutTo = ends.isEndFlat ? span + 0.5F : far;

    const auto [firstRow, endRow] =
        pixelsBetween(std::min(y0, y0 + uy * span) - margin, std::max(y0, y0 + uy * span) + margin, height_);
    for (int y = firstRow; y < endRow; ++y) {
        const float dy = static_cast<float>(y) + 0.5F - y0;
        const float middle = x0 + dy * slope;
        const auto [first, end] =
            pixelsBetween(std::max(left, middle - halfRow), std::min(right, middle + halfRow), width_);
        for (int x = first; x < end; ++x) {
            const float dx = static_cast<float>(x) + 0.5F - x0;
            const float along = dx * ux + dy * uy;
            const float across = dx * uy - dy * ux;
            const float beyond = std::max(std::max(roundFrom - along, along - roundTo), 0.0F);
            const float cut = std::max(unitClamped(along - cutFrom) + unitClamped(cutTo - along) - 1, 0.0F);
            cover(static_cast<std::uint32_t>(y * width_ + x),
                  unitClamped(reach - std::sqrt(across * across + beyond * beyond)) * cut);
        }
    }
}

void StrokeCoverage::addMitre(Point corner, Point before, Point after) {
    constexpr double leastVisibleTip = 0.3;
    const double half = reach_ - 0.5;
    const double squaredCosine = (1 + before.dot(after)) / 2; // of half the turn
    if (squaredCosine * StrokeOp::mitreLimit * StrokeOp::mitreLimit < 1 ||
        squaredCosine * (half + leastVisibleTip) * (half + leastVisibleTip) > half * half)
        return;
    const double outward = before.cross(after) > 0 ? -1 : 1;
    const Point sideBefore = Point{-before.y, before.x} * outward;
    const Point sideAfter = Point{-after.y, after.x} * outward;
    const auto tip = static_cast<float>(half / std::sqrt(squaredCosine) + 0.5);
    const auto [firstRow, endRow] =
        pixelsBetween(static_cast<float>(corner.y) - tip, static_cast<float>(corner.y) + tip, height_);
    const auto [first, end] =
        pixelsBetween(static_cast<float>(corner.x) - tip, static_cast<float>(corner.x) + tip, width_);
    for (int y = firstRow; y < endRow; ++y) {
        for (int x = first; x < end; ++x) {
            const Point away = Point{x + 0.5, y + 0.5} - corner;
            // Near a sharp tip both sides cross the same pixel.
            const float part = unitClamped(reach_ - static_cast<float>(away.dot(sideBefore))) +
                               unitClamped(reach_ - static_cast<float>(away.dot(sideAfter))) - 1;
            if (away.dot(before) >= 0 && away.dot(after) <= 0 && part > 0)
                cover(static_cast<std::uint32_t>(y * width_ + x), part);
        }
    }
}

} // namespace leadline
