#pragma once

#include "core/geo/clipping.h"
#include "render/layout/pick.h"
#include "render/scene/scene.h"

/// A frame's content as plain strokes, fills and figures in screen coordinates, in painting order.
namespace leadline {

struct CoverageFinish;
class SurveyPicture;

/// Consecutive entries of one of the DrawList's arrays.
struct IndexRange {
    std::uint32_t first = 0;
    std::uint32_t last = 0; ///< one past the end

    bool empty() const { return first == last; }
    bool operator==(const IndexRange&) const = default;
};

struct FillOp {
    IndexRange rings; ///< even-odd
    const Colour* colour = nullptr;
};

struct StrokeOp {
    static constexpr double mitreLimit = 4; ///< as in SVG

    IndexRange lines; ///< one that ends where it starts is closed
    const Colour* colour = nullptr;
    double width = 1;
    CapStyle cap = CapStyle::Butt;
    JoinStyle join = JoinStyle::Miter;
};

struct SymbolOp {
    const SymbolStyle* symbol = nullptr;
    Pose pose;
};

struct GlyphOp {
    const Figure* glyph = nullptr;
    const Colour* colour = nullptr;
    Pose pose;
};

/// The symbol at every point of a lattice, within the bounds of the Op.
struct LatticeOp {
    SymbolOp origin;
    Point v1;
    Point v2;

    /// The poses of those whose pivot lies in the box.
    std::vector<Pose> posesIn(const Box& box) const;
};

struct PixmapOp {
    const Pixmap* pixmap = nullptr;
    const ColourOverrides* overrides = nullptr;
    Point origin;
    double pixelSize = 1;
};

struct CoverageOp {
    const Grid* grid = nullptr;
    const CoverageFill* fill = nullptr;
    const CoverageFinish* finish = nullptr;
};

/// Of DrawList::surveys: the pixels of one part, or with no part the contour and the borders of all.
struct SurveyOp {
    std::optional<std::size_t> part;
};

struct Op {
    std::variant<FillOp, StrokeOp, SymbolOp, GlyphOp, LatticeOp, PixmapOp, CoverageOp, SurveyOp> action;
    Box bounds; ///< empty: dropped
};

/// What one instruction, or one piece of furniture, draws.
struct DrawItem {
    std::uint32_t layer = 0;
    std::uint32_t feature = 0;
    const Primitive* primitive = nullptr; ///< null for the host's own drawing
    IndexRange ops;
    IndexRange clip; ///< rings that it is confined to, if any
    bool obeysMask = false;
    Box bounds;
};

/// A drawn cell, or the host's own drawing.
struct DrawLayer {
    std::shared_ptr<const Cell> cell; ///< null for the host
    std::shared_ptr<StyleBook> styles;
    Point worldShift;
    IndexRange mask; ///< rings inside which finer cells hide it
};

/// Something that was due to be drawn in this view and then gave way.
struct DroppedItem {
    std::uint32_t layer = 0;
    std::uint32_t feature = 0;
    Omission::Cause cause = Omission::Cause::Suppressed;
};

struct DrawList {
    static constexpr std::uint32_t hostLayer = 0;

    Polyline points;
    std::vector<IndexRange> paths;
    std::vector<Op> ops; ///< the first fills the whole screen
    std::vector<DrawItem> items;
    std::vector<DrawLayer> layers;
    std::vector<DroppedItem> yields;
    std::deque<Colour> hostColours;
    std::vector<std::shared_ptr<const void>> hostStyles; ///< what the host's ops point into
    std::shared_ptr<const SurveyPicture> surveys;        ///< null if none is drawn
    std::vector<std::string> undrawnWaterLevels;         ///< the names of those that were not asked for

    Points path(std::uint32_t index) const {
        return Points(points).subspan(paths[index].first, paths[index].last - paths[index].first);
    }
    /// An empty range at the end, to be extended by addPath.
    IndexRange newPaths() const {
        return {static_cast<std::uint32_t>(paths.size()), static_cast<std::uint32_t>(paths.size())};
    }
    void addPath(Points path, IndexRange& range);
    /// Takes the points that were appended since the last path.
    void endPath(IndexRange& range);
    IndexRange addRings(const std::vector<Polygon>& polygons, const Box& clip);
    Box boundsOf(IndexRange range) const;
    bool encloses(IndexRange rings, Point point) const;

    void addFill(IndexRange rings, const Colour& colour);
    void addStroke(const StrokeOp& stroke);
    const Colour& hostColour(const char* token) { return hostColours.emplace_back(Colour{token}); }

    /// Ops added between these two belong to the item. An item with no ops is left out.
    void beginItem(const DrawItem& item);
    void endItem();
};

/// The clockwise turn that takes the screen's x axis to `direction`.
double turnOf(Point direction);

} // namespace leadline
