#pragma once

#include "render/layout/pen_layout.h"
#include "render/layout/screen_geometry.h"

namespace leadline {

/// Lines along one cell's shared edges: masks, suppression, and one dash phase for each edge.
class EdgeLayout {
public:
    EdgeLayout(ScreenGeometry& geometry, std::size_t curveCount) : geometry_(geometry), uses_(curveCount) {}

    /// Call this for every visible line before adding any.
    void claim(const FeatureScene& feature, const Primitive& line);
    /// In painting order. Returns true if some edge gave way to a line of higher priority.
    bool add(const LayoutTarget& target, const FeatureScene& feature, const Primitive& line);

private:
    struct CurveUse {
        std::int64_t topLevel = std::numeric_limits<std::int64_t>::min();
        const Pen* lastPen = nullptr;
        const Pen* firstDashedPen = nullptr;
        double dashPhase = 0;
        bool dashesRunForward = true;
    };

    bool addChain(const FeatureScene& feature, const Primitive& line, const Pen& pen, const std::vector<Edge>& chain);
    bool followEarlierDashes(const Pen& pen, Edge edge, double phase);

    ScreenGeometry& geometry_;
    std::vector<CurveUse> uses_;
    std::vector<PenRun> runs_;
};

} // namespace leadline
