#pragma once

#include "render/layout/anchors.h"
#include "render/layout/edge_layout.h"
#include "render/layout/label_collision.h"

#include <mutex>

namespace leadline {

/// An instruction that the settings let through and that may reach the screen.
struct DuePrimitive {
    const Primitive* primitive = nullptr;
    std::int64_t order = 0; ///< its level, then its kind
    std::uint32_t layer = 0;
    std::uint32_t feature = 0;
    bool hasConditions = false;
};

/// See Primitive::kind.
template <typename Action>
std::size_t kindOf() {
    return decltype(Instruction::action)(Action{}).index();
}

inline std::int64_t paintingOrder(std::int64_t level, std::size_t kind) {
    return level * 8 + static_cast<std::int64_t>(kind);
}

struct PlacedLabel {
    DuePrimitive source;
    IndexRange ops;
};

/// The labels of a frame, to be thinned once all are placed.
struct Labels {
    /// Labels this far outside the screen take part, so that those on it do not change as others come into view.
    static constexpr double marginMillimetres = 60;
    std::vector<PlacedLabel> placed;
    std::vector<LabelClaim> claims; ///< parallel to `placed`
};

/// Turns one cell's primitives into ops.
class CellLayout {
public:
    CellLayout(DrawList& list, std::uint32_t layer, const ViewTransform& transform, const std::vector<Polygon>& mask);

    void collect(const DisplaySettings& settings, std::vector<DuePrimitive>& due) const;
    /// Call this for every due primitive before adding any.
    void claim(const DuePrimitive& due);
    /// Finds the anchors in lines and areas that `add` will need. One other thread may call this while `add` is at
    /// work.
    void findAnchorsAhead(const DuePrimitive& due);
    /// In painting order.
    void add(const DuePrimitive& due, Labels& labels);

private:
    struct FoundAnchors {
        /// Whichever thread comes first does the work.
        const std::vector<Anchor>& find(AnchorFinder& finder, const Primitive& primitive);

        std::mutex mutex;
        std::optional<std::vector<Anchor>> anchors;
    };

    void addArea(const DuePrimitive& due);
    void addLine(const DuePrimitive& due);
    void addPoint(const DuePrimitive& due);
    Point shiftIntoArea(const DuePrimitive& due, const Anchor& anchor) const;
    void addText(const DuePrimitive& due, Labels& labels);
    void findUnmaskedAnchors(const DuePrimitive& due, const Placement& placement);
    std::vector<Polyline> augmentedLines(const DuePrimitive& due, Point& origin);
    void giveWay(const DuePrimitive& due, Omission::Cause cause) {
        target_.list.yields.push_back({layer_, due.feature, cause});
    }

    std::uint32_t layer_;
    const Cell& cell_;
    const Scene& scene_;
    LayoutTarget target_;
    ScreenGeometry geometry_;
    AnchorFinder finder_;
    ScreenGeometry geometryAhead_; ///< both keep what they have worked out, so each thread has its own
    AnchorFinder finderAhead_;
    std::unordered_map<const Primitive*, FoundAnchors> found_;
    EdgeLayout edges_;
    const Colour& defaultTextColour_;
    std::vector<Anchor> anchors_;
};

} // namespace leadline
