#pragma once

#include "render/layout/draw_list.h"

namespace leadline {

/// How much of each pixel of a band a stroke covers, from the pixel's distance to the line. This is many
/// times faster than outlining the stroke and filling that, and overlaps within one stroke do not darken.
class StrokeCoverage {
public:
    StrokeCoverage(int width, int height);

    /// `line` is in the band's pixels, and so is `width`. A bevel join is drawn round.
    void add(Points line, double width, CapStyle cap, JoinStyle join);

    /// Calls `use(pixelIndex, coverage)` with a coverage of 1 to 255, and starts afresh.
    template <typename Use>
    void drain(Use use) {
        for (std::size_t i = 0; i < touchedCount_; ++i)
            use(touched_[i], std::exchange(coverage_[touched_[i]], std::uint8_t{0}));
        touchedCount_ = 0;
    }

private:
    struct Ends {
        bool isStartFlat;
        bool isEndFlat;
    };
    void addSegment(Point from, Point direction, double length, Ends ends);
    void addMitre(Point corner, Point before, Point after);
    void cover(std::uint32_t pixel, float part);

    int width_;
    int height_;
    float reach_ = 0;    // from the line to where coverage ends
    float strength_ = 0; // full coverage, less for a line thinner than a pixel
    std::vector<std::uint8_t> coverage_;
    std::unique_ptr<std::uint32_t[]> touched_;
    std::size_t touchedCount_ = 0;
};

} // namespace leadline
