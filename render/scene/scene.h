#pragma once

#include "core/base/job.h"
#include "core/portrayal/portrayal.h"
#include "render/artwork/style_book.h"
#include "render/scene/map_geometry.h"

namespace leadline {

/// One spatial object in map coordinates: points, a line or an area.
struct ScenePart {
    Polyline points;
    std::vector<std::vector<Edge>> chains; ///< one line, or the rings of an area
    bool isArea = false;
    std::optional<std::uint32_t> scaleMinimum;
    std::optional<std::uint32_t> scaleMaximum;
    Box bounds;

    bool isShownAt(double exactScale) const {
        const double scale = std::round(exactScale);
        return !(scaleMinimum && scale > *scaleMinimum) && !(scaleMaximum && scale < *scaleMaximum);
    }
};
using SceneParts = std::vector<ScenePart>;

/// A simple line style with its references resolved and its dashes sorted, merged and starting within the interval.
struct Pen {
    LineStyle style;
    std::vector<const SymbolStyle*> symbols; ///< parallel to style.symbols
    double reachMillimetres = 0;             ///< from the line

    bool repeats() const { return !style.dashes.empty() || !symbols.empty(); }
};
using Pens = std::vector<Pen>;

/// An area fill with its references resolved.
struct SceneFill {
    AreaFill fill; ///< never a reference
    const SymbolStyle* symbol = nullptr;
    std::vector<std::shared_ptr<const Pens>> hatchPens;
    const Pixmap* pixmap = nullptr;
};

/// An instruction that is ready to be placed in any view.
struct Primitive {
    const Instruction* instruction = nullptr;
    const SceneParts* parts = nullptr; ///< its geometry, or what its augmented geometry starts from
    bool isAugmented = false;          ///< by geometry that depends on the view
    std::int64_t level = 0;            ///< display plane, then priority
    Box bounds;
    double reachMillimetres = 0; ///< how far beyond its bounds it may draw

    // From the instruction, so that culling need not follow pointers to it.
    std::uint8_t kind = 0;       ///< the index of its action
    bool hasConditions = false;  ///< on time, hover or a parent, or it may be a parent itself
    std::uint32_t groupList = 0; ///< see StyleBook::groupListIndex
    double coarsestScale = std::numeric_limits<double>::infinity();
    double finestScale = 0;

    const SymbolStyle* symbol = nullptr;
    std::shared_ptr<const Pens> pens;
    std::shared_ptr<const SceneFill> fill;
};

std::int64_t levelOf(int planeOrder, int priority);

struct FeatureScene {
    std::shared_ptr<const FeaturePortrayal> portrayal;
    SceneParts ownParts;
    std::vector<std::unique_ptr<SceneParts>> otherParts;
    std::vector<std::uint32_t> maskedCurves; ///< sorted
    std::vector<Primitive> primitives;
    Box bounds; ///< of the primitives
    double reachMillimetres = 0;
    double coarsestScale = 0;       ///< at which anything of it shows
    bool namesInstructions = false; ///< others may depend on it, even from outside the view
    Diagnostics diagnostics;
};

/// A portrayed dataset, ready for any view in one projection and any palette.
class Scene {
public:
    /// Features that emit the same as in `previous` are taken over from it.
    Scene(std::shared_ptr<const MapGeometry> geometry, const std::shared_ptr<const PortrayalCatalogue>& catalogue,
          const Portrayal& portrayal, const Scene* previous = nullptr, const Job& job = {});

    const MapGeometry& geometry() const { return *geometry_; }
    StyleBook& styles() const { return *styles_; }
    /// Parallel to Dataset::features; none is null.
    const std::vector<std::shared_ptr<const FeatureScene>>& features() const { return features_; }
    /// Missing symbols, colours and styles, and instructions that do not suit their geometry.
    Diagnostics diagnostics() const;
    std::size_t memoryBytes() const;

private:
    std::shared_ptr<const MapGeometry> geometry_;
    std::shared_ptr<StyleBook> styles_;
    std::vector<std::shared_ptr<const FeatureScene>> features_;
};

} // namespace leadline
