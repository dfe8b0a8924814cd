#include "core/base/text.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/validation/files/hdf5/coverage_pass.h"

namespace leadline::filecheck {
namespace {

struct QualityColumn {
    std::string_view name, type;
};
constexpr QualityColumn s102QualityColumns[] = {
    {"id", "u32"},
    {"dataAssessment", "u8"},
    {"featuresDetected.leastDepthOfDetectedFeaturesMeasured", "u8"},
    {"featuresDetected.significantFeaturesDetected", "u8"},
    {"featuresDetected.sizeOfFeaturesDetected", "f32"},
    {"featureSizeVar", "f32"},
    {"fullSeafloorCoverageAchieved", "u8"},
    {"bathyCoverage", "u8"},
    {"zoneOfConfidence.horizontalPositionUncertainty.uncertaintyFixed", "f32"},
    {"zoneOfConfidence.horizontalPositionUncertainty.uncertaintyVariableFactor", "f32"},
    {"surveyDateRange.dateStart", "text"},
    {"surveyDateRange.dateEnd", "text"},
    {"sourceSurveyID", "text"},
    {"surveyAuthority", "text"},
    {"typeOfBathymetricEstimationUncertainty", "enum"},
};

CoverageFeature describeCoverageFeature(const CoveragePass& pass, const CoverageGroup& group) {
    CoverageFeature feature{group, group.node().name};
    // A feature whose name is misspelt is still held to the product's tables.
    for (const ProductValue& value : productValues())
        feature.isOfProduct |= value.product == pass.log.product() && equalsIgnoringCase(value.feature, feature.code);
    feature.isQuality = feature.isOfProduct && equalsIgnoringCase(feature.code, "QualityOfBathymetryCoverage");
    const double stated = group.number("dataCodingFormat").value_or(0);
    // S-102 has only regular grids, and so has S-104 since the edition whose format is checked.
    if (feature.isOfProduct && pass.log.product() != "111" && !pass.log.isExcluded("104_2001"))
        feature.format = feature.isQuality ? 9 : 2;
    else if (stated >= 1 && stated <= 9)
        feature.format = static_cast<int>(stated);
    if (const auto found = pass.definitions.find(feature.code); found != pass.definitions.end())
        feature.definitions = &found->second;
    return feature;
}

void checkAxisNames(CoveragePass& pass, CoverageFeature& feature) {
    const CoverageGroup& group = feature.group;
    const auto list = group.dataset("axisNames");
    const auto axes = list ? textsOf(*list) : std::nullopt;
    const double dimension = feature.isOfProduct ? 2 : group.number("dimension").value_or(2);
    if (!axes || static_cast<double>(axes->size()) != dimension)
        return pass.add(phrase({"102_Dev2003 104_2013 111_2013 ", list ? "100_0212" : "100_0211"}), group,
                        {list ? phrase({"axisNames is not a list of ", dimension, " texts"}) : "axisNames is missing"});
    feature.axes = *axes;
    const auto sorted = [](std::vector<std::string> names) {
        std::ranges::sort(names);
        return join(names, ", ");
    };
    const auto degrees = isInDegrees(pass.root);
    const char* due = degrees == true ? "Latitude, Longitude" : "Easting, Northing";
    if (degrees && !equalsIgnoringCase(sorted(*axes), due))
        pass.add("102_Dev2004", group, {"the axes are ", join(*axes, ", "), ", but the reference system has ", due});
    const std::string direction = group.text("sequencingRule.scanDirection");
    std::vector<std::string> scanned;
    for (const std::string_view name : split(direction, ','))
        scanned.emplace_back(trimmed(name).substr(trimmed(name).starts_with('-') ? 1 : 0));
    if (!direction.empty() && sorted(scanned) != sorted(*axes))
        pass.add("102_Dev2011 104_2018 111_2018 100_0214", group,
                 {"the scan direction ", inQuotes(direction), " does not name the axes ", join(*axes, " and ")});
}

void checkEvaluationRules(CoveragePass& pass, const CoverageFeature& feature) {
    const CoverageGroup& group = feature.group;
    if (const auto rule = group.number("commonPointRule")) {
        const int advised = pass.log.product() == "104" ? 4 : 3;
        if (*rule < 1 || *rule > 4)
            pass.add(*rule == 5 || *rule == 6 ? "100_5040 100_5034" : "100_5034", group,
                     {"S-100 has no commonPointRule ", *rule});
        else if (*rule != advised)
            pass.add("104_2004 111_2004", group,
                     {"commonPointRule is ", *rule, ", where the product advises ", advised});
    }
    const auto method = group.number("interpolationType");
    if (method && (*method < 1 || *method > 10))
        pass.add("100_5035", group, {"there is no interpolationType ", *method});
    else if (method && (*method == 8 || (*method >= 2 && *method <= 4)))
        pass.add(*method == 8 ? "100_5042" : "100_5041", group,
                 {"S-100 does not allow the interpolationType ", *method});
    if (method && feature.hasFormat("2569") && !NumberSet("1 5..7 10").contains(*method))
        pass.add("100_5037", group, {"interpolationType ", *method, " is not for a grid"});
    const auto parameters = group.dataset("interpolationParameters");
    if (method && (*method == 6 || *method == 7) && !parameters)
        pass.add("100_5043 100_0211", group, {"interpolationType ", *method, " needs interpolationParameters"});
    if (parameters && !hasStoredType(parameters->node().type, "float"))
        pass.add("100_0212", group, {"interpolationParameters is not a list of floats"});
    if (group.has("dataOffsetCode") && group.has("dataOffsetVector"))
        pass.add("100_0214", group, {"it has both dataOffsetCode and dataOffsetVector"});
    for (const char* quantity : {"Height", "CurrentSpeed"}) {
        const auto range = group.point(phrase({"minDataset", quantity}), phrase({"maxDataset", quantity}));
        if (range && range->x > range->y)
            pass.add("104_2012 111_2012", group,
                     {"minDataset", quantity, ", ", range->x, ", is above the maximum, ", range->y});
    }
}

void checkAttributeTableColumn(CoveragePass& pass, const CoverageFeature& feature, const Where& where,
                               const Hdf5Type& column) {
    if (column.kind == Hdf5Type::Class::Compound || column.kind == Hdf5Type::Class::Other)
        pass.log.add("100_0219", where, {"the column ", inQuotes(column.name), " does not have a simple type"});
    if (feature.isQuality) {
        // The feature catalogue of S-102 leaves these columns to its product specification.
        const auto* known = std::ranges::find(s102QualityColumns, column.name, &QualityColumn::name);
        if (known == std::end(s102QualityColumns))
            pass.log.add("102_Dev2006 100_0218", where, {"the product has no column ", inQuotes(column.name)});
        else if (!hasStoredType(column, known->type))
            pass.log.add("102_Dev2006 100_0212", where,
                         {"the column ", column.name, " may not be ", describeType(column)});
        return;
    }
    const auto* type = pass.catalogue ? fc::find(pass.catalogue->featureTypes, feature.code) : nullptr;
    if (!type)
        return pass.log.exclude("100_0218", "it needs the feature catalogue");
    if (column.name != "id" && std::ranges::count(type->attributeBindings, split(column.name, '.').front(),
                                                  &fc::AttributeBinding::attribute) == 0)
        pass.log.add("100_0218", where, {"the feature has no attribute ", inQuotes(column.name)});
}

void checkAttributeTable(CoveragePass& pass, CoverageFeature& feature) {
    const auto table = feature.group.dataset("featureAttributeTable");
    if (!table)
        return pass.add("102_Dev2005 100_0211", feature.group, {"featureAttributeTable is missing"});
    const Where where{feature.group.path() + "/featureAttributeTable"};
    const Hdf5Type& type = table->node().type;
    const Hdf5Type* id = memberOf(type, "id");
    if (!id || id->kind != Hdf5Type::Class::Integer || table->node().shape.size() != 1)
        return pass.log.add("102_Dev2006 100_0212", where, {"it is not a list of records with an integer column id"});
    if (type.members.size() == 1)
        pass.log.add("100_0217", where, {"it has no column but id"});
    for (const Hdf5Type& column : type.members)
        checkAttributeTableColumn(pass, feature, where, column);
    feature.idType = *id;
    std::map<double, bool> ids;
    for (const Hdf5Row& row : table->table()) {
        for (const Hdf5Field& field : row) {
            checkExternalReference(pass.log, where, field.text);
            if (field.name == "id" && field.number.value_or(0) < 1)
                pass.log.add("100_0215", where, {"the id ", field.text, " is not above 0"});
            else if (field.name == "id" && !ids.emplace(field.number.value_or(0), false).second)
                pass.log.add("102_Dev2006", where, {"two records have the id ", field.text});
        }
    }
    feature.usedIds = std::move(ids);
}

/// The quality feature of S-102 repeats the attributes of the depths.
void compareWithBathymetry(CoveragePass& pass, const CoverageGroup& quality, const CoverageGroup& depths,
                           std::string_view ids, std::string_view mayDiffer) {
    std::set<std::string> names;
    for (const CoverageGroup* group : {&quality, &depths}) {
        for (const Hdf5Attribute& attribute : group->node().attributes)
            names.insert(attribute.name);
    }
    for (const std::string& name : names) {
        const auto shown = [&](const CoverageGroup& group) -> std::string {
            if (const auto number = group.number(name))
                return formatReal(*number, 9);
            return group.has(name) ? inQuotes(group.text(name)) : "absent";
        };
        if (!isAmong(name, mayDiffer) && shown(quality) != shown(depths))
            pass.add(ids, quality, {name, " is ", shown(quality), " here, but ", shown(depths), " in ", depths.path()});
    }
}

void checkInstanceCount(CoveragePass& pass, const CoverageFeature& feature,
                        const std::vector<CoverageGroup>& instances) {
    const auto stated = feature.group.number("numInstances");
    if (instances.empty())
        pass.add(feature.isQuality ? "102_Dev2009 100_0211" : "102_Dev2007 104_2014 111_2014 100_0211", feature.group,
                 {"there is no group such as ", feature.code, ".01"});
    else if (stated && *stated != static_cast<double>(instances.size()))
        pass.add(feature.isQuality ? "102_Dev2010 100_0214" : "102_Dev2008 104_2015 111_2015 100_0214", feature.group,
                 {"numInstances is ", *stated, ", but the number of instances is ", instances.size()});
    std::vector<Box> boxes;
    for (std::size_t index = 0; pass.log.product() == "104" && index < instances.size(); ++index) {
        pass.log.job().throwIfCancelled();
        const Box box = instances[index].bounds().value_or(Box());
        const auto other = std::ranges::find_if(boxes, [&](const Box& earlier) {
            return earlier.intersection(box).width() > 0 && earlier.intersection(box).height() > 0;
        });
        if (other != boxes.end())
            pass.add("104_3003", instances[index],
                     {"its box overlaps that of ", instances[other - boxes.begin()].node().name});
        boxes.push_back(box);
    }
}

void checkIdsAreUsed(CoveragePass& pass, const CoverageFeature& feature) {
    if (!feature.usedIds || !feature.hasReadIds)
        return;
    const auto isUnused = [](const auto& entry) { return !entry.second; };
    if (const auto unused = std::ranges::count_if(*feature.usedIds, isUnused); unused > 0)
        pass.log.add("100_0216", {feature.group.path() + "/featureAttributeTable"},
                     {"no value refers to ", unused, " of its ", feature.usedIds->size(), " records, the first being ",
                      std::ranges::find_if(*feature.usedIds, isUnused)->first});
}

} // namespace

void checkFeatureContainer(CoveragePass& pass, const CoverageGroup& group) {
    CoverageFeature feature = describeCoverageFeature(pass, group);
    const auto isInstance = [&](const Hdf5Node& node) {
        return node.kind == Hdf5Node::Kind::Group && serialOf(node.name, feature.code + '.');
    };
    checkCarrierAttributes(pass, CarrierLevel::Container, group, &feature);
    checkMembers(pass, CarrierLevel::Container, group,
                 feature.isQuality ? "axisNames featureAttributeTable" : "axisNames",
                 "coordinateSize interpolationParameters featureAttributeTable", isInstance);
    checkEvaluationRules(pass, feature);
    pass.log.attempt("the axes", [&] { checkAxisNames(pass, feature); });
    if (feature.format == 9)
        pass.log.attempt("featureAttributeTable", [&] { checkAttributeTable(pass, feature); });

    std::vector<CoverageGroup> instances = group.groups();
    std::erase_if(instances, [&](const CoverageGroup& member) { return !isInstance(member.node()); });
    checkInstanceCount(pass, feature, instances);
    if (const auto depths = feature.isQuality ? pass.root.group("BathymetryCoverage") : std::nullopt) {
        // The depths have an instance for each vertical datum, and all share one of the quality.
        compareWithBathymetry(pass, group, *depths, "102_Dev2002", "dataCodingFormat numInstances");
        if (const auto first = depths->group("BathymetryCoverage.01"); first && !instances.empty())
            compareWithBathymetry(pass, instances.front(), *first, "102_Dev3017",
                                  "verticalDatum verticalDatumReference");
    }
    for (const CoverageGroup& instance : instances)
        pass.log.attempt(instance.path(), [&] { checkFeatureInstance(pass, feature, instance); });
    checkIdsAreUsed(pass, feature);
}

} // namespace leadline::filecheck
