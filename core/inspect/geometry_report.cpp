#include "core/base/text.h"
#include "core/dataset/provenance.h"
#include "core/dataset/topology.h"
#include "core/formats/gml/markup.h"
#include "core/formats/iso8211/raw_text.h"
#include "core/inspect/pick_report.h"
#include "core/inspect/position_text.h"

#include <array>

namespace leadline {
namespace {

ReportLine vertexLine(std::string label, const Coordinate& coordinate) {
    return {.columns = {std::move(label), formatDecimalPosition(coordinate.position) +
                                              (coordinate.z ? ", " + formatReal(*coordinate.z) + " m" : "")},
            .definition = formatPosition(coordinate.position),
            .target = {.position = coordinate.position}};
}

Report vertexLines(const std::vector<Coordinate>& coordinates) {
    Report lines;
    for (const Coordinate& coordinate : coordinates)
        lines.push_back(vertexLine(std::to_string(lines.size() + 1), coordinate));
    return inRanges(std::move(lines));
}

std::string interpolationName(Interpolation interpolation) {
    static constexpr std::array names{
        "Linear",        "Arc by three points", "Geodesic",      "Loxodromic", "Elliptical",       "Conic",
        "Arc by radius", "Polynomial spline",   "Bézier spline", "B-spline",   "Blended parabolic"};
    const auto index = static_cast<std::size_t>(interpolation) - 1;
    return index < names.size() ? names.at(index) : "Unknown interpolation";
}

class GeometryReporter {
public:
    GeometryReporter(const Dataset& dataset, const Feature& feature, const Vocabulary& vocabulary)
        : dataset_(dataset), feature_(feature), vocabulary_(vocabulary), reverse_(dataset) {}

    ReportLine spatial(const SpatialAssociation& association) const {
        const ObjectId id = association.target;
        ReportLine line{.columns = {kindName(id.kind) + ' ' + toString(id), ""}, .target = {.object = id}};
        if (!findRecord(dataset_, id)) {
            line.columns[1] = "missing";
            line.style = ReportLine::Style::Quiet;
        } else if (id.kind == RecordKind::Point) {
            line = vertexLine(line.columns[0], dataset_.points.find(id.number)->coordinate);
            line.children = otherUsers(id);
        } else if (id.kind == RecordKind::MultiPoint) {
            const auto& coordinates = dataset_.multiPoints.find(id.number)->coordinates;
            line.columns[1] = std::to_string(coordinates.size()) + " points";
            line.children = vertexLines(coordinates);
        } else if (id.kind == RecordKind::Surface) {
            for (const Ring& ring : dataset_.surfaces.find(id.number)->rings)
                line.children.push_back({.columns = {ring.isExterior ? "Exterior ring" : "Hole", useOf(ring.curve)},
                                         .isOpen = ring.isExterior,
                                         .target = {.object = ring.curve.target},
                                         .children = edges(ring.curve)});
            line.children = inRanges(std::move(line.children));
        } else {
            line.columns[1] = association.forward ? "forward" : "reverse";
            line.children = edges({id, association.forward});
        }
        if (association.scaleMinimum)
            line.children.push_back({{"Minimum scale", formatScale(*association.scaleMinimum)}});
        if (association.scaleMaximum)
            line.children.push_back({{"Maximum scale", formatScale(*association.scaleMaximum)}});
        return line;
    }

private:
    std::string maskOf(ObjectId id) const {
        const auto mask = std::ranges::find(feature_.masks, id, &Mask::target);
        if (mask == feature_.masks.end())
            return {};
        return mask->reason == Mask::Reason::DatasetLimit ? ", masked (limit of the data)" : ", masked (suppressed)";
    }

    std::string useOf(OrientedRef use) const {
        return toString(use.target) + (use.forward ? ", forward" : ", reverse") + maskOf(use.target);
    }

    Report otherUsers(ObjectId id) const {
        Report lines;
        for (const std::uint32_t index : reverse_.featuresUsing(id)) {
            const Feature& user = dataset_.features[index];
            if (user.number != feature_.number)
                lines.push_back({.columns = {"Shared with", titleOf(user, vocabulary_)},
                                 .style = ReportLine::Style::Link,
                                 .target = {.object = user.id()}});
        }
        return inRanges(std::move(lines));
    }

    Report edges(OrientedRef spatial) const {
        Report lines;
        for (const Edge edge : edgesOf(dataset_, spatial)) {
            const CurveRecord& curve = dataset_.curves[edge.curve];
            const ObjectId id{RecordKind::Curve, curve.number};
            ReportLine line{.columns = {"Edge " + toString(id), (edge.forward ? "forward" : "reverse") + maskOf(id)},
                            .isOpen = false,
                            .target = {.object = id},
                            .children = otherUsers(id)};
            for (const auto& [label, node] : {std::pair("Start node", curve.start), std::pair("End node", curve.end)}) {
                if (node)
                    line.children.push_back({.columns = {label, toString(*node)}, .target = {.object = node}});
            }
            for (const Segment& segment : curve.segments)
                line.children.push_back({.columns = {interpolationName(segment.interpolation),
                                                     std::to_string(segment.controlPoints.size()) + " vertices"},
                                         .isOpen = false,
                                         .children = vertexLines(segment.controlPoints)});
            lines.push_back(std::move(line));
        }
        return inRanges(std::move(lines));
    }

    const Dataset& dataset_;
    const Feature& feature_;
    const Vocabulary& vocabulary_;
    ReverseIndex reverse_;
};

} // namespace

Report geometryReport(const Dataset& dataset, const Feature& feature, const Vocabulary& vocabulary) {
    if (feature.spatials.empty())
        return {{{primitiveOf(feature)}}};
    const GeometryReporter reporter(dataset, feature, vocabulary);
    Report report;
    for (const SpatialAssociation& association : feature.spatials)
        report.push_back(reporter.spatial(association));
    return inRanges(std::move(report));
}

std::string rawTextOf(const Dataset& dataset, ObjectId id) {
    return dataset.provenance && dataset.provenance->isText ? gml::sourceTextOf(dataset, id)
                                                            : rawRecordText(dataset, id);
}

std::string rawReport(const Dataset& dataset, const Feature& feature) {
    constexpr std::size_t mostRecords = 50; // each costs a scan of the files
    std::vector<ObjectId> records{feature.id()};
    for (const Association& association : feature.informationAssociations)
        records.push_back(association.target);
    for (const SpatialAssociation& spatial : feature.spatials)
        records.push_back(spatial.target);
    std::string text;
    for (std::size_t index = 0; index < std::min(records.size(), mostRecords); ++index) {
        if (const std::string fields = rawTextOf(dataset, records[index]); !fields.empty())
            text += (text.empty() ? "" : "\n") + fields;
    }
    if (records.size() > mostRecords)
        text += "\nand " + std::to_string(records.size() - mostRecords) + " more records\n";
    return text;
}

} // namespace leadline
