#include "core/base/dates.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/geo/geometry.h"
#include "core/validation/files/hdf5/coverage_pass.h"

namespace leadline::filecheck {
namespace {

void checkInstanceDatum(CoveragePass& pass, const CoverageGroup& instance) {
    const CoverageGroup& root = pass.root;
    const char* epoch = "verticalDatumEpoch";
    if (instance.has(epoch) && root.has(epoch) && instance.text(epoch) != root.text(epoch))
        pass.add("104_3011", instance,
                 {epoch, " is ", inQuotes(instance.text(epoch)), ", but ", inQuotes(root.text(epoch)), " in the root"});
    const bool differs = instance.inherited("verticalDatum") != root.number("verticalDatum") ||
                         instance.inherited("verticalDatumReference") != root.number("verticalDatumReference");
    const auto polygon = instance.dataset("domainExtent.polygon");
    if (differs && (!polygon || instance.bounds()))
        pass.add(polygon ? "104_3022" : "104_3022 104_3023", instance,
                 {"its vertical datum is not that of the root, so it needs domainExtent.polygon in place of a box"});
    if (!polygon)
        return;
    const auto ring = ringOf(*polygon);
    if (!ring)
        return pass.add("104_3023 100_0221", instance,
                        {"domainExtent.polygon is not a closed ring of pairs of floats"});
    const auto isAxis = [](const Hdf5Type& member) {
        return member.size == 8 && (isEastAxis(member.name) || isAmong(lowerCase(member.name), "latitude northing y"));
    };
    if (!std::ranges::all_of(polygon->node().type.members, isAxis))
        pass.add("104_3023", instance,
                 {"the components of domainExtent.polygon are not 64-bit floats named for the axes"});
    else if (isInDegrees(root) == true && !Box{{-180, -90}, {180, 90}}.contains(boundsOf(*ring)))
        pass.add("104_3023", instance, {"domainExtent.polygon is not in degrees, as the grid is"});
}

void checkUncertaintyTable(CoveragePass& pass, const CoverageFeature& feature, const Hdf5Object& table,
                           const Where& where) {
    const auto& members = table.node().type.members;
    if (table.node().shape.size() != 1 || members.size() != 2 || !hasStoredType(members[0], "text") ||
        !hasStoredType(members[1], "float"))
        return pass.log.add("104_3030 111_3027 100_0221", where, {"it is not a list of pairs of a name and a float"});
    for (const Hdf5Row& row : table.table()) {
        const double value = row.at(1).number.value_or(-2);
        if (!(value >= 0 || value == -1) || (pass.log.product() == "104" && value > 99.99))
            pass.log.add("104_3030 111_3027", where,
                         {"the uncertainty of ", row[0].text, " is ", value, ", which is out of range"});
        if (feature.definitions && std::ranges::count(*feature.definitions, row[0].text, &ValueDefinition::code) == 0)
            pass.log.add("104_3031 111_3028", where, {"Group_F has no attribute ", inQuotes(row[0].text)});
    }
}

bool hasAttributeOfType(const CoverageGroup& group, std::string_view name, std::string_view type) {
    return group.has(name) && hasStoredType(group.attribute(name)->type, type);
}

void checkTiling(CoveragePass& pass, const CoverageGroup& instance, const CoverageGroup& tiling) {
    const auto tiles = tiling.dataset("tiles");
    const auto hasColumn = [&](std::string_view name) {
        const Hdf5Type* column = memberOf(tiles->node().type, name);
        return column && hasStoredType(*column, name == "tileID" ? "int" : "float");
    };
    const auto columns = wordsOf("westBoundLongitude southBoundLatitude eastBoundLongitude northBoundLatitude tileID");
    if (!hasAttributeOfType(tiling, "numTiles", "int") || !hasAttributeOfType(tiling, "tilingScheme", "enum") ||
        !NumberSet("1 2").contains(tiling.number("tilingScheme").value_or(0)))
        pass.add("100_0236", tiling, {"it needs an integer numTiles, and a tilingScheme of 1 or 2"});
    if (!tiles || !std::ranges::all_of(columns, hasColumn))
        return pass.add("100_0236", tiling, {"it needs a table, tiles, of four bounds and a tileID"});
    std::vector<Shape> boxes;
    for (const Hdf5Row& row : tiles->table()) {
        const auto side = [&](std::size_t index) { return findField(row, columns[index])->number.value_or(0); };
        const Box box{{side(0), side(1)}, {side(2), side(3)}};
        boxes.push_back({.polygons = {{outlineOf(box.grown(box.width() * 1e-3))}}});
    }
    if (tiling.number("numTiles") != static_cast<double>(boxes.size()))
        pass.add("100_0236", tiling, {"numTiles is not the number of tiles, ", boxes.size()});
    if (boxes.size() < 2)
        pass.add("100_0234", tiling, {"there is tiling information, but no second tile"});
    if (const auto box = instance.bounds();
        box && !box->isEmpty() && !Geometry::unionOf(boxes).covers(Geometry::ofBox(*box)))
        pass.add("100_0235", tiling, {"the tiles leave part of the instance's box uncovered"});
}

void checkPositionsLieInBox(CoveragePass& pass, const CoverageGroup& instance, const Hdf5Object& list,
                            const Where& where) {
    const auto box = instance.bounds();
    const auto& members = list.node().type.members;
    if (!box || box->isEmpty() || members.size() != 2)
        return;
    if (list.node().shape[0] > limits::gridNodes)
        return pass.log.skip({"111_4010 did not run: there are too many positions"});
    const std::size_t east = isEastAxis(members[1].name) ? 1 : 0;
    // As floats, they round as the bounds did.
    std::vector<float> x(list.node().shape[0]);
    std::vector<float> y(x.size());
    list.readNumbers(members[east].name, x);
    list.readNumbers(members[1 - east].name, y);
    for (std::size_t index = 0; index < x.size(); ++index) {
        if (!box->contains(Point{x[index], y[index]}))
            return pass.log.add(
                "111_4010", where,
                {"position ", index + 1, " (", x[index], ", ", y[index], ") lies outside the instance's box"});
    }
}

void checkCoordinateSizes(CoveragePass& pass, const CoverageFeature& feature, const Hdf5Type& type,
                          const Where& where) {
    const auto stated = feature.group.dataset("coordinateSize");
    const auto sizes = stated ? stated->table() : std::vector<Hdf5Row>();
    for (const Hdf5Type& member : type.members) {
        const auto axis = static_cast<std::size_t>(std::ranges::find(feature.axes, member.name) - feature.axes.begin());
        const double usual = hasStoredType(member, "int") ? 4 : 8;
        const double due = axis < sizes.size() ? sizes[axis].at(0).number.value_or(0) : usual;
        if (static_cast<double>(member.size) != due)
            pass.log.add("111_4008 100_0239", where, {member.name, " takes ", member.size, " bytes, and not ", due});
    }
}

void checkGeometryValues(CoveragePass& pass, const CoverageFeature& feature, const CoverageGroup& instance,
                         const Hdf5Object& list) {
    const Where where{instance.path() + "/Positioning/geometryValues"};
    const Hdf5Type& type = list.node().type;
    const double dimension = feature.group.number("dimension").value_or(2);
    if (static_cast<double>(type.members.size()) != dimension)
        pass.log.add("111_4003 100_0239", where,
                     {"a position has ", type.members.size(), " components, but dimension is ", dimension});
    if (!std::ranges::all_of(feature.axes, [&](const std::string& axis) { return memberOf(type, axis) != nullptr; }))
        pass.log.add("111_4004 100_0239", where, {"its components are not named ", join(feature.axes, " and ")});
    const auto [counter, ids] = feature.hasFormat("18") ? std::pair("numberOfStations", "111_4005 100_0239")
                                : feature.format == 4   ? std::pair("numberOfTimes", "111_4007 100_0239")
                                                        : std::pair("numberOfNodes", "111_4006 100_0239");
    const auto first = instance.group("Group_001");
    const auto due = instance.has(counter) || !first ? instance.number(counter) : first->number(counter);
    const Hdf5Extent& shape = list.node().shape;
    if (shape.size() != 1 || (due && *due != static_cast<double>(shape[0])))
        pass.log.add(ids, where, {"its size is ", describeShape(shape), ", but ", counter, " is ", due.value_or(0)});
    if (!std::ranges::all_of(type.members, &Hdf5Type::isNumeric))
        return pass.log.add("111_4008 100_0239", where, {"its components are not all numbers"});
    checkCoordinateSizes(pass, feature, type, where);
    if (shape.size() == 1)
        checkPositionsLieInBox(pass, instance, list, where);
}

void checkPositioning(CoveragePass& pass, const CoverageFeature& feature, const CoverageGroup& instance) {
    const auto group = instance.group("Positioning");
    if (group && feature.hasFormat("2569"))
        pass.add("100_0241", *group, {"data coding format ", feature.format, " has no such group"});
    if (!feature.hasFormat("13478"))
        return;
    if (!group)
        return pass.add("111_4001 100_0220 100_0238", instance, {"the group Positioning is missing"});
    for (const Hdf5Attribute& attribute : group->node().attributes)
        pass.add("111_4009 100_0240", *group, {"this group has no attributes, but here is ", inQuotes(attribute.name)});
    for (const Hdf5Node& member : group->node().children) {
        if (!isAmong(member.name, feature.format == 7 ? "geometryValues triangles adjacency" : "geometryValues"))
            pass.add("111_4009 100_0240", *group, {inQuotes(member.name), " does not belong here"});
    }
    if (feature.format == 7 && !group->dataset("triangles"))
        pass.add("100_0238", *group, {"triangles is missing"});
    if (const auto list = group->dataset("geometryValues"))
        checkGeometryValues(pass, feature, instance, *list);
    else
        pass.add("111_4002 100_0238", *group, {"geometryValues is missing"});
}

void checkValuesGroupNames(CoveragePass& pass, const CoverageGroup& instance,
                           const std::vector<CoverageGroup>& groups) {
    const auto stated = instance.number("numGRP");
    if (groups.empty())
        pass.add("104_3028 111_3025 100_0220", instance, {"there is no group of values, such as Group_001"});
    if (stated && *stated != static_cast<double>(groups.size()))
        pass.add("102_Dev3016 104_3029 111_3026 100_0247", instance,
                 {"numGRP is ", *stated, ", but the number of groups of values is ", groups.size()});
    if (groups.size() > 999)
        pass.add("100_0196", instance, {"it has ", groups.size(), " groups of values, and may have 999"});
    for (std::size_t index = 0; index < groups.size(); ++index) {
        if (serialOf(groups[index].node().name, "Group_") != static_cast<std::int64_t>(index + 1))
            return pass.add("100_0246", groups[index], {"it stands where group number ", index + 1, " is due"});
    }
}

void checkTimeSeries(CoveragePass& pass, const CoverageFeature& feature, const CoverageGroup& instance,
                     const std::vector<CoverageGroup>& groups) {
    const auto first = parseDateTime(instance.text("dateTimeOfFirstRecord"));
    const auto last = parseDateTime(instance.text("dateTimeOfLastRecord"));
    if (first && last && *last < *first)
        pass.add("104_3007 111_3006 100_0222", instance, {"dateTimeOfLastRecord is before dateTimeOfFirstRecord"});
    const bool stepsAreGroups = feature.hasFormat("123567");
    const auto steps = instance.number("numberOfTimes");
    if (stepsAreGroups && steps && *steps != static_cast<double>(groups.size()))
        pass.add("100_0245", instance,
                 {"numberOfTimes is ", *steps, ", but the number of groups of values is ", groups.size()});
    std::optional<std::chrono::sys_seconds> previous;
    for (const CoverageGroup& group : groups) {
        const auto time = parseDateTime(group.text("timePoint"));
        if (time && first && last && (*time < *first || *time > *last))
            pass.add("104_5002 111_5002", group, {"timePoint lies outside the instance's first and last record"});
        if (stepsAreGroups && time && previous && *time <= *previous)
            pass.add("100_0245", group, {"timePoint is not later than that of the group before"});
        previous = time;
    }
}

} // namespace

void checkFeatureInstance(CoveragePass& pass, CoverageFeature& feature, const CoverageGroup& instance) {
    const auto holdsValues = [](const Hdf5Node& node) {
        return node.kind == Hdf5Node::Kind::Group &&
               (serialOf(node.name, "Group_") || std::ranges::count(node.children, "values", &Hdf5Node::name) > 0);
    };
    checkCarrierAttributes(pass, CarrierLevel::Instance, instance, &feature);
    checkMembers(pass, CarrierLevel::Instance, instance,
                 phrase({"domainExtent.polygon", pass.log.product() == "102" ? "" : " uncertainty",
                         feature.hasFormat("29") ? "" : " Positioning"}),
                 "domainExtent.verticalElement extent uncertainty cellGeometry Group_TL Group_IDX Positioning",
                 holdsValues);
    const auto source = instance.number("dataDynamicity");
    if (source && pass.log.product() == "104" && !NumberSet("2 3 5").contains(*source))
        pass.add("98_2001", instance,
                 {"dataDynamicity is ", *source, ", but only predictions (2, 3 or 5) may adjust depths"});
    pass.log.attempt("the placement", [&] { checkInstancePlacement(pass, feature, instance); });
    pass.log.attempt("the vertical datum", [&] { checkInstanceDatum(pass, instance); });
    pass.log.attempt("the positions", [&] { checkPositioning(pass, feature, instance); });
    if (const auto table = instance.dataset("uncertainty"))
        pass.log.attempt("the uncertainty",
                         [&] { checkUncertaintyTable(pass, feature, *table, {instance.path() + "/uncertainty"}); });
    if (const auto tiling = instance.group("Group_TL"))
        pass.log.attempt("the tiling", [&] { checkTiling(pass, instance, *tiling); });
    const auto index = instance.group("Group_IDX");
    if (index && (!hasAttributeOfType(*index, "indexingMethod", "enum") || !index->dataset("spatialIndex")))
        pass.add("100_0237", *index, {"it needs an enumeration indexingMethod, and a dataset spatialIndex"});

    std::vector<CoverageGroup> groups = instance.groups();
    std::erase_if(groups, [&](const CoverageGroup& group) { return !holdsValues(group.node()); });
    std::ranges::stable_sort(groups, {},
                             [](const CoverageGroup& group) { return serialOf(group.node().name, "Group_"); });
    checkValuesGroupNames(pass, instance, groups);
    checkTimeSeries(pass, feature, instance, groups);
    const auto geometry = geometryOfInstance(instance);
    checkValuesGroups(pass, feature, groups, geometry ? &*geometry : nullptr);
}

} // namespace leadline::filecheck
