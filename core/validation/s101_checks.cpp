#include "core/base/text.h"
#include "core/dataset/provenance.h"
#include "core/geo/geodesy.h"
#include "core/geo/geometry.h"
#include "core/validation/checks.h"

#include <geos_c.h>

namespace leadline {
namespace {

constexpr Check wrongReferenceSystem{"reference-system", Severity::Error,
                                     "A reference system or unit is not the one that S-101 requires"};
constexpr Check noCoverage{"coverage-missing", Severity::Error, "The cell states no data coverage"};
constexpr Check overlappingCoverage{"coverage-overlap", Severity::Error, "Data coverages overlap"};
constexpr Check scalesOutOfOrder{"coverage-scales", Severity::Error,
                                 "The display scales of a data coverage are out of order"};
constexpr Check outsideCoverage{"outside-coverage", Severity::Error, "A feature reaches outside the data coverage"};
constexpr Check skinGap{"skin-gap", Severity::Error, "The skin of the earth has a gap"};
constexpr Check skinOverlap{"skin-overlap", Severity::Error, "Areas of the skin of the earth overlap"};
constexpr Check skinEdge{"skin-edge", Severity::Warning,
                         "An edge of the skin of the earth does not have one area on each side"};
constexpr Check limitEdge{"skin-limit-edge", Severity::Warning,
                          "Several areas of the skin of the earth share an edge of the coverage limit"};
constexpr Check notInTheWater{"in-the-water", Severity::Error, "A structure stands in the water, but does not say so"};

/// Twice the resolution of S-101 coordinates, in degrees: anything thinner is rounding.
constexpr double sliverWidth = 2e-7;

bool isOneOf(const Feature& feature, std::initializer_list<std::string_view> codes) {
    return std::ranges::find(codes, feature.code) != codes.end();
}

/// A surface of a feature, made valid.
struct Area {
    const Feature* feature = nullptr;
    ObjectId surface;
    Geometry geometry;
    Box box;
};

std::vector<Area> areasOf(const FindingLog& log, const std::function<bool(const Feature&)>& isWanted) {
    std::vector<Area> areas;
    for (const Feature& feature : log.dataset().features) {
        log.job().throwIfCancelled();
        for (const auto& spatial : feature.spatials) {
            if (spatial.target.kind != RecordKind::Surface || !isWanted(feature))
                continue;
            const Shape valid{.polygons = Geometry(shapeOf(log.dataset(), spatial.target)).repaired().shape().polygons};
            if (!valid.isEmpty())
                areas.push_back({&feature, spatial.target, Geometry(valid), valid.bounds()});
        }
    }
    return areas;
}

Geometry unionOfAreas(const std::vector<Area>& areas) {
    std::vector<Shape> parts;
    parts.reserve(areas.size());
    for (const Area& area : areas)
        parts.push_back(area.geometry.shape());
    return Geometry::unionOf(parts);
}

/// For many tests against one geometry.
class PreparedGeometry {
public:
    explicit PreparedGeometry(Geometry geometry)
        : geometry_(std::move(geometry)), prepared_(GEOSPrepare_r(context_, geometry_.handle())) {}
    ~PreparedGeometry() { GEOSPreparedGeom_destroy_r(context_, prepared_); }
    PreparedGeometry(const PreparedGeometry&) = delete;
    PreparedGeometry& operator=(const PreparedGeometry&) = delete;

    const Geometry& geometry() const { return geometry_; }
    bool covers(const Geometry& other) const { return GEOSPreparedCovers_r(context_, prepared_, other.handle()) == 1; }
    bool intersects(const Geometry& other) const {
        return GEOSPreparedIntersects_r(context_, prepared_, other.handle()) == 1;
    }

private:
    GEOSContextHandle_t context_ = Geometry::threadContext();
    Geometry geometry_;
    const GEOSPreparedGeometry* prepared_;
};

struct Patch {
    LonLat position;
    double squareMetres = 0;
};

/// The polygons of the geometry that are more than slivers.
std::vector<Patch> patchesOf(const Geometry& geometry) {
    std::vector<Patch> patches;
    for (const Polygon& polygon : geometry.shape().polygons) {
        const Geometry part(Shape{.polygons{polygon}});
        const auto inside = 2 * part.area() > sliverWidth * part.length() ? part.pointOnSurface() : std::nullopt;
        if (!inside)
            continue;
        constexpr double step = 1e-4;
        const double east = geodesicCourse(*inside, *inside + Point{step, 0}).metres / step;
        const double north = geodesicCourse(*inside, *inside - Point{0, std::copysign(step, inside->y)}).metres / step;
        patches.push_back({*inside, part.area() * east * north});
    }
    return patches;
}

std::string areaText(double squareMetres) {
    return squareMetres >= 1e6 ? formatReal(squareMetres / 1e6, 1) + " km²"
                               : formatReal(squareMetres, squareMetres < 10 ? 2 : 0) + " m²";
}

void checkOverlaps(FindingLog& log, const Check& check, std::vector<Area> areas, const Geometry& whole) {
    double sum = 0;
    for (const Area& area : areas)
        sum += area.geometry.area();
    if (sum - whole.area() < std::max(sliverWidth * sliverWidth, sum * 1e-13))
        return;
    std::ranges::stable_sort(areas, {}, [](const Area& area) { return area.box.min.x; });
    for (auto first = areas.begin(); first != areas.end(); ++first) {
        const PreparedGeometry prepared(first->geometry);
        for (auto second = first + 1; second != areas.end() && second->box.min.x < first->box.max.x; ++second) {
            log.job().throwIfCancelled();
            if (!first->box.intersects(second->box) || !prepared.intersects(second->geometry))
                continue;
            const auto patches = patchesOf(first->geometry.intersection(second->geometry));
            double total = 0;
            for (const Patch& patch : patches)
                total += patch.squareMetres;
            if (!patches.empty()) {
                log.add(check, first->feature->id(),
                        "it overlaps " + toString(second->feature->id()) + ' ' + second->feature->code + " by " +
                            areaText(total),
                        std::ranges::max(patches, {}, &Patch::squareMetres).position);
            }
        }
    }
}

void checkSkinEdges(FindingLog& log, const std::vector<Area>& skin, const Geometry& coverage) {
    const Dataset& dataset = log.dataset();
    std::map<std::uint32_t, std::vector<std::pair<const Feature*, bool>>> uses;
    for (const Area& area : skin) {
        for (const Edge edge : edgesOf(dataset, {area.surface}))
            uses[edge.curve].emplace_back(area.feature, edge.forward);
    }
    // By position, since some producers give the coverage curves of its own.
    Shape outline;
    for (const Polygon& polygon : coverage.shape().polygons)
        outline.lines.insert(outline.lines.end(), polygon.begin(), polygon.end());
    const PreparedGeometry limit(Geometry(outline).buffered(sliverWidth));
    for (const auto& [index, users] : uses) {
        const CurveRecord& curve = dataset.curves[index];
        if (curve.line.size() < 2)
            continue;
        const bool isPaired = users.size() == 2 && users[0].second != users[1].second;
        const bool isOnLimit = limit.covers(Geometry(Shape{.lines{curve.line}}));
        if (isOnLimit ? users.size() == 1 : isPaired)
            continue;
        std::string message = "its edge " + toString(ObjectId{RecordKind::Curve, curve.number}) +
                              (users.size() == 1 ? " bounds no other area" : " also bounds");
        for (std::size_t other = 1; other < users.size(); ++other) {
            message += (other > 1 ? ", " : " ") + toString(users[other].first->id()) + ' ' + users[other].first->code +
                       (users[other].second == users[0].second ? " on the same side" : "");
        }
        log.add(isOnLimit ? limitEdge : skinEdge, users[0].first->id(), std::move(message),
                curve.line[curve.line.size() / 2]);
    }
}

/// Producers make docks and locks part of the skin, or lay them over it. Both are accepted.
std::vector<Area> skinOf(const FindingLog& log) {
    auto skin = areasOf(log, [](const Feature& feature) {
        return isOneOf(feature, {"DepthArea", "DredgedArea", "LandArea", "UnsurveyedArea"});
    });
    auto docks = areasOf(log, [](const Feature& feature) { return isOneOf(feature, {"DockArea", "LockBasin"}); });
    std::erase_if(docks, [&](const Area& dock) {
        Geometry uncovered = dock.geometry;
        for (const Area& area : skin) {
            if (area.box.intersects(dock.box))
                uncovered = uncovered.difference(area.geometry);
        }
        return patchesOf(uncovered).empty();
    });
    skin.insert(skin.end(), docks.begin(), docks.end());
    return skin;
}

void checkScales(FindingLog& log, const Feature& coverage) {
    const Attribute* coarser = nullptr;
    for (const char* code : {"minimumDisplayScale", "optimumDisplayScale", "maximumDisplayScale"}) {
        const Attribute* scale = findAttribute(coverage.attributes, code);
        if (!scale || !parseReal(scale->value))
            continue;
        if (coarser && parseReal(coarser->value) < parseReal(scale->value))
            log.add(scalesOutOfOrder, coverage.id(),
                    scale->code + " 1:" + scale->value + " is coarser than " + coarser->code + " 1:" + coarser->value);
        coarser = scale;
    }
}

void checkInsideCoverage(FindingLog& log, const Geometry& coverage) {
    const PreparedGeometry limit(coverage.buffered(sliverWidth));
    for (const Feature& feature : log.dataset().features) {
        log.job().throwIfCancelled();
        // Outlines give the same answer as areas, and need not be valid.
        Shape shape = shapeOf(log.dataset(), feature.id());
        for (const Polygon& polygon : shape.polygons)
            shape.lines.push_back(polygon.front());
        for (const Geometry& part : {Geometry(Shape{.points = shape.points}), Geometry(Shape{.lines = shape.lines})}) {
            if (part.isEmpty() || limit.covers(part))
                continue;
            log.add(outsideCoverage, feature.id(),
                    limit.intersects(part) ? "part of it lies outside" : "it lies wholly outside",
                    part.difference(limit.geometry()).pointOnSurface());
            break;
        }
    }
}

void checkStructuresInWater(FindingLog& log, std::vector<Area> skin) {
    const auto isUndeclaredStructure = [](const Feature& feature) {
        const Attribute* flag = findAttribute(feature.attributes, "inTheWater");
        return isOneOf(feature, {"Building", "Crane", "FortifiedStructure", "Landmark", "SiloTank", "WindTurbine"}) &&
               !(flag && parseBoolean(flag->value).value_or(false));
    };
    std::erase_if(skin, [](const Area& area) { return !isOneOf(*area.feature, {"DepthArea", "DredgedArea"}); });
    if (skin.empty() || std::ranges::none_of(log.dataset().features, isUndeclaredStructure))
        return;
    const PreparedGeometry water(unionOfAreas(skin));
    for (const Feature& feature : log.dataset().features) {
        if (!isUndeclaredStructure(feature))
            continue;
        // One that only lies on the coastline is not in the water.
        const Geometry structure = Geometry(shapeOf(log.dataset(), feature.id())).repaired();
        if (water.covers(structure) && structure.relates(water.geometry(), "T********"))
            log.add(notInTheWater, feature.id(), "it lies in a depth or dredged area, and inTheWater is not true");
    }
}

void checkReferenceSystems(FindingLog& log, const Provenance& provenance) {
    for (const CrsSummary& system : provenance.referenceSystems) {
        const std::string name = "the vertical system " + std::to_string(system.index);
        if (!system.isVertical && system.epsgCode != "4326")
            log.add(wrongReferenceSystem, {}, "the horizontal system is not EPSG:4326");
        else if (!system.isDeclared)
            log.add(wrongReferenceSystem, {},
                    "depths refer to " + name + ", which is not declared: they have no datum");
        else if (system.isVertical && system.datum.empty() && system.epsgCode.empty())
            log.add(wrongReferenceSystem, {}, name + " names no datum");
        if (system.verticalUnit != CrsSummary().verticalUnit)
            log.add(wrongReferenceSystem, {},
                    name + " has the unit " + std::to_string(system.verticalUnit) + " in AXUM, not 4 (metre)");
    }
}

} // namespace

void checkS101Rules(FindingLog& log) {
    const Dataset& dataset = log.dataset();
    if (dataset.provenance)
        checkReferenceSystems(log, *dataset.provenance);
    const auto isCoverage = [](const Feature& feature) { return feature.code == "DataCoverage"; };
    for (const Feature& feature : dataset.features) {
        if (isCoverage(feature))
            checkScales(log, feature);
    }
    const auto coverages = areasOf(log, isCoverage);
    const auto skin = skinOf(log);
    const Geometry wholeSkin = unionOfAreas(skin);
    checkOverlaps(log, skinOverlap, skin, wholeSkin);
    checkStructuresInWater(log, skin);
    if (coverages.empty())
        return log.add(noCoverage, {}, "there is no DataCoverage feature with a surface");
    const Geometry wholeCoverage = unionOfAreas(coverages);
    checkOverlaps(log, overlappingCoverage, coverages, wholeCoverage);
    checkSkinEdges(log, skin, wholeCoverage);
    for (const Area& coverage : coverages) {
        for (const Patch& gap : patchesOf(coverage.geometry.difference(wholeSkin)))
            log.add(skinGap, coverage.feature->id(), areaText(gap.squareMetres) + " of it is neither land nor water",
                    gap.position);
    }
    checkInsideCoverage(log, wholeCoverage);
}

} // namespace leadline
