#include "core/formats/iso8211/resolve_geometry.h"

#include "core/dataset/densifier.h"
#include "core/dataset/topology.h"

namespace leadline {
namespace {

/// With `keepStored` the coordinates are only tested.
void convertCoordinates(std::vector<Coordinate>& coordinates, const ReferenceSystem& referenceSystem, ObjectId record,
                        FlawLog& log, bool keepStored = false) {
    std::size_t kept = 0;
    for (std::size_t index = 0; index < coordinates.size(); ++index) {
        Coordinate converted = coordinates[index];
        if (referenceSystem.toWgs84(converted))
            coordinates[kept++] = keepStored ? coordinates[index] : converted;
    }
    if (kept < coordinates.size()) {
        log.add(Flaw::Kind::Coordinates, record, 0,
                std::to_string(coordinates.size() - kept) + " of " + std::to_string(coordinates.size()) +
                    " coordinates lie off the earth, and are left out");
        coordinates.resize(kept);
    }
}

} // namespace

void resolveGeometry(Dataset& dataset, const ReferenceSystem& referenceSystem, FlawLog& log, const Job& job) {
    for (PointRecord& point : dataset.points.editAll()) {
        if (referenceSystem.toWgs84(point.coordinate))
            continue;
        log.add(Flaw::Kind::Coordinates, ObjectId{RecordKind::Point, point.number}, 0,
                "the point lies off the earth, and is left out");
        dataset.points.remove(point.number);
    }
    dataset.points.compact();
    for (MultiPointRecord& record : dataset.multiPoints.editAll())
        convertCoordinates(record.coordinates, referenceSystem, {RecordKind::MultiPoint, record.number}, log);

    const auto toLonLat = [&](Point stored) {
        Coordinate coordinate{stored};
        referenceSystem.toWgs84(coordinate);
        return coordinate.position;
    };
    const bool isProjected = referenceSystem.isProjected();
    Densifier densifier = isProjected ? Densifier(toLonLat) : Densifier();
    for (CurveRecord& curve : dataset.curves.editAll()) {
        job.throwIfCancelled();
        const ObjectId id{RecordKind::Curve, curve.number};
        for (Segment& segment : curve.segments)
            convertCoordinates(segment.controlPoints, referenceSystem, id, log, isProjected);
        std::vector<std::string> remarks;
        curve.line = densifier.lineOf(curve.segments, positionOfNode(dataset, curve.start),
                                      positionOfNode(dataset, curve.end), remarks);
        for (std::size_t index = 0; isProjected && index < curve.segments.size(); ++index)
            convertCoordinates(curve.segments[index].controlPoints, referenceSystem, id, log);
        for (std::string& remark : remarks)
            log.add(Flaw::Kind::Coordinates, id, "SEGH"_tag, std::move(remark));
    }
}

} // namespace leadline
