#include "core/formats/iso8211/cell_writer.h"

#include "core/dataset/provenance.h"

namespace leadline {
namespace {

constexpr auto inserted = UpdateInstruction::Insert;
constexpr int verticalSystemIndex = 2;

int orientationCode(bool forward) {
    return forward ? 1 : 2;
}

void addIfFilled(RecordValues& fields, FieldValues field) {
    if (!field.values.empty())
        fields.push_back(std::move(field));
}

RecordValues wgs84WithDepths() {
    return {{"CRSH", {1, 1, 1, "WGS 84", "4326", 2, ""}},
            {"CRSH", {verticalSystemIndex, 5, 3, "Depth - lowest astronomical tide", "", 255, ""}},
            {"CSAX", {12, 4}},
            {"VDAT", {"lowest astronomical tide", "23", 2, ""}}};
}

} // namespace

std::string writeCell(const Dataset& dataset, const CellEncoding& encoding) {
    CellWriter writer(dataset.info, CellWriter::Profile::Base, encoding);
    const auto insertAll = [&writer](const auto&... tables) {
        (std::ranges::for_each(tables, [&writer](const auto& record) { writer.insert(record); }), ...);
    };
    insertAll(dataset.information, dataset.points, dataset.multiPoints, dataset.curves, dataset.compositeCurves,
              dataset.surfaces, dataset.features);
    return writer.bytes();
}

CellWriter::CellWriter(DatasetInfo info, Profile profile, CellEncoding encoding)
    : info_(std::move(info)), profile_(profile), encoding_(std::move(encoding)) {
    if (encoding_.floatingPoint)
        encoding_.factor = encoding_.depthFactor = 1;
}

void CellWriter::insert(const InformationRecord& record) {
    RecordValues fields{
        {"IRID", {RecordKind::Information, record.number, code("ITCS", record.code), record.version, inserted}}};
    addAttributeField(fields, record.attributes);
    addAssociations(fields, "INAS", "IACS", record.informationAssociations);
    add(fields);
}

void CellWriter::insert(const PointRecord& record) {
    RecordValues fields = start("PRID", RecordKind::Point, record);
    fields.push_back(coordinateList({record.coordinate}));
    fields.back().tag.back() = 'T';
    add(fields);
}

void CellWriter::insert(const MultiPointRecord& record) {
    RecordValues fields = start("MRID", RecordKind::MultiPoint, record);
    addIfFilled(fields, coordinateList(record.coordinates));
    add(fields);
}

void CellWriter::insert(const CurveRecord& record) {
    RecordValues fields = start("CRID", RecordKind::Curve, record);
    FieldValues ends{"PTAS"};
    if (record.start)
        ends.values = {record.start->kind, record.start->number, record.start == record.end ? 3 : 1};
    if (record.end && record.start != record.end)
        ends.values.insert(ends.values.end(), {record.end->kind, record.end->number, 2});
    addIfFilled(fields, std::move(ends));
    for (const Segment& segment : record.segments)
        addSegment(fields, segment);
    add(fields);
}

void CellWriter::insert(const CompositeCurveRecord& record) {
    RecordValues fields = start("CCID", RecordKind::CompositeCurve, record);
    FieldValues components{"CUCO"};
    for (const auto& [target, forward] : record.components)
        components.values.insert(components.values.end(), {target.kind, target.number, orientationCode(forward)});
    addIfFilled(fields, std::move(components));
    add(fields);
}

void CellWriter::insert(const SurfaceRecord& record) {
    RecordValues fields = start("SRID", RecordKind::Surface, record);
    FieldValues rings{"RIAS"};
    for (const auto& [curve, isExterior] : record.rings) {
        rings.values.insert(rings.values.end(), {curve.target.kind, curve.target.number, orientationCode(curve.forward),
                                                 isExterior ? 1 : 2, inserted});
    }
    addIfFilled(fields, std::move(rings));
    add(fields);
}

void CellWriter::insert(const Feature& record) {
    RecordValues fields{
        {"FRID", {RecordKind::Feature, record.number, code("FTCS", record.code), record.version, inserted}}};
    if (record.foid)
        fields.push_back({"FOID", {record.foid->agency, record.foid->number, record.foid->subdivision}});
    addAttributeField(fields, record.attributes);
    addAssociations(fields, "INAS", "IACS", record.informationAssociations);
    FieldValues spatials{"SPAS"};
    for (const auto& [target, forward, minimum, maximum] : record.spatials) {
        const bool hasDirection =
            !forward || target.kind == RecordKind::Curve || target.kind == RecordKind::CompositeCurve;
        spatials.values.insert(spatials.values.end(),
                               {target.kind, target.number, hasDirection ? orientationCode(forward) : 255,
                                minimum.value_or(UINT32_MAX), maximum.value_or(0), inserted});
    }
    addIfFilled(fields, std::move(spatials));
    addAssociations(fields, "FASC", "FACS", record.featureAssociations);
    FieldValues themes{"THAS"};
    for (const ObjectId theme : record.themes)
        themes.values.insert(themes.values.end(), {theme.kind, theme.number, inserted});
    addIfFilled(fields, std::move(themes));
    FieldValues masks{"MASK"};
    for (const auto& [target, reason] : record.masks)
        masks.values.insert(masks.values.end(), {target.kind, target.number, reason, inserted});
    addIfFilled(fields, std::move(masks));
    add(fields);
}

void CellWriter::add(const RecordValues& record) {
    records_.add(record);
    ++counts_[record.front().tag];
}

int CellWriter::code(const std::string& table, const std::string& code) {
    auto& numbers = codes_[table];
    return numbers.emplace(code, static_cast<int>(numbers.size()) + 1).first->second;
}

FieldValues CellWriter::coordinateList(const std::vector<Coordinate>& coordinates) const {
    const bool hasZ =
        std::ranges::any_of(coordinates, [](const Coordinate& coordinate) { return coordinate.z.has_value(); });
    FieldValues field{{'C', hasZ ? '3' : '2', encoding_.floatingPoint ? 'F' : 'I', 'L'}};
    if (hasZ)
        field.values.emplace_back(verticalSystemIndex);
    for (const auto& [position, z] : coordinates) {
        const Point stored = (position - encoding_.origin) * encoding_.factor;
        field.values.emplace_back(stored.y);
        field.values.emplace_back(stored.x);
        if (hasZ)
            field.values.emplace_back((z.value_or(0) - encoding_.originZ) * encoding_.depthFactor);
    }
    return field;
}

std::string CellWriter::bytes() const {
    RecordWriter file = records_;
    if (profile_ == Profile::Base) {
        RecordValues system = encoding_.referenceSystem.empty() ? wgs84WithDepths() : encoding_.referenceSystem;
        system.insert(system.begin(), {"CSID", {15, 1, std::ranges::count(system, "CRSH", &FieldValues::tag)}});
        file.prepend(system);
    }
    const int update = std::max(info_.update, profile_ == Profile::Base ? info_.baseUpdate : 0);
    const std::string extension = std::to_string(1000 + update).substr(1);
    const std::string edition =
        std::to_string(info_.edition) + (info_.edition == 0 ? "" : '.' + std::to_string(update));
    RecordValues general{{"DSID",
                          {10, 1, "S-100 Part 10a", "5.2", "INT.IHO." + info_.product + '.' + info_.productEdition,
                           info_.productEdition, std::to_string(static_cast<int>(profile_)),
                           info_.name + '.' + extension, info_.title, info_.date, "EN", "", edition, 14, 18}},
                         {"DSSI",
                          {encoding_.origin.x, encoding_.origin.y, encoding_.originZ, encoding_.factor,
                           encoding_.factor, encoding_.depthFactor}}};
    for (const char* tag : {"IRID", "PRID", "MRID", "CRID", "CCID", "SRID", "FRID"})
        general.back().values.emplace_back(counts_.contains(tag) ? counts_.at(tag) : 0);
    for (const char* table : {"ATCS", "ITCS", "FTCS", "IACS", "FACS", "ARCS"}) {
        if (!codes_.contains(table))
            continue;
        auto& values = general.emplace_back(FieldValues{table}).values;
        for (const auto& [code, number] : codes_.at(table))
            values.insert(values.end(), {code, number});
    }
    file.prepend(general);
    return file.bytes();
}

RecordValues CellWriter::start(const char* tag, RecordKind kind, const Record& record) {
    RecordValues fields{{tag, {kind, record.number, record.version, inserted}}};
    addAssociations(fields, "INAS", "IACS", record.informationAssociations);
    return fields;
}

void CellWriter::addAttributes(std::vector<SubfieldValue>& values, const Attributes& attributes, int parent,
                               int& rows) {
    std::map<std::string_view, int> indices;
    for (const Attribute& attribute : attributes) {
        values.insert(values.end(),
                      {code("ATCS", attribute.code), ++indices[attribute.code], parent, inserted, attribute.value});
        const int row = ++rows;
        addAttributes(values, attribute.children, row, rows);
    }
}

void CellWriter::addAttributeField(RecordValues& fields, const Attributes& attributes) {
    FieldValues field{"ATTR"};
    int rows = 0;
    addAttributes(field.values, attributes, 0, rows);
    addIfFilled(fields, std::move(field));
}

void CellWriter::addAssociations(RecordValues& fields, const char* tag, const char* table,
                                 const std::vector<Association>& associations) {
    for (const Association& association : associations) {
        fields.push_back({tag,
                          {association.target.kind, association.target.number, code(table, association.code),
                           code("ARCS", association.role), inserted}});
        int rows = 0;
        addAttributes(fields.back().values, association.attributes, 0, rows);
    }
}

void CellWriter::addSegment(RecordValues& fields, const Segment& segment) const {
    fields.push_back({"SEGH", {segment.interpolation}});
    addIfFilled(fields, coordinateList(segment.controlPoints));
    if (const auto& arc = segment.arc) {
        fields.push_back(arc->isCircle
                             ? FieldValues{"CIPM", {arc->radiusMetres, 1}}
                             : FieldValues{"ARPM", {arc->radiusMetres, 1, arc->startBearing, arc->angularDistance}});
    }
    if (!segment.spline || segment.controlPoints.empty())
        return;
    const SplineParameters& spline = *segment.spline;
    fields.push_back({"SPLI", {spline.degree, spline.knotSpec, spline.isRational ? 1 : 2}});
    if (segment.interpolation != Interpolation::BSpline) {
        fields.back().tag = "PSPL";
        fields.back().values.insert(fields.back().values.end(),
                                    {spline.derivativesAtStart.size(), spline.interiorDerivatives});
    }
    FieldValues knots{"KNOT"};
    for (const auto& knot : spline.knots)
        knots.values.insert(knots.values.end(), {knot.multiplicity, knot.value});
    addIfFilled(fields, std::move(knots));
    const auto addDerivatives = [&](const Coordinate& at, const std::vector<Point>& derivatives) {
        if (derivatives.empty())
            return;
        FieldValues field{encoding_.floatingPoint ? "DRVF" : "DRVI", coordinateList({{at.position}}).values};
        field.values.emplace_back(derivatives.size());
        for (const Point derivative : derivatives)
            field.values.insert(field.values.end(), {derivative.y * encoding_.factor, derivative.x * encoding_.factor});
        fields.push_back(std::move(field));
    };
    addDerivatives(segment.controlPoints.front(), spline.derivativesAtStart);
    addDerivatives(segment.controlPoints.back(), spline.derivativesAtEnd);
}

} // namespace leadline
