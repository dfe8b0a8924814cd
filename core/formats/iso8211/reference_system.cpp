#include "core/formats/iso8211/reference_system.h"

#include "core/base/text.h"
#include "core/dataset/epsg_system.h"
#include "core/formats/iso8211/rows.h"
#include "core/geo/proj_context.h"

#include <stdexcept>

namespace leadline {
namespace {

using CoordinateTransform = std::function<void(Coordinate&)>;

/// The values of CRST and AXTY that matter here.
enum CrsType : std::uint8_t { Geographic3dCrs = 2, GeocentricCrs, ProjectedCrs, VerticalCrs };
enum AxisType : std::uint8_t {
    Latitude = 1,
    Longitude,
    EllipsoidalHeight,
    Easting,
    Northing,
    Westing,
    Southing,
    GeocentricX,
    GeocentricY,
    GeocentricZ,
    Height,
    Depth
};

/// One CRSH field and those that follow it.
struct CrsComponent {
    std::int64_t index = 0;
    std::int64_t type = 0;
    std::string name;
    std::string epsgCode;
    Point unit{1, 1}; ///< degrees or metres for each stored unit; negative for westing and southing
    double verticalUnit = 1;
    int verticalUnitCode = 4;
    std::optional<iso8211::Field> projection;
    std::optional<iso8211::Field> datum;
    std::string verticalDatum;
    bool pointsUp = false;
    bool hasAxes = false;
    std::string definition; ///< the bytes of its fields
};

void readAxes(const iso8211::Field& field, CrsComponent& component, FlawLog& log) {
    component.hasAxes = true;
    constexpr std::array units{1.0, 0.9, 1 / radiansPerDegree, 1.0, 0.3048, 1200.0 / 3937};
    for (iso8211::Rows rows(field); rows.next();) {
        const std::int64_t axis = rows.integer("AXTY"_tag);
        const std::int64_t code = rows.integer("AXUM"_tag);
        const bool fits = axis <= Longitude ? code >= 1 && code <= 3 : code >= 4 && code <= 6;
        const double unit = fits ? units[code - 1] : 1;
        if (axis < Latitude || axis > Depth) {
            log.add(Flaw::Kind::Coordinates, {}, field.tag,
                    "the axis type " + std::to_string(axis) + " is unknown, and the axis is ignored");
            continue;
        }
        if (!fits)
            log.add(Flaw::Kind::Coordinates, {}, field.tag,
                    "the unit " + std::to_string(code) + " does not suit axis type " + std::to_string(axis) +
                        "; taken as " + (axis <= Longitude ? "degrees" : "metres"));
        if (axis == Height || axis == EllipsoidalHeight || axis == Depth)
            component.pointsUp = axis != Depth;
        if (axis == Longitude || axis == Easting || axis == Westing || axis == GeocentricX)
            component.unit.x = axis == Westing ? -unit : unit;
        else if (axis == Latitude || axis == Northing || axis == Southing || axis == GeocentricY)
            component.unit.y = axis == Southing ? -unit : unit;
        else
            std::tie(component.verticalUnit, component.verticalUnitCode) = std::pair(unit, static_cast<int>(code));
    }
}

std::vector<CrsComponent> readComponents(const iso8211::Record& record, FlawLog& log) {
    std::vector<CrsComponent> components;
    for (const auto& field : record.fields) {
        const auto report = [&](const std::string& message) { log.add(Flaw::Kind::Encoding, {}, field.tag, message); };
        if (field.definition)
            std::ranges::for_each(field.definition->remarks, report);
        if (field.definition && field.definition->isSingle && !iso8211::Rows(field).isAtEnd())
            report("the field holds more than its one row; the first is used");
        if (!components.empty() && field.tag != "CRSH"_tag)
            components.back().definition += field.bytes;
        if (&field == &record.fields.front())
            continue;
        if (field.tag == "CRSH"_tag) {
            const iso8211::Rows rows(field);
            std::string code = rows.text("CRSI"_tag);
            if (lowerCase(code).starts_with("epsg:"))
                code.erase(0, 5);
            else if (rows.integer("CRSS"_tag) != 2 && code != "4326")
                code.clear();
            components.push_back({rows.integer("CRIX"_tag), rows.integer("CRST"_tag), rows.text("CRNM"_tag), code});
            components.back().pointsUp = components.back().type == Geographic3dCrs;
        } else if (components.empty()) {
            report("the field comes before any CRSH, and is ignored");
        } else if ((field.tag == "PROJ"_tag && components.back().projection) ||
                   (field.tag == "GDAT"_tag && components.back().datum) ||
                   (field.tag == "VDAT"_tag && !components.back().verticalDatum.empty())) {
            report("the reference system has this field twice; the first is used");
        } else if (field.tag == "CSAX"_tag) {
            readAxes(field, components.back(), log);
        } else if (field.tag == "PROJ"_tag) {
            components.back().projection = field;
        } else if (field.tag == "GDAT"_tag) {
            components.back().datum = field;
        } else if (field.tag == "VDAT"_tag) {
            components.back().verticalDatum = iso8211::Rows(field).text("DTNM"_tag);
        } else {
            report("the reference system record has no such field; it is ignored");
        }
    }
    return components;
}

/// A PROJ object with a context of its own.
class ProjOperation {
public:
    PJ_CONTEXT* context() const { return context_.get(); }
    PJ* get() const { return operation_.get(); }
    void reset(PJ* operation, const std::string& failure) {
        operation_.reset(operation);
        if (!operation)
            throw iso8211::FieldError(failure);
    }
    void transform(PJ_DIRECTION direction, Coordinate& coordinate, bool withZ) const {
        const double z = withZ ? coordinate.z.value_or(0) : 0;
        const PJ_COORD result =
            proj_trans(get(), direction, proj_coord(coordinate.position.x, coordinate.position.y, z, HUGE_VAL));
        coordinate.position = {result.xyz.x, result.xyz.y};
        if (withZ)
            coordinate.z = result.xyz.z;
    }

private:
    ProjContext context_ = makeProjContext();
    std::unique_ptr<PJ, PJ* (*)(PJ*)> operation_{nullptr, proj_destroy};
};

CoordinateTransform transformByCode(const CrsComponent& component, FlawLog& log) {
    if (component.epsgCode == "4326" || component.epsgCode == "4979")
        return {};
    const std::string name = "EPSG:" + component.epsgCode;
    const auto code = parseInteger(component.epsgCode);
    if (!code)
        throw iso8211::FieldError("the reference system " + name + " is unknown");
    try {
        const auto system = std::make_shared<const EpsgSystem>(*code);
        if (system->isShiftUnknownAt())
            log.add(Flaw::Kind::Coordinates, {}, "CRSH"_tag, unknownShiftMessage(name));
        return [system](Coordinate& coordinate) { coordinate = system->toWgs84(coordinate); };
    } catch (const std::invalid_argument& error) {
        throw iso8211::FieldError(error.what());
    }
}

std::string projParameter(std::string_view name, double value) {
    if (!(std::abs(value) < 1e12))
        throw iso8211::FieldError("the reference system has no usable value for its parameter " + std::string(name));
    return " +" + std::string(name) + '=' + formatReal(value, 13);
}

/// The table of Part 10a-6.2.1: PROJ's name for each method, and for each of its parameters.
std::string projectionDefinition(const iso8211::Field& field, Point unit) {
    constexpr std::array<std::pair<const char*, const char*>, 13> methods{{
        {"merc", "lat_ts lon_0"},
        {"tmerc", "lat_0 lon_0 k_0"},
        {"omerc", "lat_0 lonc alpha gamma k_0"},
        {"omerc +no_uoff", "lat_0 lonc alpha gamma k_0"},
        {"lcc", "lat_0,lat_1 lon_0 k_0"},
        {"lcc", "lat_0 lon_0 lat_1 lat_2"},
        {"sterea", "lat_0 lon_0 k_0"},
        {"stere", "lat_0 lon_0 k_0"},
        {"krovak", "lat_0 lon_0 alpha lat_ts k_0"},
        {"poly", "lat_0 lon_0"},
        {"aea", "lat_0 lon_0 lat_1 lat_2"},
        {"laea", "lat_0 lon_0"},
        {"nzmg", "lat_0 lon_0"},
    }};
    const iso8211::Rows rows(field);
    const std::int64_t method = rows.integer("PROM"_tag);
    if (method < 1 || method > std::ssize(methods))
        throw iso8211::FieldError("the projection method " + std::to_string(method) + " is not one of Part 10a");
    // PROJ has the azimuth and the parallel of Krovak's projection built in.
    if (method == 9 &&
        !(std::abs(rows.real("PRP3"_tag) - 30.28814) < 1e-4 && std::abs(rows.real("PRP4"_tag) - 78.5) < 1e-4))
        throw iso8211::FieldError("the Krovak projection is supported only with its standard azimuth and parallel");
    const std::array labels{"PRP1"_tag, "PRP2"_tag, "PRP3"_tag, "PRP4"_tag,
                            rows.has("PRO5"_tag) ? "PRO5"_tag : "PRP5"_tag};
    std::string definition = std::string("+proj=") + methods[method - 1].first;
    auto label = labels.begin();
    for (const std::string_view names : split(methods[method - 1].second, ' ')) {
        for (const std::string_view name : split(names, ','))
            definition += projParameter(name, rows.real(*label));
        ++label;
    }
    const auto offset = [&](Tag label) { return std::isnan(rows.real(label)) ? 0 : rows.real(label); };
    return definition + projParameter("x_0", offset("FEAS"_tag) * unit.x) +
           projParameter("y_0", offset("FNOR"_tag) * unit.y);
}

CoordinateTransform transformByParameters(const CrsComponent& component, FlawLog& log) {
    std::string ellipsoid = " +ellps=WGS84";
    double meridian = 0;
    bool isWgs84 = lowerCase(component.name).starts_with("wgs") && component.name.find("84") != std::string::npos;
    if (component.datum) {
        const iso8211::Rows rows(*component.datum);
        ellipsoid = projParameter("a", rows.real("ESMA"_tag)) +
                    projParameter(rows.integer("ESPT"_tag) == 1 ? "b" : "rf", rows.real("ESPM"_tag));
        meridian = std::isfinite(rows.real("CMGL"_tag)) ? rows.real("CMGL"_tag) : 0;
        isWgs84 = rows.real("ESMA"_tag) == 6378137;
    }
    if (!isWgs84) {
        log.add(Flaw::Kind::Coordinates, {}, "CRSH"_tag,
                "the encoding gives no shift from the datum of \"" + component.name +
                    "\" to WGS 84, so none is applied: positions may be hundreds of metres out");
    }
    const bool isGeocentric = component.type == GeocentricCrs;
    std::shared_ptr<ProjOperation> proj;
    if (component.type == ProjectedCrs && !component.projection)
        throw iso8211::FieldError("the projected reference system has neither an EPSG code nor a PROJ field");
    if (component.projection || isGeocentric) {
        const std::string definition =
            (component.projection ? projectionDefinition(*component.projection, component.unit) : "+proj=cart") +
            ellipsoid;
        proj = std::make_shared<ProjOperation>();
        proj->reset(proj_create(proj->context(), definition.c_str()), "PROJ refuses the parameters " + definition);
    }
    return [proj, isGeocentric, meridian, unit = component.unit](Coordinate& coordinate) {
        coordinate.position = {coordinate.position.x * unit.x, coordinate.position.y * unit.y};
        if (proj) {
            proj->transform(PJ_INV, coordinate, isGeocentric);
            coordinate.position = coordinate.position * (1 / radiansPerDegree);
        }
        coordinate.position.x += meridian;
    };
}

} // namespace

ReferenceSystem::ReferenceSystem(const iso8211::Record& record, FlawLog& log) {
    try {
        bool hasHorizontal = false;
        for (const CrsComponent& component : readComponents(record, log)) {
            const std::string name = "reference system " + std::to_string(component.index);
            const auto report = [&](const std::string& message) {
                log.add(Flaw::Kind::Coordinates, {}, "CRSH"_tag, message);
            };
            if (!verticalUnits_
                     .emplace(component.index, component.pointsUp ? -component.verticalUnit : component.verticalUnit)
                     .second)
                report("there is a second " + name + "; depths follow the first");
            if (component.pointsUp)
                report(name + " measures heights, upwards; they are given as depths, with the other sign");
            else if (component.type == GeocentricCrs)
                report(name + " is geocentric; its third coordinates become ellipsoidal heights, not depths");
            else if (component.type == VerticalCrs && !component.hasAxes)
                report(name + " states no axis; it is taken to measure depths in metres");
            components_.push_back({static_cast<int>(component.index), component.type == VerticalCrs, true,
                                   component.epsgCode, component.verticalDatum, component.verticalUnitCode});
            if (component.type == VerticalCrs) {
                metadata_.emplace_back("Vertical reference system " + std::to_string(component.index),
                                       component.name + " (datum: " + component.verticalDatum + ')');
            } else if (!hasHorizontal) {
                hasHorizontal = true;
                const bool hasCode = !component.epsgCode.empty();
                isProjected_ = component.type == ProjectedCrs;
                transform_ = hasCode ? transformByCode(component, log) : transformByParameters(component, log);
                metadata_.emplace_back("Horizontal reference system",
                                       component.name + (hasCode ? " (EPSG:" + component.epsgCode + ')' : ""));
                horizontal_ = hasCode ? component.epsgCode : component.definition;
                if (hasCode && (component.projection || component.unit != Point{1, 1}))
                    report("the EPSG code of " + name +
                           " decides; the projection or the units stated beside it are not used");
            } else {
                report(name + " is a second horizontal one, and is not used");
            }
        }
        if (!hasHorizontal)
            log.add(Flaw::Kind::Coordinates, {}, "CRSH"_tag,
                    "there is no horizontal reference system; WGS 84 is assumed");
    } catch (const iso8211::FieldError& error) {
        throw InputError(log.file(), "byte " + std::to_string(record.offset) + ", record CSID", error.what());
    }
}

void ReferenceSystem::adopt(const iso8211::Record& record, FlawLog& log) {
    FlawLog repeated; // most updates repeat the record of their base, whose faults are known
    repeated.setFile(log.file());
    const ReferenceSystem other(record, repeated);
    const bool isHorizontalStated = !std::ranges::all_of(other.components_, &CrsSummary::isVertical);
    if (isHorizontalStated && other.horizontal_ != horizontal_)
        throw iso8211::FieldError("the reference system record at byte " + std::to_string(record.offset) +
                                  " states another horizontal system than the cell's");
    for (const CrsSummary& component : other.components_) {
        const double unit = other.verticalUnits_.at(component.index);
        const auto known = std::ranges::find(components_, component.index, &CrsSummary::index);
        const bool isChanged = known != components_.end() && verticalUnits_.at(component.index) != unit;
        if (isChanged || (known == components_.end() && unit < 0))
            log.add(Flaw::Kind::Coordinates, {}, "CSAX"_tag,
                    "the unit or direction of reference system " + std::to_string(component.index) +
                        " changes here; it holds for the coordinates that follow");
        if (known == components_.end())
            components_.push_back(component);
        else if (known->isVertical && known->isDeclared && !equalsIgnoringCase(known->datum, component.datum))
            log.add(Flaw::Kind::Coordinates, {}, "VDAT"_tag,
                    "the datum " + component.datum + " is not the cell's, " + known->datum +
                        "; depths are not converted");
        verticalUnits_[component.index] = unit;
    }
}

double ReferenceSystem::useVerticalSystem(std::int64_t index) {
    const auto [entry, isUndeclared] = verticalUnits_.try_emplace(index, 1);
    if (isUndeclared)
        components_.push_back({.index = static_cast<int>(index), .isVertical = true, .isDeclared = false});
    return entry->second;
}

} // namespace leadline
