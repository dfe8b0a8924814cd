#include "core/formats/iso8211/reference_system.h"

#include "core/base/text.h"
#include "core/formats/iso8211/rows.h"
#include "core/geo/proj_context.h"

namespace leadline {
namespace {

using CoordinateTransform = std::function<void(Coordinate&)>;

/// The values of CRST and AXTY that matter here.
enum CrsType : std::uint8_t { GeocentricCrs = 3, ProjectedCrs, VerticalCrs };
enum AxisType : std::uint8_t { Latitude = 1, Longitude, Easting = 4, Northing, Westing, Southing, GeocentricX };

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
};

void readAxes(const iso8211::Field& field, CrsComponent& component) {
    constexpr std::array units{1.0, 0.9, 1 / radiansPerDegree, 1.0, 0.3048, 1200.0 / 3937};
    for (iso8211::Rows rows(field); rows.next();) {
        const std::int64_t axis = rows.integer("AXTY"_tag);
        const std::int64_t code = rows.integer("AXUM"_tag);
        const bool fits = axis <= Longitude ? code >= 1 && code <= 3 : code >= 4 && code <= 6;
        const double unit = fits ? units[code - 1] : 1;
        if (axis == Longitude || axis == Easting || axis == Westing || axis == GeocentricX)
            component.unit.x = axis == Westing ? -unit : unit;
        else if (axis == Latitude || axis == Northing || axis == Southing || axis == GeocentricX + 1)
            component.unit.y = axis == Southing ? -unit : unit;
        else
            std::tie(component.verticalUnit, component.verticalUnitCode) = std::pair(unit, static_cast<int>(code));
    }
}

std::vector<CrsComponent> readComponents(const iso8211::Record& record) {
    std::vector<CrsComponent> components;
    for (const auto& field : record.fields) {
        if (field.tag == "CRSH"_tag) {
            const iso8211::Rows rows(field);
            std::string code = rows.text("CRSI"_tag);
            if (lowerCase(code).starts_with("epsg:"))
                code.erase(0, 5);
            else if (rows.integer("CRSS"_tag) != 2 && code != "4326")
                code.clear();
            components.push_back({rows.integer("CRIX"_tag), rows.integer("CRST"_tag), rows.text("CRNM"_tag), code});
        } else if (components.empty()) {
            continue;
        } else if (field.tag == "CSAX"_tag) {
            readAxes(field, components.back());
        } else if (field.tag == "PROJ"_tag) {
            components.back().projection = field;
        } else if (field.tag == "GDAT"_tag) {
            components.back().datum = field;
        } else if (field.tag == "VDAT"_tag) {
            components.back().verticalDatum = iso8211::Rows(field).text("DTNM"_tag);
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
    std::unique_ptr<PJ, decltype(&proj_destroy)> operation_{nullptr, proj_destroy};
};

CoordinateTransform transformByCode(const CrsComponent& component) {
    if (component.epsgCode == "4326" || component.epsgCode == "4979")
        return {};
    const std::string name = "EPSG:" + component.epsgCode;
    const std::string failure = "the reference system " + name + " is unknown to PROJ";
    if (!parseInteger(component.epsgCode))
        throw iso8211::FieldError(failure);
    const bool isGeocentric = component.type == GeocentricCrs;
    const auto proj = std::make_shared<ProjOperation>();
    proj->reset(
        proj_create_crs_to_crs(proj->context(), name.c_str(), isGeocentric ? "EPSG:4979" : "EPSG:4326", nullptr),
        failure);
    proj->reset(proj_normalize_for_visualization(proj->context(), proj->get()), failure);
    return [proj, isGeocentric](Coordinate& coordinate) { proj->transform(PJ_FWD, coordinate, isGeocentric); };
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
        for (const CrsComponent& component : readComponents(record)) {
            verticalUnits_[component.index] = component.verticalUnit;
            components_.push_back({static_cast<int>(component.index), component.type == VerticalCrs, true,
                                   component.epsgCode, component.verticalDatum, component.verticalUnitCode});
            if (component.type == VerticalCrs) {
                metadata_.emplace_back("Vertical reference system " + std::to_string(component.index),
                                       component.name + " (datum: " + component.verticalDatum + ')');
            } else if (!hasHorizontal) {
                hasHorizontal = true;
                const bool hasCode = !component.epsgCode.empty();
                isProjected_ = component.type == ProjectedCrs;
                transform_ = hasCode ? transformByCode(component) : transformByParameters(component, log);
                metadata_.emplace_back("Horizontal reference system",
                                       component.name + (hasCode ? " (EPSG:" + component.epsgCode + ')' : ""));
            }
        }
        if (!hasHorizontal)
            log.add(Flaw::Kind::Coordinates, {}, "CRSH"_tag,
                    "there is no horizontal reference system; WGS 84 is assumed");
    } catch (const iso8211::FieldError& error) {
        throw InputError(log.file(), "byte " + std::to_string(record.offset) + ", record CSID", error.what());
    }
}

double ReferenceSystem::useVerticalSystem(std::int64_t index) {
    const auto [entry, isUndeclared] = verticalUnits_.try_emplace(index, 1);
    if (isUndeclared)
        components_.push_back({.index = static_cast<int>(index), .isVertical = true, .isDeclared = false});
    return entry->second;
}

} // namespace leadline
