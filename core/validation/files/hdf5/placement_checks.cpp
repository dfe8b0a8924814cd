#include "core/base/text.h"
#include "core/geo/geodesy.h"
#include "core/validation/files/hdf5/coverage_pass.h"

#include <array>

namespace leadline::filecheck {
namespace {

/// S-104 and S-111 ask only two decimals of the root's box.
constexpr double roundedBoxDegrees = 0.005;

/// One axis of a regular grid. Anything may be missing.
struct GridAxisFacts {
    std::string_view name;
    std::optional<double> origin, spacing, points, least, greatest;

    /// Bounds are 32-bit numbers, and spacings are often rounded.
    double slack() const {
        return std::max(std::abs(least.value_or(0)), std::abs(greatest.value_or(0))) * 2.4e-7 +
               spacing.value_or(0) * 0.01;
    }
};

std::array<GridAxisFacts, 2> gridAxesOf(const CoverageGroup& instance, const std::optional<Box>& box) {
    const auto positive = [&](std::string_view name) {
        return instance.number(name) > 0 ? instance.number(name) : std::nullopt;
    };
    std::array<GridAxisFacts, 2> axes{{{"from west to east", instance.number("gridOriginLongitude"),
                                        positive("gridSpacingLongitudinal"), instance.number("numPointsLongitudinal")},
                                       {"from south to north", instance.number("gridOriginLatitude"),
                                        positive("gridSpacingLatitudinal"), instance.number("numPointsLatitudinal")}}};
    if (box) {
        std::tie(axes[0].least, axes[0].greatest) = std::pair(box->min.x, box->max.x);
        std::tie(axes[1].least, axes[1].greatest) = std::pair(box->min.y, box->max.y);
    }
    return axes;
}

/// The coordinates that make sense in the file's reference system.
Box rangeOfSystem(const CoverageGroup& root, std::optional<bool> isDegrees) {
    const double code = root.number("horizontalCRS").value_or(0);
    if (isDegrees == true)
        return {{-180, -90}, {180, 90}};
    if (code > 32600 && code <= 32760)
        return {{0, 0}, {1e6, 1e7}};
    if (code == 5041 || code == 5042)
        return {{-2e6, -2e6}, {6e6, 6e6}};
    return {{-1e8, -1e8}, {1e8, 1e8}};
}

void compareWithRootBox(CoveragePass& pass, const CoverageGroup& instance, const Box& box, bool isDegrees) {
    auto outer = pass.root.bounds();
    const double code = pass.root.number("horizontalCRS").value_or(0);
    if (!outer || (!isDegrees && (code < 1 || code > 1e6)))
        return;
    if (outer->min.x > outer->max.x)
        outer->max.x += 360;
    Polyline corners = outlineOf(box);
    if (!isDegrees) {
        const GridGeometry unit({static_cast<int>(code), box.min, box.max - box.min, 1, 1});
        corners = outlineOf({{0, 0}, {1, 1}});
        for (Point& corner : corners)
            corner = unit.gridToLonLat(corner);
    }
    const Box allowed = outer->grown(pass.log.product() == "102" ? 1e-4 : roundedBoxDegrees);
    const auto isInside = [&](Point corner) {
        return allowed.contains(corner) || allowed.contains(corner + Point{360, 0});
    };
    if (!std::ranges::all_of(corners, isInside))
        pass.add("102_Dev3004 104_3002 111_3002 100_0226", instance,
                 {"its box (", describeBox(boundsOf(corners)), ") reaches beyond that of the root (",
                  describeBox(*outer), ")"});
}

/// The box, if it is sound enough to compare the grid with.
std::optional<Box> checkInstanceBox(CoveragePass& pass, const CoverageGroup& instance, std::optional<bool> isDegrees) {
    const auto box = instance.bounds();
    if (!box)
        return {};
    const bool isInRange = rangeOfSystem(pass.root, isDegrees).contains(*box);
    const bool isInOrder = box->width() > 0 && box->height() > 0;
    if (!isInRange)
        pass.add("102_Dev3002 104_3002 111_3002 100_0224", instance,
                 {"its box (", describeBox(*box), ") is outside the range of the reference system"});
    if (!isInOrder)
        pass.add("102_Dev3003 104_3002 111_3002 100_0225", instance,
                 {"its box (", describeBox(*box), ") is empty or inside out"});
    if (isInRange && isInOrder && isDegrees)
        pass.log.attempt("the box", [&] { compareWithRootBox(pass, instance, *box, *isDegrees); });
    return isInOrder ? box : std::nullopt;
}

void checkPointCount(CoveragePass& pass, const CoverageGroup& instance, const GridAxisFacts& axis, bool isCentred) {
    if (axis.points && *axis.points < 2)
        pass.add(phrase({*axis.points < 1 ? "102_Dev3010 " : "", "102_Dev3008 104_3015 111_3013",
                         *axis.points < 1 || !isCentred ? " 100_0230" : ""}),
                 instance, {"the number of points ", axis.name, " is ", *axis.points});
}

void compareAxisWithBox(CoveragePass& pass, const CoverageGroup& instance, const GridAxisFacts& axis, bool isCentred) {
    if (!axis.least || !axis.greatest)
        return;
    const double slack = axis.slack();
    const double extent = *axis.greatest - *axis.least;
    if (axis.origin && (*axis.origin < *axis.least - slack || *axis.origin > *axis.greatest + slack))
        pass.add(
            "102_Dev3005 104_3012 111_3010 100_0227", instance,
            {axis.name, ", the origin ", *axis.origin, " lies outside the box, ", *axis.least, " to ", *axis.greatest});
    if (!axis.spacing)
        return;
    if (*axis.spacing > extent / 2 + slack)
        pass.add(*axis.spacing > extent + slack ? "102_Dev3007 104_3014 111_3012 100_0229" : "104_3014 111_3012",
                 instance, {axis.name, ", the spacing ", *axis.spacing, " is too wide for a box of ", extent});
    // With values at the centres of cells, producers put the origin either there or at the corner.
    const auto isNear = [&](double found, double due) { return std::abs(found - due) <= slack; };
    if (axis.origin && !isNear(*axis.origin, *axis.least) &&
        !(isCentred && isNear(*axis.origin, *axis.least + *axis.spacing / 2)))
        pass.add("102_Dev3012 104_3017 111_3015 100_0232", instance,
                 {axis.name, ", the origin is ", *axis.origin, ", but the box starts at ", *axis.least});
    if (!axis.points || *axis.points < 1)
        return;
    const double betweenPoints = (*axis.points - 1) * *axis.spacing;
    const double ofCells = *axis.points * *axis.spacing;
    const bool fits = isNear(betweenPoints, extent) || (isCentred && isNear(ofCells, extent));
    pass.add(
        phrase({betweenPoints > extent + slack ? "102_Dev3009 " : "", ofCells > extent + slack ? "102_Dev3011 " : "",
                fits ? "" : "104_3016 111_3014 ", fits || isNear(ofCells, extent) ? "" : "100_0231"}),
        instance,
        {axis.name, ", ", *axis.points, " points at a spacing of ", *axis.spacing, " do not fit a box of ", extent});
}

void checkStartSequence(CoveragePass& pass, const CoverageFeature& feature, const CoverageGroup& instance,
                        const std::array<GridAxisFacts, 2>& axes) {
    const std::string text = instance.text("startSequence");
    const auto starts = split(text, ',');
    if (text.empty())
        return;
    if (starts.size() != (feature.axes.empty() ? 2 : feature.axes.size()) ||
        !std::ranges::all_of(starts, [](std::string_view start) { return parseInteger(start).has_value(); }))
        return pass.add(
            "102_Dev3013 104_3018 111_3016 100_0222", instance,
            {"startSequence is ", inQuotes(text), ", and not one integer for each axis with commas between"});
    const std::string direction = feature.group.text("sequencingRule.scanDirection");
    const auto scans = split(direction, ',');
    for (std::size_t index = 0; index < 2 && scans.size() == 2 && starts.size() == 2; ++index) {
        const std::string_view scan = trimmed(scans[index]);
        const bool isBackwards = scan.starts_with('-');
        const auto& points = axes[isEastAxis(scan.substr(isBackwards ? 1 : 0)) ? 0 : 1].points;
        const double start = parseReal(starts[index]).value_or(0);
        if (points && *points >= 1 && start != (isBackwards ? *points - 1 : 0))
            pass.add(
                phrase({"102_Dev3014 104_3019 111_3017 100_0233", start < 0 || start >= *points ? " 100_0049" : ""}),
                instance,
                {"startSequence has ", start, " for ", scan, ", whose scan starts at ", isBackwards ? *points - 1 : 0});
    }
}

void checkStaysOnMap(CoveragePass& pass, const CoverageGroup& instance, const std::array<GridAxisFacts, 2>& axes,
                     std::optional<bool> isDegrees) {
    for (std::size_t index = 0; isDegrees == true && index < 2; ++index) {
        const GridAxisFacts& axis = axes[index];
        if (!axis.origin || !axis.spacing || !axis.points)
            continue;
        const double last = *axis.origin + (*axis.points - 1) * *axis.spacing;
        if (std::max(std::abs(*axis.origin), std::abs(last)) > (index == 0 ? 180 : 90) + 1e-9)
            pass.add("98_4001", instance, {axis.name, ", the grid runs from ", *axis.origin, " to ", last, " degrees"});
    }
    const auto geometry = isDegrees == false ? geometryOfInstance(instance) : std::nullopt;
    const auto jumps = [](Point a, Point b) { return std::abs(wrappedLongitude(a.x) - wrappedLongitude(b.x)) > 180; };
    if (geometry && std::ranges::adjacent_find(geometry->outline(), jumps) != geometry->outline().end())
        pass.add("98_4001", instance, {"the grid lies across 180 degrees or over a pole"});
}

} // namespace

std::optional<GridGeometry> geometryOfInstance(const CoverageGroup& instance) {
    const auto origin = instance.point("gridOriginLongitude", "gridOriginLatitude");
    const auto spacing = instance.point("gridSpacingLongitudinal", "gridSpacingLatitudinal");
    const auto size = instance.point("numPointsLongitudinal", "numPointsLatitudinal");
    const double code = instance.inherited("horizontalCRS").value_or(0);
    if (!origin || !spacing || !size || !Box{{1, 1}, {1e9, 1e9}}.contains(*size) || code < 1 || code > 1e6)
        return {};
    try {
        return GridGeometry(
            {static_cast<int>(code), *origin, *spacing, static_cast<int>(size->x), static_cast<int>(size->y)});
    } catch (const std::invalid_argument&) {
        return {}; // the checks of the attributes say why
    }
}

void checkInstancePlacement(CoveragePass& pass, const CoverageFeature& feature, const CoverageGroup& instance) {
    const auto isDegrees = isInDegrees(pass.root);
    const auto box = checkInstanceBox(pass, instance, isDegrees);
    if (!feature.hasFormat("2569"))
        return;
    const auto origin = instance.point("gridOriginLongitude", "gridOriginLatitude");
    const auto outer = isDegrees == true && !instance.bounds() ? pass.root.bounds() : std::nullopt;
    const bool isInRange = !origin || rangeOfSystem(pass.root, isDegrees).contains(*origin);
    if (!isInRange || (origin && outer && !outer->isEmpty() && !outer->grown(roundedBoxDegrees).contains(*origin)))
        pass.add("102_Dev3005 104_3012 111_3010 100_0227", instance,
                 {"the origin ", origin->x, ", ", origin->y, " lies outside the ",
                  isInRange ? "box of the root" : "range of the reference system"});
    const auto axes = gridAxesOf(instance, box);
    const bool isCentred = instance.inherited("dataOffsetCode") == 5;
    for (const GridAxisFacts& axis : axes) {
        checkPointCount(pass, instance, axis, isCentred);
        compareAxisWithBox(pass, instance, axis, isCentred);
    }
    checkStartSequence(pass, feature, instance, axes);
    checkStaysOnMap(pass, instance, axes, isDegrees);
}

} // namespace leadline::filecheck
