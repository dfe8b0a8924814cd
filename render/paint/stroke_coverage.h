#pragma once

#include "render/layout/draw_list.h"

namespace leadline {

/// How much of each pixel of a band a stroke covers, from the pixel's distance to the line. This is many
/// times faster than outlining the stroke and filling that, and overlaps within one stroke do not darken.
class StrokeCoverage {
public:
    /// `width` is at least four pixels, the number that it works on at once.
    StrokeCoverage(int width, int greatestHeight);

    void setHeight(int height) { height_ = height; }

    /// `line` is in the band's pixels, and so is `width`. A bevel join is drawn round.
    void add(Points line, double width, CapStyle cap, JoinStyle join);

    /// Paints what is covered, where `stencil` allows or is null, and starts afresh.
    void paint(QRgb colour, QRgb* band, const std::uint8_t* stencil);

private:
    struct Ends {
        bool isStartFlat;
        bool isEndFlat;
    };
    void addSegment(Point from, Point direction, double length, Ends ends);
    void addMitre(Point corner, Point before, Point after);

    int width_;
    int height_;
    float reach_ = 0;    // from the line to where coverage ends
    float strength_ = 0; // full coverage, less for a line thinner than a pixel
    std::vector<std::uint8_t> coverage_;
    std::vector<int> touched_; // the first pixel of each quad, perhaps more than once
};

} // namespace leadline
