#include "render/paint/stroke_coverage.h"

#include "render/paint/pixel_blend.h"

namespace leadline {
namespace {

float unitClamped(float value) {
    return std::min(std::max(value, 0.0F), 1.0F);
}

/// The pixels whose centres lie between two coordinates, within 0 to `count`; the last is excluded.
inline std::pair<int, int> pixelsBetween(float from, float to, int count) {
    const auto limit = static_cast<float>(count);
    return {static_cast<int>(std::min(std::max(from + 0.5F, 0.0F), limit)),
            static_cast<int>(std::min(std::max(to + 0.5F, 0.0F), limit))};
}

/// One segment's coverage, in terms of the distance along it and across it. A flat end is a round one that
/// lies infinitely far off, and a straight cut.
struct SegmentProfile {
    float ux, uy; // its direction
    float reach, strength;
    float roundFrom, roundTo;
    float cutFrom, cutTo;

    /// Raises four pixels, the first of which lies at (dx, dy) from the start, to their coverage.
    void cover(float dx, float dy, std::uint8_t* quad) const {
#ifdef LEADLINE_SSE2
        const auto all = [](float value) { return _mm_set1_ps(value); };
        const auto unit = [&](__m128 value) { return _mm_min_ps(_mm_max_ps(value, all(0)), all(1)); };
        const __m128 x = _mm_add_ps(all(dx), _mm_setr_ps(0, 1, 2, 3));
        const __m128 along = _mm_add_ps(_mm_mul_ps(x, all(ux)), all(dy * uy));
        const __m128 across = _mm_sub_ps(_mm_mul_ps(x, all(uy)), all(dy * ux));
        const __m128 beyond =
            _mm_max_ps(_mm_max_ps(_mm_sub_ps(all(roundFrom), along), _mm_sub_ps(along, all(roundTo))), all(0));
        const __m128 cut = unit(
            _mm_sub_ps(_mm_add_ps(unit(_mm_sub_ps(along, all(cutFrom))), unit(_mm_sub_ps(all(cutTo), along))), all(1)));
        const __m128 distance = _mm_sqrt_ps(_mm_add_ps(_mm_mul_ps(across, across), _mm_mul_ps(beyond, beyond)));
        const __m128i values =
            _mm_cvttps_epi32(_mm_mul_ps(_mm_mul_ps(unit(_mm_sub_ps(all(reach), distance)), cut), all(strength)));
        const __m128i words = _mm_packs_epi32(values, values);
        const int raised = _mm_cvtsi128_si32(
            _mm_max_epu8(_mm_packus_epi16(words, words), _mm_cvtsi32_si128(static_cast<int>(quadAt(quad)))));
        std::memcpy(quad, &raised, quadSize);
#else
        for (int i = 0; i < quadSize; ++i) {
            const float x = dx + static_cast<float>(i);
            const float along = x * ux + dy * uy;
            const float across = x * uy - dy * ux;
            const float beyond = std::max({roundFrom - along, along - roundTo, 0.0F});
            const float cut = unitClamped(unitClamped(along - cutFrom) + unitClamped(cutTo - along) - 1);
            const float part = unitClamped(reach - std::sqrt(across * across + beyond * beyond)) * cut;
            quad[i] = std::max(quad[i], static_cast<std::uint8_t>(part * strength));
        }
#endif
    }
};

} // namespace

StrokeCoverage::StrokeCoverage(int width, int greatestHeight)
    : width_(width), height_(greatestHeight), coverage_(static_cast<std::size_t>(width) * greatestHeight) {}

void StrokeCoverage::paint(QRgb colour, QRgb* band, const std::uint8_t* stencil) {
    std::uint8_t* coverage = coverage_.data();
    for (const int pixel : touched_) {
        const std::uint32_t parts = quadAt(coverage + pixel);
        std::memset(coverage + pixel, 0, quadSize);
        blendQuad(colour, stencil ? parts & quadAt(stencil + pixel) * 0xFF : parts, band + pixel);
    }
    touched_.clear();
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
    constexpr float farOff = 1e9F;
    const SegmentProfile profile{ux,
                                 uy,
                                 reach,
                                 strength_,
                                 ends.isStartFlat ? -farOff : 0,
                                 ends.isEndFlat ? farOff : span,
                                 ends.isStartFlat ? -0.5F : -farOff,
                                 ends.isEndFlat ? span + 0.5F : farOff};
    const int width = width_;
    std::uint8_t* coverage = coverage_.data();

    const auto [firstRow, endRow] =
        pixelsBetween(std::min(y0, y0 + uy * span) - margin, std::max(y0, y0 + uy * span) + margin, height_);
    for (int y = firstRow; y < endRow; ++y) {
        const float dy = static_cast<float>(y) + 0.5F - y0;
        const float middle = x0 + dy * slope;
        const auto [first, end] =
            pixelsBetween(std::max(left, middle - halfRow), std::min(right, middle + halfRow), width_);
        for (int next = first; next < end; next += quadSize) {
            const int x = std::min(next, width - quadSize);
            profile.cover(static_cast<float>(x) + 0.5F - x0, dy, coverage + y * width + x);
            touched_.push_back(y * width + x);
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
            if (away.dot(before) >= 0 && away.dot(after) <= 0 && part > 0) {
                std::uint8_t& covered = coverage_[y * width_ + x];
                covered = std::max(covered, static_cast<std::uint8_t>(part * strength_));
                touched_.push_back(y * width_ + std::min(x, width_ - quadSize));
            }
        }
    }
}

} // namespace leadline
