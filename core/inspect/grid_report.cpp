#include "core/inspect/grid_report.h"

#include "core/base/text.h"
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
    lines.push_back({.columns = {"Node", "row " + std::to_string(node.row) + ", column " + std::to_string(node.column)},
                     .definition = "Counted from 0, starting in the south-west"});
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

} // namespace leadline
