#pragma once

#include "core/formats/iso8211/cell_writer.h"

namespace leadline::test {

/// A small cell with every kind of record, field and interpolation, and no fault.
Dataset sampleCell();
/// Its first update: inserts, modifies and deletes through every field.
std::string sampleUpdate(const CellEncoding& encoding = {});
/// A writer for update `number` of the cell.
CellWriter updateWriter(const Dataset& base, int number, const CellEncoding& encoding = {});
/// The fields of a projected system on the WGS 84 ellipsoid, in metres; `projection` is the PROJ field.
RecordValues projectedSystem(std::vector<SubfieldValue> projection);

Segment segmentOf(Interpolation interpolation, const Polyline& points, std::optional<SplineParameters> spline = {});
Polygon rectangle(double west, double south, double east, double north);

} // namespace leadline::test
