#include "tests/support/sample_cell.h"

#include "core/dataset/dataset_builder.h"

namespace leadline::test {

Dataset sampleCell() {
    using enum Interpolation;
    DatasetBuilder cell;
    const ObjectId quality = cell.addInformation("SpatialQuality", {{"qualityOfHorizontalMeasurement", "4"}});
    const ObjectId soundings = cell.addMultiPoint({{{4.01, 52.01}, 5.5}, {{4.02, 52.01}, -1.2}, {{4.03, 52.01}, 12}});
    const ObjectId west = cell.addCurve({{4, 52}, {4, 52.1}, {4.1, 52.1}});
    const ObjectId east = cell.addCurve({{4, 52}, {4.1, 52}, {4.1, 52.1}});
    const ObjectId ring = cell.addCompositeCurve({{west}, {cell.addCompositeCurve({{east}}), false}});
    const ObjectId hole = cell.addCurve({{4.05, 52.05}, {4.06, 52.05}, {4.06, 52.06}, {4.05, 52.05}});
    const ObjectId surface = cell.addSurfaceOfRings({{ring}, {hole}});
    cell.associate(west, {quality, "SpatialAssociation", "theQualityInformation"});

    const ObjectId coverage = cell.addFeature("DataCoverage", {{surface}}, {{"minimumDisplayScale", "90000"}});
    const ObjectId area =
        cell.addFeature("DepthArea", {{surface, true, 90000, 1000}}, {{"depthRangeMinimumValue", "5"}});
    const ObjectId buoy = cell.addPointFeature("LateralBuoy", {4.04, 52.04},
                                               {{"colour", "3"},
                                                {"colour", "1"},
                                                {"featureName", "", {{"name", "Île \"1\""}, {"language", "fra"}}},
                                                {"status", ""}});
    cell.addFeature("Sounding", {{soundings}, {cell.addPoint({4.04, 52.02}, 7.25)}});
    cell.feature(area).masks = {{west, Mask::Reason::DatasetLimit}};
    cell.feature(buoy).themes = {coverage};
    cell.associate(buoy, {area, "StructureEquipment", "theStructure", {{"remark", "near"}}});
    cell.associate(buoy, {quality, "AdditionalInformation", "theInformation", {{"remark", "old"}}});

    const Polyline bends{{4.01, 52.07}, {4.011, 52.071}, {4.012, 52.0713}, {4.013, 52.071}, {4.014, 52.07}};
    Segment arc = segmentOf(CircularArcCenterPointWithRadius, {{4.02, 52.08}});
    arc.arc = {100, 30, -90, false};
    Segment circle = arc;
    circle.arc = {.radiusMetres = 50};
    std::vector<SpatialAssociation> curves;
    for (const auto& segments : std::vector<std::vector<Segment>>{
             {segmentOf(Linear, {bends[0], bends[1]}), segmentOf(Geodesic, {bends[1], bends[2]}),
              segmentOf(Arc3Points, {bends[2], bends[3], bends[4]})},
             {segmentOf(Elliptical, {bends[0], bends[2], bends[3], bends[4]})},
             {segmentOf(Conic, bends)},
             {arc},
             {circle},
             {segmentOf(PolynomialSpline, bends,
                        SplineParameters{.derivativesAtStart{{0.001, 0}}, .derivativesAtEnd{{0, -0.001}}})},
             {segmentOf(BezierSpline, bends, SplineParameters{.degree = 2, .knotSpec = 3})},
             {segmentOf(BSpline, bends, SplineParameters{.knotSpec = 4, .knots{{0, 4}, {0.3, 1}, {1, 4}}})},
             {segmentOf(BlendedParabolic, bends)}})
        curves.push_back({cell.addCurveOfSegments(segments)});
    cell.addFeature("CableSubmarine", curves);
    return cell.dataset();
}

std::string sampleUpdate(const CellEncoding& encoding) {
    CellWriter update = updateWriter(sampleCell(), 1, encoding);
    const auto attribute = [&](const char* code) { return update.code("ATCS", code); };
    const auto feature = [&](const char* code) { return update.code("FTCS", code); };
    const int information = update.code("IACS", "AdditionalInformation");
    const int role = update.code("ARCS", "theInformation");
    update.insert(PointRecord{{100}, {{4.045, 52.045}}});
    update.add({{"IRID", {150, 1, update.code("ITCS", "SpatialQuality"), 2, 3}},
                {"ATTR", {attribute("qualityOfHorizontalMeasurement"), 1, 0, 3, "5"}}});
    update.add({{"MRID", {115, 1, 2, 3}}, {"COCC", {3, 2, 1}}, update.coordinateList({{{4.02, 52.015}, 3}})});
    update.add({{"CRID", {120, 1, 2, 3}},
                {"SECC", {3, 1, 1}},
                {"SEGH", {4}},
                {"COCC", {1, 2, 1}},
                update.coordinateList({{{3.99, 52.05}}})});
    update.add({{"CCID", {125, 2, 2, 3}}, {"CCOC", {3, 2, 1}}, {"CUCO", {120, 2, 2}}});
    update.add({{"SRID", {130, 1, 2, 3}}, {"RIAS", {120, 3, 1, 2, 2}}});
    update.add({{"FRID", {100, 2, feature("DepthArea"), 2, 3}}, {"MASK", {120, 1, 1, 2, 120, 2, 2, 1}}});
    update.add(
        {{"FRID", {100, 3, feature("LateralBuoy"), 2, 3}},
         {"ATTR",
          {attribute("colour"), 1, 0, 2, "", attribute("featureName"), 1, 0, 3, "", attribute("name"), 1, 2, 3, "Two"}},
         {"INAS", {150, 1, information, role, 3, attribute("remark"), 1, 0, 3, "new"}},
         {"SPAS", {110, 4, 255, 0, 0, 2, 110, 100, 255, 0, 0, 1}},
         {"FASC", {100, 2, update.code("FACS", "StructureEquipment"), update.code("ARCS", "theStructure"), 2}},
         {"THAS", {100, 1, 2}}});
    update.add({{"FRID", {100, 5, feature("CableSubmarine"), 2, 2}}, {"FOID", {1810, 5, 1}}});
    update.add({{"CCID", {125, 1, 2, 2}}});
    update.add({{"CRID", {120, 3, 2, 2}}});
    update.add({{"PRID", {110, 4, 2, 2}}});
    return update.bytes();
}

CellWriter updateWriter(const Dataset& base, int number, const CellEncoding& encoding) {
    DatasetInfo info = base.info;
    info.update = number;
    return {info, CellWriter::Profile::Update, encoding};
}

RecordValues projectedSystem(std::vector<SubfieldValue> projection) {
    return {{"CRSH", {1, 4, 2, "Grid", "", 255, ""}},
            {"CSAX", {4, 4, 5, 4}},
            {"PROJ", std::move(projection)},
            {"GDAT", {"WGS 84", "WGS 84", 6378137, 2, 298.257223563, "Greenwich", 0}}};
}

Segment segmentOf(Interpolation interpolation, const Polyline& points, std::optional<SplineParameters> spline) {
    Segment segment{.interpolation = interpolation, .spline = std::move(spline)};
    for (const Point point : points)
        segment.controlPoints.push_back({point});
    return segment;
}

Polygon rectangle(double west, double south, double east, double north) {
    return {{{west, south}, {west, north}, {east, north}, {east, south}, {west, south}}};
}

} // namespace leadline::test
