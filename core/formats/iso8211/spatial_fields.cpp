#include "core/formats/iso8211/field_context.h"
#include "core/formats/iso8211/reference_system.h"

#include <utility>

namespace leadline {
namespace {

/// COCC, SECC or CCOC.
struct ListControl {
    Tag field = 0;
    UpdateInstruction instruction = UpdateInstruction::Insert;
    std::int64_t index = 1;
    std::int64_t count = 0;
};

ListControl readControl(const iso8211::Field& field, Tag instruction, Tag index, Tag count) {
    const iso8211::Rows rows(field);
    return {field.tag, updateInstructionOf(rows.integer(instruction)), rows.integer(index), rows.integer(count)};
}

void requireFit(const ListControl& control, std::size_t present, std::size_t given, const std::string& items) {
    const std::int64_t covered = control.instruction == UpdateInstruction::Insert ? 0 : control.count;
    if (control.index < 1 || control.count < 0 || control.index - 1 + covered > static_cast<std::int64_t>(present)) {
        throw iso8211::FieldError(iso8211::nameOf(control.field) + " addresses " + std::to_string(control.count) + ' ' +
                                  items + " at index " + std::to_string(control.index) + ", but the record has " +
                                  std::to_string(present));
    }
    if (control.instruction != UpdateInstruction::Delete && control.count != static_cast<std::int64_t>(given)) {
        throw iso8211::FieldError(iso8211::nameOf(control.field) + " announces " + std::to_string(control.count) + ' ' +
                                  items + ", but the update carries " + std::to_string(given));
    }
}

void reportUnused(const FieldContext& context, const std::optional<ListControl>& control, std::size_t given,
                  const char* items) {
    if (control && control->instruction == UpdateInstruction::Delete && given > 0)
        context.log.add(Flaw::Kind::Update, context.record, control->field,
                        std::string("it deletes ") + items + ", so the " + std::to_string(given) +
                            " that the update carries are not used");
}

/// Without a control field, the items that are given replace the list.
template <typename T>
void editList(std::vector<T>& list, const std::optional<ListControl>& control, std::vector<T> given,
              const char* items) {
    if (!control) {
        if (!given.empty())
            list = std::move(given);
        return;
    }
    requireFit(*control, list.size(), given.size(), items);
    const auto first = list.begin() + (control->index - 1);
    if (control->instruction == UpdateInstruction::Insert)
        list.insert(first, given.begin(), given.end());
    else if (control->instruction == UpdateInstruction::Delete)
        list.erase(first, first + control->count);
    else
        std::ranges::move(given, first);
}

void readCoordinates(const FieldContext& context, const iso8211::Field& field, std::vector<Coordinate>& coordinates) {
    const FileHeader& header = context.header;
    iso8211::Rows rows(field);
    const std::size_t x = rows.columnOf("XCOO"_tag);
    const std::size_t y = rows.columnOf("YCOO"_tag);
    const bool hasZ = rows.has("ZCOO"_tag);
    const std::size_t z = hasZ ? rows.columnOf("ZCOO"_tag) : 0;
    if (hasZ && !header.hasFactorZ && (field.tag == "C3IL"_tag || field.tag == "C3IT"_tag))
        context.report("the file states no factor CMFZ for these depths; taken as 1");
    if (coordinates.empty())
        coordinates.reserve(rows.sizeHint());
    while (rows.next()) {
        Coordinate& coordinate = coordinates.emplace_back();
        coordinate.position = {header.origin.x + rows.realAt(x) / header.factor.x,
                               header.origin.y + rows.realAt(y) / header.factor.y};
        if (!hasZ)
            continue;
        const double unit = context.referenceSystem.useVerticalSystem(rows.integer("VCID"_tag));
        if (const double value = (header.originZ + rows.realAt(z) / header.factorZ) * unit + 0.0; std::isfinite(value))
            coordinate.z = value;
    }
}

/// The coordinate fields of a multi point or a segment.
struct CoordinateEdit {
    std::optional<ListControl> control;
    std::vector<Coordinate> coordinates;

    bool read(const FieldContext& context, const iso8211::Field& field) {
        switch (field.tag) {
        case "COCC"_tag:
            requireFirst(control.has_value());
            if (context.isModifying)
                control = readControl(field, "COUI"_tag, "COIX"_tag, "NCOR"_tag);
            return context.isModifying;
        case "C2IL"_tag:
        case "C3IL"_tag:
        case "C2FL"_tag:
        case "C3FL"_tag:
            readCoordinates(context, field, coordinates);
            return true;
        default:
            return false;
        }
    }
    void applyTo(std::vector<Coordinate>& list) { editList(list, control, std::move(coordinates), "coordinates"); }
};

ArcParameters readArc(const iso8211::Field& field) {
    constexpr std::array metresPerUnit{1.0, 0.9144, 1000.0, 1609.344, metresPerNauticalMile};
    const iso8211::Rows rows(field);
    const std::int64_t unit = rows.integer("RADU"_tag);
    if (unit < 1 || unit > std::ssize(metresPerUnit))
        throw iso8211::FieldError("the unit of the radius, " + std::to_string(unit) + ", is unknown");
    const double radius = rows.real("RADI"_tag) * metresPerUnit[unit - 1];
    if (field.tag == "CIPM"_tag)
        return {.radiusMetres = radius};
    return {radius, rows.real("SBRG"_tag), rows.real("ANGL"_tag), false};
}

/// The fields from one segment header to the next.
struct SegmentEdit {
    std::optional<Interpolation> interpolation;
    CoordinateEdit points;
    std::optional<ArcParameters> arc;
    std::optional<SplineParameters> spline;

    bool read(const FieldContext& context, const iso8211::Field& field) {
        switch (field.tag) {
        case "CIPM"_tag:
        case "ARPM"_tag:
            requireFirst(arc.has_value());
            arc = readArc(field);
            return true;
        case "SPLI"_tag:
        case "PSPL"_tag: {
            requireFirst(spline.has_value());
            const iso8211::Rows rows(field);
            spline = {.degree = static_cast<std::uint8_t>(rows.integer("DEGR"_tag)),
                      .knotSpec = static_cast<std::uint8_t>(rows.integer("KSPC"_tag)),
                      .isRational = rows.integer("RTNL"_tag) == 1,
                      .interiorDerivatives =
                          rows.has("NDVI"_tag) ? static_cast<std::uint8_t>(rows.integer("NDVI"_tag)) : 0};
            return true;
        }
        case "KNOT"_tag:
            for (iso8211::Rows rows(field); spline && rows.next();)
                spline->knots.push_back({rows.real("KVAL"_tag), static_cast<std::uint8_t>(rows.integer("KMUL"_tag))});
            return spline.has_value();
        case "DRVF"_tag:
        case "DRVI"_tag:
            if (spline)
                readDerivatives(context.header, field, *spline);
            return spline.has_value();
        default:
            return points.read(context, field);
        }
    }

    void readDerivatives(const FileHeader& header, const iso8211::Field& field, SplineParameters& target) const {
        iso8211::Rows rows(field);
        const auto scaled = [&](Tag x, Tag y) {
            return Point{rows.real(x) / header.factor.x, rows.real(y) / header.factor.y};
        };
        const LonLat at = header.origin + scaled("XCOO"_tag, "YCOO"_tag);
        const auto& given = points.coordinates;
        const bool isStart = target.derivativesAtStart.empty() && (given.empty() || given.front().position == at);
        if (!isStart && !given.empty() && given.back().position != at)
            throw iso8211::FieldError("the derivatives are given for neither end of the segment");
        while (rows.next()) {
            const Point derivative = scaled("XDRV"_tag, "YDRV"_tag);
            const bool allBitsSet =
                field.tag == "DRVI"_tag && rows.real("XDRV"_tag) == -1 && rows.real("YDRV"_tag) == -1;
            if (allBitsSet || !std::isfinite(derivative.length()))
                break;
            (isStart ? target.derivativesAtStart : target.derivativesAtEnd).push_back(derivative);
        }
    }

    void reportUnused(const FieldContext& context) const {
        leadline::reportUnused(context, points.control, points.coordinates.size(), "coordinates");
        if (!interpolation)
            return;
        const bool isSpline =
            *interpolation >= Interpolation::PolynomialSpline && *interpolation <= Interpolation::BSpline;
        if ((arc && *interpolation != Interpolation::CircularArcCenterPointWithRadius) || (spline && !isSpline))
            context.report("a segment has parameters that its interpolation does not use");
        else if (spline && std::max(spline->derivativesAtStart.size(), spline->derivativesAtEnd.size()) > 1)
            context.report("of the derivatives at the ends of a spline, only the first are used");
    }

    void applyTo(Segment& segment) {
        segment.interpolation = interpolation.value_or(segment.interpolation);
        points.applyTo(segment.controlPoints);
        if (arc)
            segment.arc = arc;
        if (spline)
            segment.spline = std::move(spline);
    }
};

void readSegmentHeader(const iso8211::Field& field, SegmentEdit& edit) {
    const std::int64_t method = iso8211::Rows(field).integer("INTP"_tag);
    if (method < 1 || method > static_cast<int>(Interpolation::BlendedParabolic))
        throw iso8211::FieldError("the interpolation " + std::to_string(method) + " is unknown");
    edit.interpolation = static_cast<Interpolation>(method);
}

/// `given` has a bit for the start and one for the end, as TOPI has.
void readEnds(const iso8211::Field& field, CurveRecord& curve, std::int64_t& given) {
    for (iso8211::Rows rows(field); rows.next();) {
        const std::int64_t end = rows.integer("TOPI"_tag);
        if (end < 1 || end > 3)
            throw iso8211::FieldError("the topology indicator " + std::to_string(end) + " is not 1, 2 or 3");
        if ((std::exchange(given, given | end) & end) != 0 && (end == 2 ? curve.end : curve.start) != referenceOf(rows))
            throw iso8211::FieldError("it names a second point for one end of the curve");
        if (end != 2)
            curve.start = referenceOf(rows);
        if (end != 1)
            curve.end = referenceOf(rows);
    }
}

void editSegments(std::vector<Segment>& segments, std::optional<ListControl> control, std::vector<SegmentEdit>& edits) {
    // Published updates leave SECC out when they edit the coordinates of the first segments.
    const auto needsTarget = [](const SegmentEdit& edit) {
        return edit.points.control || edit.points.coordinates.empty();
    };
    if (!control && !segments.empty() && std::ranges::any_of(edits, needsTarget))
        control = ListControl{"SEGH"_tag, UpdateInstruction::Modify, 1, std::ssize(edits)};
    if (control && control->instruction == UpdateInstruction::Modify) {
        requireFit(*control, segments.size(), edits.size(), "segments");
        for (std::size_t index = 0; index < edits.size(); ++index)
            edits[index].applyTo(segments[control->index - 1 + index]);
        return;
    }
    std::vector<Segment> given(control && control->instruction == UpdateInstruction::Delete ? 0 : edits.size());
    for (std::size_t index = 0; index < given.size(); ++index)
        edits[index].applyTo(given[index]);
    editList(segments, control, std::move(given), "segments");
}

/// Takes INAS, which every spatial record may have, and passes the other fields on.
template <typename Decode>
void forEachSpatialField(FieldContext& context, const iso8211::Record& source, Record& record, Decode decode) {
    context.forEachField(source, [&](const iso8211::Field& field) {
        if (field.tag != "INAS"_tag)
            return decode(field);
        decodeAssociation(context, field, record.informationAssociations);
        return true;
    });
}

} // namespace

void decodeFields(FieldContext& context, const iso8211::Record& source, PointRecord& record) {
    std::vector<Coordinate> coordinates;
    forEachSpatialField(context, source, record, [&](const iso8211::Field& field) {
        const bool isTuple =
            field.tag == "C2IT"_tag || field.tag == "C3IT"_tag || field.tag == "C2FT"_tag || field.tag == "C3FT"_tag;
        if (isTuple) {
            requireFirst(!coordinates.empty());
            readCoordinates(context, field, coordinates);
        }
        return isTuple;
    });
    if (!coordinates.empty())
        record.coordinate = coordinates.front();
    else if (!context.isModifying)
        throw iso8211::FieldError("the point has no coordinates");
}

void decodeFields(FieldContext& context, const iso8211::Record& source, MultiPointRecord& record) {
    CoordinateEdit edit;
    forEachSpatialField(context, source, record,
                        [&](const iso8211::Field& field) { return edit.read(context, field); });
    reportUnused(context, edit.control, edit.coordinates.size(), "coordinates");
    edit.applyTo(record.coordinates);
}

void decodeFields(FieldContext& context, const iso8211::Record& source, CurveRecord& record) {
    std::optional<ListControl> control;
    std::vector<SegmentEdit> edits;
    std::int64_t givenEnds = 0;
    forEachSpatialField(context, source, record, [&](const iso8211::Field& field) {
        if (field.tag == "PTAS"_tag) {
            readEnds(field, record, givenEnds);
        } else if (field.tag == "SECC"_tag && context.isModifying) {
            requireFirst(control.has_value());
            control = readControl(field, "SEUI"_tag, "SEIX"_tag, "NSEG"_tag);
        } else if (field.tag == "SEGH"_tag) {
            readSegmentHeader(field, edits.emplace_back());
        } else if (!edits.empty()) {
            return edits.back().read(context, field);
        } else {
            SegmentEdit withoutHeader;
            if (!withoutHeader.read(context, field))
                return false;
            edits.push_back(std::move(withoutHeader));
        }
        return true;
    });
    reportUnused(context, control, edits.size(), "segments");
    for (const SegmentEdit& edit : edits)
        edit.reportUnused(context);
    editSegments(record.segments, control, edits);
}

void decodeFields(FieldContext& context, const iso8211::Record& source, CompositeCurveRecord& record) {
    std::optional<ListControl> control;
    std::vector<OrientedRef> components;
    forEachSpatialField(context, source, record, [&](const iso8211::Field& field) {
        if (field.tag == "CCOC"_tag && context.isModifying) {
            requireFirst(control.has_value());
            control = readControl(field, "CCUI"_tag, "CCIX"_tag, "NCCO"_tag);
            return true;
        }
        if (field.tag != "CUCO"_tag)
            return false;
        for (iso8211::Rows rows(field); rows.next();)
            components.push_back({referenceOf(rows), context.isForward(rows)});
        return true;
    });
    reportUnused(context, control, components.size(), "components");
    editList(record.components, control, std::move(components), "components");
}

void decodeFields(FieldContext& context, const iso8211::Record& source, SurfaceRecord& record) {
    forEachSpatialField(context, source, record, [&](const iso8211::Field& field) {
        if (field.tag != "RIAS"_tag)
            return false;
        for (iso8211::Rows rows(field); rows.next();) {
            const Ring ring{{referenceOf(rows), context.isForward(rows)},
                            !context.isSecondValue(rows, "USAG"_tag, false)};
            editReferences(record.rings, ring, context.instruction(rows, "RAUI"_tag),
                           [](const Ring& other) { return other.curve.target; });
        }
        return true;
    });
}

} // namespace leadline
