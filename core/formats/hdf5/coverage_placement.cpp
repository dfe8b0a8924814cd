#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/dataset/epsg_system.h"
#include "core/formats/hdf5/coverage_instance.h"

namespace leadline {
namespace {

enum class GridAxis : std::uint8_t { Unknown, Eastward, Northward };

GridAxis gridAxisNamed(std::string_view name) {
    const std::string lower = lowerCase(trimmed(name));
    if (lower.starts_with("lon") || lower.starts_with("east") || lower == "x")
        return GridAxis::Eastward;
    return lower.starts_with("lat") || lower.starts_with("north") || lower == "y" ? GridAxis::Northward
                                                                                  : GridAxis::Unknown;
}

int horizontalEpsgOf(const CoverageInstance& instance) {
    const char* name = "horizontalCRS";
    // Editions before S-100 5.0 call it a datum, and name its register.
    for (const auto& [value, reference] : {std::pair("horizontalDatumValue", "horizontalDatumReference"),
                                           std::pair("horizDatumValue", "horizDatumReference")}) {
        if (findField(instance.attributes, name) || !findField(instance.attributes, value))
            continue;
        name = value;
        if (const std::string authority = instance.text(reference);
            !authority.empty() && !equalsIgnoringCase(authority, "EPSG"))
            instance.root.fail(std::string(reference) + " is " + authority + "; only EPSG codes are supported");
    }
    const double code = instance.requiredNumber(name);
    if (code < 1 || code > 1e8)
        instance.root.fail("the horizontal CRS is user-defined; only EPSG codes are supported");
    if (const auto older = instance.number("horizontalDatumValue"); older > 0 && older != code)
        instance.report("horizontalDatumValue is " + formatReal(older.value_or(0)) + ", but horizontalCRS, " +
                        formatReal(code) + ", is followed");
    if (instance.number("projectionMethod") > 0 && code == 4326)
        instance.report("its projectionMethod is not applied, since horizontalCRS says that it is in degrees");
    return static_cast<int>(code);
}

std::optional<Box> statedBoundsOf(const Hdf5Object& object) {
    const Hdf5Row fields = object.attributes();
    const auto edge = [&](const char* name) { return numberOfField(fields, name).value_or(NAN); };
    const Box box{{edge("westBoundLongitude"), edge("southBoundLatitude")},
                  {edge("eastBoundLongitude"), edge("northBoundLatitude")}};
    return std::isnan(box.width() + box.height()) || box.min == box.max ? std::nullopt : std::optional(box);
}

/// A box may be drawn round the nodes or round their cells, and its numbers are rounded.
bool liesMostlyIn(const Box& actual, Box stated, bool isInDegrees) {
    stated.max.x += isInDegrees && stated.width() < 0 ? 360 : 0;
    const double turns = isInDegrees ? std::round((stated.centre().x - actual.centre().x) / 360) : 0;
    const Point margin = (actual.max - actual.min) * 0.1 + Point{1e-4, 1e-4};
    const Point centre = actual.centre() + Point{360 * turns, 0};
    return Box{centre - margin, centre + margin}.intersects(stated);
}

/// A wrong zone, a wrong spacing or an origin in another corner shows as a grid that misses its own bounding box.
void checkPlace(const CoverageInstance& instance, const GridGeometry& geometry) {
    const GridLayout& layout = geometry.layout();
    const std::string system = "EPSG:" + std::to_string(layout.epsg);
    if (geometry.isDatumShiftUnknown())
        instance.report(unknownShiftMessage(system));
    if (layout.epsg != 4326 && !findField(instance.attributes, "verticalCS") && EpsgSystem(layout.epsg).hasThirdAxis())
        instance.report("the vertical axis of " + system +
                        " is not applied: the values have the sign of their product");
    if (instance.group.child("domainExtent.polygon"))
        instance.report("domainExtent.polygon is not applied: every node that has a value is shown", Severity::Note);
    const Box nodes{layout.origin, layout.origin + Point{layout.spacing.x * (layout.columns - 1),
                                                         layout.spacing.y * (layout.rows - 1)}};
    for (const auto& [owner, name] : {std::pair(&instance.root, "file"), std::pair(&instance.group, "instance")}) {
        const auto stated = statedBoundsOf(*owner);
        // Editions differ in whether a projected grid has its boxes in degrees.
        const bool isInDegrees = stated && Box{{-360, -90}, {540, 90}}.contains(*stated);
        if (!stated || (!isInDegrees && (!geometry.isRegular() || layout.epsg == 4326)))
            continue;
        if (!liesMostlyIn(isInDegrees ? boundsOf(geometry.outline()) : nodes, *stated, isInDegrees))
            return instance.report(std::string("its positions put most of it outside the bounding box of the ") + name +
                                   "; it is shown where they say");
    }
}

struct ScanOrder {
    bool isLatitudeFirst = false;
    bool runsWest = false;
    bool runsSouth = false;
};

ScanOrder scanOrderOf(const CoverageInstance& instance) {
    const auto* rule = findField(instance.attributes, "sequencingRule.type");
    if (rule && rule->number != 1 && !equalsIgnoringCase(rule->text, "linear"))
        instance.group.fail("the sequencing rule " + rule->text + " is not supported");
    const std::string directions = instance.text("sequencingRule.scanDirection");
    ScanOrder order;
    std::vector<GridAxis> axes;
    for (const auto part : split(directions, ',')) {
        const bool isReversed = trimmed(part).starts_with('-');
        axes.push_back(gridAxisNamed(trimmed(part).substr(isReversed || trimmed(part).starts_with('+') ? 1 : 0)));
        order.runsWest |= isReversed && axes.back() == GridAxis::Eastward;
        order.runsSouth |= isReversed && axes.back() == GridAxis::Northward;
    }
    order.isLatitudeFirst = axes.front() == GridAxis::Northward;
    if (!directions.empty() &&
        (std::ranges::count(axes, GridAxis::Eastward) != 1 || std::ranges::count(axes, GridAxis::Northward) != 1))
        instance.report("the scan direction \"" + directions +
                        "\" is not understood; rows are taken to run east, from the south");
    return order;
}

/// The scan must start in the corner that its directions lead away from.
void checkStartSequence(const CoverageInstance& instance, const GridLayout& layout, ScanOrder order) {
    std::string start = instance.text("startSequence");
    for (const auto& attribute : instance.group.node().attributes) {
        if (attribute.name == "startSequence" && attribute.values.size() > 1)
            start = attribute.values[0].text + ',' + attribute.values[1].text;
    }
    std::erase_if(start, [](char c) { return std::string_view("()[] ").find(c) != std::string_view::npos; });
    const std::string column = std::to_string(order.runsWest ? layout.columns - 1 : 0);
    const std::string row = std::to_string(order.runsSouth ? layout.rows - 1 : 0);
    const auto startsAt = [&](const std::string& place) { return start == place || start == place + ",0"; };
    if (!start.empty() && !startsAt(column + ',' + row) && !startsAt(row + ',' + column))
        instance.report("the startSequence " + start +
                        " does not suit the scan direction, and is not applied: the "
                        "first value is taken to be that of column " +
                        column + ", row " + row);
    const auto extent = instance.optionalTable("extent");
    if (!extent.empty() &&
        std::ranges::any_of(extent.front(), [](const auto& low) { return low.number.value_or(0) != 0; }))
        instance.report("its extent does not start at 0, and is not applied: the first value lies at the origin");
}

/// How far the data point lies from its grid point, in cells. The middle of the cell counts as none: S-102 and
/// S-104 then give that middle as the origin.
Point dataOffsetOf(const CoverageInstance& instance) {
    for (const Hdf5Object* level : {&instance.group, &instance.container}) {
        for (const auto& attribute : level->node().attributes) {
            if (attribute.name != "dataOffsetVector" || attribute.values.size() < 2)
                continue;
            Point offset{attribute.values[0].number.value_or(0), attribute.values[1].number.value_or(0)};
            const auto names = instance.container.child("axisNames");
            if (const auto axes = names ? names->table() : std::vector<Hdf5Row>();
                !axes.empty() && !axes[0].empty() && gridAxisNamed(axes[0][0].text) == GridAxis::Northward)
                std::swap(offset.x, offset.y);
            if (!Box{{0, 0}, {1, 1}}.contains(offset))
                instance.group.fail("the dataOffsetVector does not lie between 0 and 1");
            return offset == Point{0.5, 0.5} ? Point() : offset;
        }
    }
    const double code = instance.number("dataOffsetCode").value_or(1);
    if (code < 1 || code > 5)
        instance.report("the dataOffsetCode " + formatReal(code) + " is unknown, and is not applied");
    return {code == 2 || code == 3 ? 1.0 : 0.0, code == 2 || code == 4 ? 1.0 : 0.0};
}

/// Nothing if the values fit neither way.
std::optional<bool> isStoredByColumns(Hdf5Extent shape, std::uint64_t columns, std::uint64_t rows, ScanOrder order) {
    if (shape.size() == 3 && shape.back() == 1)
        shape.pop_back();
    const bool fitsRows = shape == Hdf5Extent{rows, columns};
    const bool fitsColumns = shape == Hdf5Extent{columns, rows};
    if (shape == Hdf5Extent{rows * columns} || (fitsRows && fitsColumns))
        return order.isLatitudeFirst;
    return fitsRows || fitsColumns ? std::optional(fitsColumns) : std::nullopt;
}

template <typename... Arguments>
GridGeometry checkedGeometry(const CoverageInstance& instance, const Arguments&... arguments) {
    try {
        GridGeometry geometry(arguments...);
        checkPlace(instance, geometry);
        return geometry;
    } catch (const std::invalid_argument& error) {
        instance.group.fail(error.what());
    }
}

} // namespace

GridGeometry placeRegularGrid(const CoverageInstance& instance, const Hdf5Object& values, Hdf5Grid::Storage& storage) {
    const auto number = [&](const char* name) { return instance.requiredNumber(name); };
    const double columns = number("numPointsLongitudinal");
    const double rows = number("numPointsLatitudinal");
    if (columns < 1 || rows < 1)
        instance.group.fail("the grid has no nodes");
    if (columns * rows > limits::gridNodes)
        instance.group.fail("the grid has " + formatReal(columns * rows) + " nodes; the limit is " +
                            std::to_string(limits::gridNodes));
    if (instance.number("numPointsVertical").value_or(1) > 1)
        instance.group.fail("the grid has several vertical layers, which is not supported");
    if (instance.group.child("cellGeometry"))
        instance.report("cellGeometry is not applied: the origin and the spacing are those of the attributes");
    GridLayout layout{.epsg = horizontalEpsgOf(instance),
                      .origin = {number("gridOriginLongitude"), number("gridOriginLatitude")},
                      .spacing = {number("gridSpacingLongitudinal"), number("gridSpacingLatitudinal")},
                      .columns = static_cast<int>(columns),
                      .rows = static_cast<int>(rows)};
    const ScanOrder order = scanOrderOf(instance);
    Point offset = dataOffsetOf(instance);
    auto byColumns = isStoredByColumns(values.shape(), layout.columns, layout.rows, order);
    const bool statesOffset =
        findField(instance.attributes, "dataOffsetCode") ||
        std::ranges::count(instance.container.node().attributes, "dataOffsetVector", &Hdf5Attribute::name) > 0;
    if (!byColumns && statesOffset && columns > 1 && rows > 1) {
        // One value for each cell between four points.
        byColumns = isStoredByColumns(values.shape(), --layout.columns, --layout.rows, order);
        offset = {0.5, 0.5};
    } else if (offset != Point()) {
        instance.report("each value is placed " + formatReal(offset.x) + " by " + formatReal(offset.y) +
                            " cells from its grid point, as the data offset says",
                        Severity::Note);
    }
    if (!byColumns)
        values.fail("the values do not have the grid's " + formatReal(rows) + " rows and " + formatReal(columns) +
                    " columns");
    if (*byColumns != order.isLatitudeFirst && layout.columns > 1 && layout.rows > 1)
        instance.report("the scan direction does not suit the shape of the values, which is followed instead");
    else if (*byColumns)
        instance.report("the values are read column by column, as the scan direction says", Severity::Note);
    checkStartSequence(instance, layout, order);

    // The origin is the far corner if the spacing is negative, or if a reversed scan starts there, which only the
    // bounding box can tell.
    const auto bounds = statedBoundsOf(instance.group);
    const auto turnAxis = [&](double Point::*axis, int count, bool isReversed) {
        double& origin = layout.origin.*axis;
        double& spacing = layout.spacing.*axis;
        origin += offset.*axis * spacing;
        const bool startsAtFarEnd =
            spacing < 0 || (isReversed && bounds && count > 2 &&
                            std::abs(bounds->max.*axis - origin) < std::abs(bounds->min.*axis - origin));
        spacing = std::abs(spacing);
        origin -= startsAtFarEnd ? (count - 1) * spacing : 0;
        return startsAtFarEnd || isReversed;
    };
    storage.startsInEast = turnAxis(&Point::x, layout.columns, order.runsWest);
    storage.startsInNorth = turnAxis(&Point::y, layout.rows, order.runsSouth);
    storage.isColumnMajor = *byColumns;
    return checkedGeometry(instance, layout);
}

GridGeometry placeStations(const CoverageInstance& instance, Hdf5Grid::Storage& storage) {
    const auto positioning = instance.group.child("Positioning");
    const auto table = positioning ? positioning->child("geometryValues") : std::nullopt;
    if (!table)
        instance.group.fail(
            "fixed stations and ungeorectified grids need their positions in Positioning/geometryValues");
    storage.storedPositions = lengthOfList(*table);
    if (storage.storedPositions < 1 || storage.storedPositions > limits::gridNodes / 10)
        table->fail("the positions must be a list of 1 to " + std::to_string(limits::gridNodes / 10));
    for (const char* name : {"numberOfStations", "numberOfNodes"}) {
        if (const auto count = instance.number(name); count > static_cast<double>(storage.storedPositions))
            instance.report(std::string(name) + " is " + formatReal(*count) + ", but it has " +
                            countOf(storage.storedPositions, "position"));
    }
    Polyline positions(storage.storedPositions);
    const auto members = table->numericMembers();
    for (const auto& [axis, part] :
         {std::pair(GridAxis::Eastward, &Point::x), std::pair(GridAxis::Northward, &Point::y)}) {
        const auto member = std::ranges::find(members, axis, gridAxisNamed);
        if (member == members.end())
            table->fail("the positions need members named for their axes, such as longitude and latitude");
        std::vector<double> numbers(positions.size());
        table->readDoubles(*member, numbers);
        for (std::size_t index = 0; index < numbers.size(); ++index)
            positions[index].*part = numbers[index];
    }
    const int epsg = horizontalEpsgOf(instance);
    Polyline placed;
    for (std::size_t index = 0; index < positions.size(); ++index) {
        // Models give the nodes on land a fill value for a position.
        const Point position = positions[index];
        if (epsg == 4326 ? isOnEarth(position) : std::isfinite(position.length()) && position != Point{-9999, -9999}) {
            placed.push_back(position);
            storage.stationIndices.push_back(index);
        }
    }
    if (placed.empty())
        table->fail("no position lies in the area of EPSG:" + std::to_string(epsg));
    if (placed.size() < positions.size())
        instance.report(std::to_string(positions.size() - placed.size()) + " of " +
                        countOf(positions.size(), "position") +
                        " lie off the earth; those nodes are left out, and the others are numbered without them");
    return checkedGeometry(instance, epsg, placed);
}

} // namespace leadline
