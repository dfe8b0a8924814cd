#pragma once

#include "render/layout/cells_in_view.h"
#include "render/layout/pen_layout.h"

namespace leadline {

/// Draws what no rule asks for: see core/display/s98.h.
class HostLayout {
public:
    /// Adds the host's layer, which must be the first.
    HostLayout(DrawList& list, const Frame& frame, const ViewTransform& transform, const CellsInView& cells);

    void addNoData();
    void addOverscale(std::uint32_t layer, const std::vector<Polygon>& areas);
    void addScaleBoundaries();
    /// For cells that nothing else stands in for.
    void addOutlines(const std::vector<std::size_t>& entries);
    void addFurniture();

    /// Where these two go among the cells' instructions.
    std::int64_t overscaleOrder() const;
    std::int64_t scaleBoundaryOrder() const;

private:
    void addPattern(std::uint32_t layer, const char* name, const std::vector<Polygon>& areas);
    void addLines(const std::vector<Polyline>& lines, const char* colour, double millimetres);
    void addLabel(const std::string& text, Point position, const char* colour, HorizontalAlignment horizontal,
                  VerticalAlignment vertical);
    void addScaleBar();
    void addNorthArrow();

    DrawList& list_;
    const Frame& frame_;
    const CellsInView& cells_;
    std::shared_ptr<StyleBook> styles_;
    LayoutTarget target_;
    ViewingGroups groups_;
    double millimetre_;
};

/// "X2.5", if the view is finer than the data at its centre was made for.
std::optional<std::string> overscaleMark(const CellSelection& selection, double scale);

} // namespace leadline
