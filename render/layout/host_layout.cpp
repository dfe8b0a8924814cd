#include "render/layout/host_layout.h"

#include "core/base/text.h"
#include "core/display/s98.h"
#include "render/layout/cell_layout.h"
#include "render/layout/fill_layout.h"
#include "render/layout/text_layout.h"
#include "render/scene/style_resolver.h"

namespace leadline {
namespace {

std::shared_ptr<StyleBook> hostStyleBook(const ChartSnapshot& chart) {
    for (const auto& catalogue : chart.portrayalCatalogues()) {
        if (catalogue->palettes.front().colours.contains(s98::noDataColour))
            return StyleBook::of(catalogue);
    }
    return StyleBook::of(builtInCatalogue());
}

std::pair<int, int> planeRange(const PortrayalCatalogue& catalogue) {
    if (catalogue.displayPlanes.empty())
        return {0, 0};
    const auto [lowest, highest] = std::ranges::minmax_element(catalogue.displayPlanes, {}, &DisplayPlane::order);
    return {lowest->order, highest->order};
}

} // namespace

std::optional<std::string> overscaleMark(const CellSelection& selection, double scale) {
    const double factor = selection.optimumScaleAtCentre.value_or(0) / scale;
    return factor >= 1.05 ? std::optional("X" + formatReal(factor, factor < 10 ? 1 : 0)) : std::nullopt;
}

HostLayout::HostLayout(DrawList& list, const Frame& frame, const ViewTransform& transform, const CellsInView& cells)
    : list_(list), frame_(frame), cells_(cells),
      styles_(hostStyleBook(*frame.chart)), target_{list, transform, *styles_},
      groups_(styles_->catalogue(), frame.settings), millimetre_(transform.pixelsPerMillimetre()) {
    list.layers.push_back({.styles = styles_});
}

std::int64_t HostLayout::overscaleOrder() const {
    return paintingOrder(levelOf(planeRange(styles_->catalogue()).first, s98::overscalePriority),
                         kindOf<AreaInstruction>());
}

std::int64_t HostLayout::scaleBoundaryOrder() const {
    return paintingOrder(levelOf(planeRange(styles_->catalogue()).second, s98::scaleBoundaryPriority),
                         kindOf<LineInstruction>());
}

void HostLayout::addPattern(std::uint32_t layer, const char* name, const std::vector<Polygon>& areas) {
    StyleBook& styles = *list_.layers[layer].styles;
    const auto fill = areas.empty() ? nullptr : StyleResolver(styles).fill(AreaFillReference{name});
    if (!fill)
        return;
    list_.hostStyles.push_back(fill);
    list_.beginItem({.layer = layer, .obeysMask = true});
    layOutFill({list_, target_.transform, styles}, *fill, areas, {});
    list_.endItem();
}

void HostLayout::addNoData() {
    const Box screen = target_.transform.screenBox().grown(1);
    list_.beginItem({});
    list_.addFill(list_.addRings({{outlineOf(screen)}}, screen), list_.hostColour(s98::noDataColour));
    list_.endItem();
    // A preview or a grid states no coverage, and the pattern would only get in its way.
    const auto statesCoverage = [](const auto& cell) { return !cell->outline->coverages.empty(); };
    if (groups_.isOn(s98::noDataGroup) && std::ranges::any_of(frame_.chart->cells, statesCoverage))
        addPattern(DrawList::hostLayer, s98::noDataPattern, cells_.selection.uncovered);
}

void HostLayout::addOverscale(std::uint32_t layer, const std::vector<Polygon>& areas) {
    if (groups_.isOn(s98::scaleBoundaryGroup))
        addPattern(layer, s98::overscalePattern, areas);
}

void HostLayout::addLines(const std::vector<Polyline>& lines, const char* colour, double millimetres) {
    const auto pens = std::make_shared<const Pens>(
        1, Pen{.style = {.width = millimetres, .colour = {colour}}, .reachMillimetres = millimetres * 2});
    list_.hostStyles.push_back(pens);
    list_.beginItem({});
    layOutPens(target_, *pens, lines);
    list_.endItem();
}

void HostLayout::addLabel(const std::string& text, Point position, const char* colour, HorizontalAlignment horizontal,
                          VerticalAlignment vertical) {
    list_.beginItem({});
    layOutText(target_, styles_->typesetter(), {{{.text = text}}, horizontal, vertical}, {position},
               list_.hostColour(colour));
    list_.endItem();
}

void HostLayout::addScaleBoundaries() {
    if (groups_.isOn(s98::scaleBoundaryGroup))
        addLines(cells_.selection.scaleBoundaries, s98::scaleBoundaryColour, s98::scaleBoundaryMillimetres);
}

void HostLayout::addOutlines(const std::vector<std::size_t>& entries) {
    constexpr double smallestMillimetres = 1;
    std::vector<Polyline> lines;
    for (const std::size_t index : entries) {
        const auto& entry = cells_.entries[index];
        if (std::max(entry.bounds.width(), entry.bounds.height()) < smallestMillimetres * millimetre_)
            lines.push_back(outlineOf(entry.bounds.grown(smallestMillimetres * millimetre_ / 2)));
        else
            lines.insert(lines.end(), entry.outline.begin(), entry.outline.end());
    }
    addLines(lines, s98::cellOutlineColour, 0.4);
    for (const std::size_t index : entries) {
        const auto& entry = cells_.entries[index];
        const std::string& name = entry.cell->outline->info.name;
        if (entry.bounds.height() > 5 * millimetre_ &&
            entry.bounds.width() > 2.4 * static_cast<double>(name.size()) * millimetre_)
            addLabel(name, entry.bounds.centre(), s98::defaultTextColour, HorizontalAlignment::Center,
                     VerticalAlignment::Center);
    }
}

void HostLayout::addFurniture() {
    if (!frame_.settings.showFurniture)
        return;
    if (groups_.isOn(s98::scaleBarGroup))
        addScaleBar();
    if (groups_.isOn(s98::northArrowGroup))
        addNorthArrow();
    if (const auto mark = overscaleMark(cells_.selection, frame_.view.scale))
        addLabel(*mark, Point{20, 11} * millimetre_, s98::overscaleMarkColour, HorizontalAlignment::Start,
                 VerticalAlignment::Center);
}

void HostLayout::addScaleBar() {
    const View& view = frame_.view;
    s98::ScaleBar bar = view.scale < s98::coarseScaleBarFrom ? s98::fineScaleBar : s98::coarseScaleBar;
    const double pixelsPerMile = metresPerNauticalMile * 1000 / view.scale * millimetre_;
    const double room = view.height - 32 * millimetre_; // below the north arrow
    if (room < 10 * millimetre_)
        return;
    // A bar that runs off the screen, or shrinks to a dot, measures nothing.
    while (bar.nauticalMiles * pixelsPerMile > room)
        bar.nauticalMiles /= 10;
    while (bar.nauticalMiles * pixelsPerMile < 8 * millimetre_ && bar.nauticalMiles * pixelsPerMile * 10 <= room)
        bar.nauticalMiles *= 10;
    const Point foot{s98::scaleBarInsetMillimetres * millimetre_, view.height - 7 * millimetre_};
    const Point step{0, -bar.nauticalMiles * pixelsPerMile / bar.segments};
    for (int segment = 0; segment < bar.segments; ++segment)
        addLines({{foot + step * segment, foot + step * (segment + 1)}}, bar.colours[segment % 2], 1.28);
    addLabel(formatReal(bar.nauticalMiles) + " NM", foot + Point{-1, 1} * millimetre_, s98::defaultTextColour,
             HorizontalAlignment::Start, VerticalAlignment::Top);
}

void HostLayout::addNorthArrow() {
    const Point position = Point{11, 11} * millimetre_;
    list_.beginItem({});
    target_.addSymbol(styles_->symbol(s98::northArrowSymbol),
                      {position, target_.transform.northAt(position), millimetre_});
    list_.endItem();
}

} // namespace leadline
