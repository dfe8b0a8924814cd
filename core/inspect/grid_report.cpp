#include "core/inspect/grid_report.h"

#include "core/base/text.h"
#include "core/depth/chart_depths.h"
#include "core/depth/grid_cells.h"
#include "core/geo/geodesy.h"
#include "core/inspect/position_text.h"
#include "core/inspect/vocabulary.h"

namespace leadline {
namespace {

/// A dotted name is a path into a complex attribute.
ReportLine lineOfFact(const GridFact& fact) {
    std::vector<std::string> names;
    for (const auto part : split(fact.name, '.'))
        names.push_back(wordsOf(std::string(part)));
    if (fact.value.empty())
        return {{join(names, ": "), "no data"}, ReportLine::Style::Quiet};
    return {{join(names, ": "), fact.unit.empty() ? fact.value : fact.value + ' ' + fact.unit}};
}

Report valueLines(const Grid& grid, GridNode node, std::optional<std::chrono::sys_seconds> time) {
    const auto step = grid.stepAt(time);
    if (!step)
        return {{{"Values", "no data at this time"}, ReportLine::Style::Quiet}};
    Report lines;
    try {
        std::ranges::transform(grid.factsAt(node, *step), std::back_inserter(lines), lineOfFact);
    } catch (const InputError& error) {
        lines.push_back({{"Values", error.diagnostic().message}, ReportLine::Style::Error});
    }
    if (!grid.times().empty())
        lines.push_back({{"Time", formatStepTime(grid.times()[*step])}});
    const LonLat centre = grid.geometry().gridToLonLat({1.0 * node.column, 1.0 * node.row});
    if (grid.geometry().isRegular())
        lines.push_back(
            {.columns = {"Node", "row " + std::to_string(node.row) + ", column " + std::to_string(node.column)},
             .definition = "Counted from 0, starting in the south-west"});
    else
        lines.push_back({.columns = {"Node", std::to_string(node.column)},
                         .definition = "Counted from 0, in the order of the file"});
    lines.push_back({{"Position of the node", formatPosition({wrappedLongitude(centre.x), centre.y})}});
    return lines;
}

} // namespace

Report gridReport(const Grid& grid, std::optional<LonLat> position, std::optional<std::chrono::sys_seconds> time) {
    const GridGeometry& geometry = grid.geometry();
    const auto node = position ? geometry.nodeAt(geometry.lonLatToGrid(*position)) : std::nullopt;
    Report report = node ? valueLines(grid, *node, time)
                         : Report{{{"Values", "click on the coverage to read them"}, ReportLine::Style::Quiet}};
    const GridLayout& layout = geometry.layout();
    Report shape{{{"Nodes", std::to_string(layout.rows) + " rows, " + std::to_string(layout.columns) + " columns"}},
                 {{"Spacing", formatReal(layout.spacing.x) + " by " + formatReal(layout.spacing.y)}},
                 {{"Reference system", "EPSG:" + std::to_string(layout.epsg)}}};
    if (!geometry.isRegular())
        shape = {{{"Nodes", std::to_string(layout.columns) + ", each at its own position"}}, shape.back()};
    if (const std::string& datum = grid.description().verticalDatum; !datum.empty())
        shape.push_back({{"Vertical datum", datum}});
    if (grid.times().size() > 1) {
        shape.push_back(
            {{"Time steps", std::to_string(grid.times().size()) + ", from " + formatStepTime(grid.times().front()) +
                                " to " + formatStepTime(grid.times().back())}});
    }
    report.push_back(heading("Grid", std::move(shape)));
    Report metadata;
    std::ranges::transform(grid.metadata(), std::back_inserter(metadata), lineOfFact);
    report.push_back(heading("Metadata", std::move(metadata)));
    report.back().isOpen = false;
    return report;
}

Shape pickedNodeOf(const Grid& grid, LonLat position) {
    const GridGeometry& geometry = grid.geometry();
    const auto node = geometry.nodeAt(geometry.lonLatToGrid(position));
    if (!node)
        return {.lines = {grid.outline()}};
    Shape shape = geometry.isRegular() ? shapeOfCells({{node->row, node->column, node->column}}, geometry) : Shape();
    shape.points = {geometry.gridToLonLat({1.0 * node->column, 1.0 * node->row})};
    return shape;
}

Report surveyedDepthReport(const DepthModel& model, LonLat position) {
    const DepthReading reading = model.at(position);
    if (!reading.depth || !model.settings().isEnhanced)
        return {};
    Report lines{{{model.settings().usesUncertainty ? "Surveyed, less uncertainty" : "Surveyed depth",
                   formatReal(*reading.depth, 2) + " m [" + reading.survey->name() + ']'}}};
    if (reading.adjusted)
        lines.push_back({{"Adjusted depth", formatReal(*reading.adjusted, 2) + " m [" + model.adjustmentText() + ']'}});
    else if (!model.windows().empty())
        lines.push_back({{"Not adjusted", join(reading.cautions, ". ")}, ReportLine::Style::Quiet});
    return lines;
}

Report depthChangeReport(const ChartDepths& depths, std::uint32_t feature, std::optional<LonLat> sounding) {
    Report lines;
    for (const DepthChange& change : depths.changesOf(feature)) {
        if (change.path.empty() && change.position != sounding)
            continue;
        const std::string name = change.path.empty() ? "Depth" : wordsOf(change.path.front());
        if (change.isAdjusted)
            lines.push_back({{name, formatReal(change.value) + " m [" + depths.model->adjustmentText() + ']'}});
        if (change.surveyed)
            lines.push_back({{name, formatReal(*change.surveyed) + " m [S-102]"}});
        lines.push_back({{name, formatReal(change.charted) + " m [charted]"}});
    }
    return lines.empty() ? lines : Report{heading("As drawn", std::move(lines))};
}

} // namespace leadline
