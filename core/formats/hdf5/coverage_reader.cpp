#include "core/formats/hdf5/coverage_reader.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/formats/hdf5/coverage_instance.h"

#include <array>

namespace leadline {
namespace {

enum class CodingFormat : std::uint8_t { Stations = 1, Regular, Ungeorectified, Stationwise = 8, FeatureOriented };

CodingFormat codingFormatOf(const CoverageInstance& instance) {
    if (!findField(instance.attributes, "dataCodingFormat") && findField(instance.attributes, "gridOriginLongitude")) {
        instance.report("it states no dataCodingFormat, and is read as a regular grid");
        return CodingFormat::Regular;
    }
    const double format = instance.requiredNumber("dataCodingFormat");
    if (format == 1 || format == 2 || format == 3 || format == 8 || format == 9)
        return static_cast<CodingFormat>(format);
    static constexpr std::array others{"moving platform", "irregular grid", "grid of variable cell size", "TIN"};
    const std::string name = format >= 4 && format <= 7 ? others[static_cast<int>(format) - 4] : "unknown";
    instance.container.fail("data coding format " + formatReal(format) + " (" + name +
                            ") is not supported; formats 1, 2, 3, 8 and 9 are");
}

DatasetInfo coverageInfo(const FileRef& file, const Hdf5Row& attributes) {
    DatasetInfo info{.file = file.displayPath()};
    const std::string_view name = fileNameOf(file.path);
    info.name = name.substr(0, name.rfind('.'));
    info.title = textOfField(attributes, "geographicIdentifier");
    // "INT.IHO.S-102.3.0.0", or in drafts "S102 2.1 draft"
    const std::string specification = info.product = textOfField(attributes, "productSpecification");
    constexpr const char* digits = "0123456789";
    for (std::size_t start = 0; (start = specification.find_first_of("Ss", start)) != std::string::npos; ++start) {
        const std::size_t number = std::min(specification.find_first_not_of("-_ ", start + 1), specification.size());
        const std::size_t end = std::min(specification.find_first_not_of(digits, number), specification.size());
        if (end - number != 3)
            continue;
        info.product = "S-" + specification.substr(number, 3);
        const std::string rest =
            specification.substr(std::min(specification.find_first_of(digits, end), specification.size()));
        info.productEdition = rest.substr(0, rest.find_first_not_of("0123456789."));
        break;
    }
    info.date = textOfField(attributes, "issueDate");
    std::erase(info.date, '-');
    info.edition = static_cast<int>(std::clamp(numberOfField(attributes, "editionNumber").value_or(1), 1.0, 1e6));
    return info;
}

void reportUnusedAttributes(const CoverageInstance& instance) {
    for (const Hdf5Object* level : {&instance.group, &instance.container, &instance.root}) {
        for (const auto& attribute : level->node().attributes) {
            const bool isList = attribute.name == "startSequence" || attribute.name == "dataOffsetVector";
            if (!attribute.problem.empty())
                instance.report("the attribute " + attribute.name + " is passed over: " + attribute.problem);
            else if (attribute.values.size() > 1 && !isList)
                instance.report("the attribute " + attribute.name + " is passed over: it holds several values");
        }
    }
    if (const auto height = instance.number("gridOriginVertical"); height.value_or(0) != 0)
        instance.report("gridOriginVertical is " + formatReal(*height) + ", and is not added to the values");
    const std::size_t groups = instance.valueGroups().size();
    if (const auto stated = instance.number("numGRP"); stated > static_cast<double>(groups))
        instance.report("numGRP is " + formatReal(*stated) + ", but it has " + countOf(groups, "group") + " of values");
}

std::shared_ptr<const Grid> readInstanceGrid(const CoverageInstance& instance, const Job& job) {
    constexpr int discreteInterpolation = 10;
    reportUnusedAttributes(instance);
    const CodingFormat format = codingFormatOf(instance);
    const bool isRegular = format == CodingFormat::Regular || format == CodingFormat::FeatureOriented;
    const Hdf5Object values = valuesOfStep(instance.group, instance.valueGroups().front().second);
    Hdf5Grid::Storage storage{.instance = instance.group};
    Grid::Description description{.geometry = isRegular ? placeRegularGrid(instance, values, storage)
                                                        : placeStations(instance, storage),
                                  .name = instance.dataset.info.name,
                                  .identity = instance.group.identity()};
    description.isDiscrete = !isRegular || instance.number("interpolationType") == discreteInterpolation;
    for (const auto& field : instance.attributes) {
        if (std::ranges::find(description.metadata, field.name, &GridFact::name) == description.metadata.end())
            description.metadata.push_back({field.name, field.text});
    }
    std::ranges::sort(description.metadata, {}, &GridFact::name);
    storage.members = readChannels(instance, values, description);
    if (format == CodingFormat::Stationwise)
        return readStationwiseSeries(instance, std::move(description), storage, job);

    if (!isRegular && lengthOfList(values) != storage.storedPositions)
        values.fail("the values are not a list of " + std::to_string(storage.storedPositions) +
                    ", one for each position");
    storage.stepGroups = readTimeSteps(instance, description, job);
    for (const auto& member : values.node().type.members) {
        if (member.kind == Hdf5Type::Class::String && endsWithIgnoringCase(member.name, "time"))
            instance.report(repairedUtf8(member.name) +
                            " is shown in a pick, but each value is drawn at the time of its group");
    }
    if (const auto table = format == CodingFormat::FeatureOriented ? instance.container.child("featureAttributeTable")
                                                                   : std::nullopt) {
        if (const Hdf5Extent shape = table->shape(); shape.size() == 1 && shape[0] <= limits::gridNodes / 10)
            storage.storedFeatureTable = table;
        else
            instance.report("the featureAttributeTable is passed over: it is no list of up to " +
                            countOf(limits::gridNodes / 10, "row"));
    }
    return std::make_shared<Hdf5Grid>(std::move(description), std::move(storage));
}

/// Depths and levels are combined by S-98. Anything else is simply drawn in turn, which the file may not intend.
void reportOverlap(const CoverageInstance& instance, const Grid& grid, const std::string& code) {
    if (grid.kind() == GridKind::Depths || grid.kind() == GridKind::SurveySources || !grid.geometry().isRegular())
        return;
    const GridLayout& layout = grid.geometry().layout();
    const auto nodesOf = [](const GridLayout& of) {
        return Box{of.origin, of.origin + Point{of.spacing.x * (of.columns - 1), of.spacing.y * (of.rows - 1)}};
    };
    for (const Feature& earlier : instance.dataset.features) {
        const auto& times = earlier.grid->times();
        const Box shared = nodesOf(earlier.grid->geometry().layout()).intersection(nodesOf(layout));
        if (earlier.code == code && shared.width() > 0 && shared.height() > 0 &&
            (times.empty() || grid.times().empty() ||
             (times.front() <= grid.times().back() && grid.times().front() <= times.back())))
            return instance.report("it overlaps an earlier instance, and is drawn over it: the commonPointRule is not "
                                   "applied to the picture");
    }
}

void addGridsOfFeature(const Hdf5Object& root, const std::string& code, Dataset& dataset, const Job& job) {
    const Hdf5Object container = root.child(code).value();
    const auto warn = [&](const std::string& message) {
        dataset.diagnostics.push_back({Severity::Warning, dataset.info.file, container.path(), message});
    };
    std::vector<std::string> names;
    for (const Hdf5Node& child : container.node().children) {
        if (child.kind == Hdf5Node::Kind::Group || (!child.problem.empty() && child.name.starts_with(code)))
            names.push_back(child.name);
    }
    const auto stated = numberOfField(container.attributes(), "numInstances");
    if (stated > static_cast<double>(names.size()))
        warn("numInstances is " + formatReal(*stated) + ", but it has " + countOf(names.size(), "instance"));
    if (names.empty())
        return;
    const auto information = root.child("Group_F");
    const auto table = information ? information->child(code) : std::nullopt;
    const auto definitions = table ? table->table() : std::vector<Hdf5Row>();
    if (definitions.empty())
        warn("Group_F does not describe it, so its units and fill values are taken from its product, if that is known");
    for (const auto& name : names) {
        job.throwIfCancelled();
        try {
            CoverageInstance instance{root, container, container.child(name).value(), {}, definitions, dataset};
            for (const Hdf5Object* level : {&instance.group, &instance.container, &instance.root})
                std::ranges::move(level->attributes(), std::back_inserter(instance.attributes));
            Feature feature;
            feature.number = static_cast<std::uint32_t>(dataset.features.size() + 1);
            feature.code = repairedUtf8(code);
            feature.grid = readInstanceGrid(instance, job);
            reportOverlap(instance, *feature.grid, feature.code);
            dataset.features.add(std::move(feature));
        } catch (const InputError& error) {
            if (std::ranges::find(dataset.diagnostics, error.diagnostic()) == dataset.diagnostics.end())
                dataset.diagnostics.push_back(error.diagnostic());
        }
    }
}

} // namespace

std::string textOfField(const Hdf5Row& fields, std::string_view name) {
    const auto* field = findField(fields, name);
    return field ? field->text : std::string();
}

std::optional<double> numberOfField(const Hdf5Row& fields, std::string_view name) {
    const auto* field = findField(fields, name);
    return field && field->number && std::isfinite(*field->number) ? field->number : std::nullopt;
}

std::size_t lengthOfList(const Hdf5Object& dataset) {
    Hdf5Extent shape = dataset.shape();
    std::erase(shape, 1);
    return shape.empty() ? 1 : shape.size() == 1 ? shape[0] : 0;
}

std::optional<double> CoverageInstance::number(std::string_view name) const {
    const auto value = numberOfField(attributes, name);
    if (!value && !text(name).empty())
        report("the attribute " + std::string(name) + ", \"" + text(name) + "\", is not a number, and is not applied");
    return value;
}

double CoverageInstance::requiredNumber(std::string_view name) const {
    const auto value = numberOfField(attributes, name);
    if (!value)
        group.fail("the attribute " + std::string(name) + " is missing or is not a number");
    return *value;
}

void CoverageInstance::report(const std::string& message, Severity severity) const {
    const Diagnostic diagnostic{severity, dataset.info.file, group.path(), message};
    if (std::ranges::find(dataset.diagnostics, diagnostic) == dataset.diagnostics.end())
        dataset.diagnostics.push_back(diagnostic);
}

std::vector<std::pair<std::int64_t, std::string>> CoverageInstance::valueGroups() const {
    std::vector<std::pair<std::int64_t, std::string>> numbered;
    for (const Hdf5Node& child : group.node().children) {
        const std::string& name = child.name;
        // Writers of S-102 2.0 and 2.1 spell it Group.001.
        const auto number =
            name.size() > 6 && lowerCase(name).starts_with("group") ? parseInteger(name.substr(6)) : std::nullopt;
        if (number >= 0 && number < 1'000'000'000)
            numbered.emplace_back(*number, name);
        else if (std::ranges::count(child.children, "values", &Hdf5Node::name) > 0)
            report(repairedUtf8(name) + " is passed over, since it is not named like Group_001");
    }
    if (numbered.empty())
        group.fail("there is no group of values (Group_001)");
    std::ranges::sort(numbered);
    return numbered;
}

std::vector<Hdf5Row> CoverageInstance::optionalTable(const std::string& name) const {
    try {
        const auto table = group.child(name);
        return table ? table->table() : std::vector<Hdf5Row>();
    } catch (const InputError& error) {
        report(name + " is passed over: " + error.diagnostic().message);
        return {};
    }
}

std::shared_ptr<const Dataset> readCoverageDataset(const FileRef& file, const Job& job) {
    const Hdf5Object root(file, job);
    const Hdf5Row attributes = root.attributes();
    if (!findField(attributes, "productSpecification"))
        root.fail("this is an HDF5 file, but not an S-100 product: it has no readable productSpecification");
    auto dataset = std::make_shared<Dataset>();
    dataset->info = coverageInfo(file, attributes);
    if (const std::string other = textOfField(attributes, "metaFeatures"); !other.empty())
        dataset->diagnostics.push_back(
            {Severity::Note, dataset->info.file, "", "its meta features, in " + other + ", are not applied to it"});
    for (const auto& code : root.childNames()) {
        try {
            if (code != "Group_F")
                addGridsOfFeature(root, code, *dataset, job);
        } catch (const InputError& error) {
            dataset->diagnostics.push_back(error.diagnostic());
        }
    }
    if (dataset->features.empty()) {
        const auto cause = std::ranges::find(dataset->diagnostics, Severity::Error, &Diagnostic::severity);
        if (cause == dataset->diagnostics.end())
            root.fail("the file holds no coverage");
        throw InputError(*cause);
    }
    return dataset;
}

} // namespace leadline
