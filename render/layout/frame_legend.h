#pragma once

#include "render/layout/frame.h"

#include <QImage>

namespace leadline {

struct LegendSection {
    struct Row {
        QImage swatch; ///< null for a remark
        std::string label;
        std::string range;

        bool operator==(const Row&) const = default;
    };

    std::string title;
    std::vector<Row> rows;

    bool operator==(const LegendSection&) const = default;
};

/// What the coverages that this frame draws mean. Grids that are drawn alike share a section.
std::vector<LegendSection> legendOf(const Frame& frame, std::string_view palette, QSize swatchPixels);

} // namespace leadline
