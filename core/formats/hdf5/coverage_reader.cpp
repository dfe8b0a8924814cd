#include "core/formats/hdf5/coverage_reader.h"

#include "core/base/dates.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/formats/hdf5/hdf5_grid.h"

#include <array>

namespace leadline {
namespace {

using Fields = Hdf5Object::Row;

constexpr int regularGridFormat = 2;
constexpr int featureOrientedGridFormat = 9;
constexpr int discreteInterpolation = 10;

std::string fieldText(const Fields& fields, std::string_view name) {
    const auto* field = findField(fields, name);
    return field ? field->text : std::string();
}

std::optional<double> fieldNumber(const Fields& fields, std::string_view name) {
    const auto* field = findField(fields, name);
    return field && field->number && std::isfinite(*field->number) ? field->number : std::nullopt;
}

double requiredNumber(const Hdf5Object& object, const Fields& fields, const std::string& name) {
    const auto number = fieldNumber(fields, name);
    if (!number)
        object.fail("the attribute " + name + " is missing or is not a number");
    return *number;
}

void checkCodingFormat(const Hdf5Object& container, double format) {
    static constexpr std::array names{"time series at fixed stations",
                                      "regular grid",
                                      "ungeorectified grid",
                                      "moving platform",
                                      "irregular grid",
                                      "grid of variable cell size",
                                      "TIN",
                                      "stationwise time series",
                                      "feature-oriented regular grid"};
    if (format == regularGridFormat || format == featureOrientedGridFormat)
        return;
    const std::string name = format >= 1 && format <= names.size() ? names[static_cast<int>(format) - 1] : "unknown";
    container.fail("data coding format " + formatReal(format) + " (" + name +
                   ") is not supported; only regular grids (formats 2 and 9) can be shown");
}

int epsgOf(const Hdf5Object& root, const Fields& attributes) {
    // Editions before S-100 5.0 call it a datum.
    const auto older = fieldNumber(attributes, "horizontalDatumValue");
    const double code =
        older && !findField(attributes, "horizontalCRS") ? *older : requiredNumber(root, attributes, "horizontalCRS");
    if (code < 1 || code > 1e8)
        root.fail("the horizontal CRS is user-defined; only EPSG codes are supported");
    return static_cast<int>(code);
}

DatasetInfo coverageInfo(const FileRef& file, const Fields& attributes) {
    DatasetInfo info{.file = file.displayPath()};
    const std::string_view name = fileNameOf(file.path);
    info.name = name.substr(0, name.rfind('.'));
    info.title = fieldText(attributes, "geographicIdentifier");
    // "INT.IHO.S-102.3.0.0"
    const std::string specification = fieldText(attributes, "productSpecification");
    const std::size_t start = std::min(specification.find("S-"), specification.size());
    const std::size_t end = std::min(specification.find('.', start), specification.size());
    info.product = specification.substr(start, end - start);
    info.productEdition = specification.substr(std::min(end + 1, specification.size()));
    info.date = fieldText(attributes, "issueDate");
    std::erase(info.date, '-');
    info.edition = static_cast<int>(std::clamp(fieldNumber(attributes, "editionNumber").value_or(1), 1.0, 1e6));
    return info;
}

GridGeometry placeGrid(const Hdf5Object& instance, const Fields& attributes, int epsg) {
    const auto number = [&](const char* name) { return requiredNumber(instance, attributes, name); };
    const double columns = number("numPointsLongitudinal");
    const double rows = number("numPointsLatitudinal");
    if (columns < 1 || rows < 1)
        instance.fail("the grid has no nodes");
    if (columns * rows > limits::gridNodes)
        instance.fail("the grid has " + formatReal(columns * rows) + " nodes; the limit is " +
                      std::to_string(limits::gridNodes));
    try {
        return GridGeometry({.epsg = epsg,
                             .origin = {number("gridOriginLongitude"), number("gridOriginLatitude")},
                             .spacing = {number("gridSpacingLongitudinal"), number("gridSpacingLatitudinal")},
                             .columns = static_cast<int>(columns),
                             .rows = static_cast<int>(rows)});
    } catch (const std::invalid_argument& error) {
        instance.fail(error.what());
    }
}

/// Producers mix the basic and extended forms: 20260101T00:20:00Z.
std::optional<std::chrono::sys_seconds> parseStepTime(std::string text) {
    if (const auto time = parseDateTime(text))
        return time;
    std::erase(text, ':');
    return parseDateTime(text);
}

/// Fills in the groups of values and, for a series, their times.
void listSteps(const Fields& attributes, Hdf5Grid::Storage& storage, Grid::Description& description, const Job& job) {
    const Hdf5Object& instance = storage.instance;
    std::vector<std::pair<std::int64_t, std::string>> numbered;
    for (const auto& name : instance.childNames()) {
        if (const auto number = name.starts_with("Group_") ? parseInteger(name.substr(6)) : std::nullopt)
            numbered.emplace_back(*number, name);
    }
    if (numbered.empty())
        instance.fail("there is no group of values (Group_001)");
    const auto first = parseStepTime(fieldText(attributes, "dateTimeOfFirstRecord"));
    if (numbered.size() == 1 && !first) {
        storage.stepGroups = {numbered.front().second};
        return;
    }
    const double interval = fieldNumber(attributes, "timeRecordInterval").value_or(0);
    std::vector<std::pair<std::chrono::sys_seconds, std::string>> timed;
    for (const auto& [number, name] : numbered) {
        job.throwIfCancelled();
        const auto group = instance.child(name);
        auto time = group ? parseStepTime(fieldText(group->attributes(), "timePoint")) : std::nullopt;
        const double elapsed = interval * (static_cast<double>(number) - 1);
        if (!time && first && (interval > 0 || number == 1) && std::abs(elapsed) < 1e10)
            time = *first + std::chrono::seconds(std::llround(elapsed));
        if (!time)
            instance.fail(name + " has no usable timePoint, and the series has no start and interval");
        timed.emplace_back(*time, name);
    }
    std::ranges::sort(timed);
    for (const auto& [time, name] : timed) {
        description.times.push_back(time);
        storage.stepGroups.push_back(name);
    }
}

void readScanOrder(const Fields& container, const Hdf5Object& values, const GridLayout& layout,
                   Hdf5Grid::Storage& storage) {
    if (fieldNumber(container, "sequencingRule.type").value_or(1) != 1)
        values.fail("the sequencing rule " + fieldText(container, "sequencingRule.type") + " is not supported");
    const std::string directions = lowerCase(fieldText(container, "sequencingRule.scanDirection"));
    for (const auto part : split(directions, ',')) {
        const std::string_view axis = trimmed(part);
        storage.startsInNorth |= axis.starts_with("-lat") || axis.starts_with("-north") || axis == "-y";
        storage.startsInEast |= axis.starts_with("-lon") || axis.starts_with("-east") || axis == "-x";
    }
    const auto rows = static_cast<std::uint64_t>(layout.rows);
    const auto columns = static_cast<std::uint64_t>(layout.columns);
    const auto shape = values.shape();
    if (shape == Hdf5Object::Extent{rows, columns} || shape == Hdf5Object::Extent{rows * columns})
        return;
    if (shape != Hdf5Object::Extent{columns, rows})
        values.fail("the values do not have the grid's " + std::to_string(rows) + " rows and " +
                    std::to_string(columns) + " columns");
    storage.isColumnMajor = true;
}

/// `definitions` is the feature's table in Group_F.
GridChannel channelOf(const std::string& member, const std::vector<Fields>& definitions) {
    for (const auto& definition : definitions) {
        const std::string code = fieldText(definition, "code");
        if (!member.empty() && !equalsIgnoringCase(code, member))
            continue;
        const std::string name = fieldText(definition, "name");
        const auto fill = fieldNumber(definition, "fillValue");
        return {code, name.empty() ? code : name, fieldText(definition, "uom.name"),
                fill ? std::optional(static_cast<float>(*fill)) : std::nullopt};
    }
    const std::string code = member.empty() ? "value" : repairedUtf8(member);
    return {code, code};
}

/// Reads the instances of one feature type.
class ContainerReader {
public:
    ContainerReader(const Hdf5Object& root, Hdf5Object container, const std::string& code)
        : container_(std::move(container)), rootAttributes_(root.attributes()), attributes_(container_.attributes()) {
        const double format = requiredNumber(container_, attributes_, "dataCodingFormat");
        checkCodingFormat(container_, format);
        epsg_ = epsgOf(root, rootAttributes_);
        const auto information = root.child("Group_F");
        if (const auto table = information ? information->child(code) : std::nullopt)
            definitions_ = table->table();
        if (const auto table = container_.child("featureAttributeTable"); table && format == featureOrientedGridFormat)
            featureTable_ = table->table();
    }

    bool hasDefinitions() const { return !definitions_.empty(); }

    std::shared_ptr<const Grid> read(const Hdf5Object& instance, const Job& job) const {
        const Fields own = instance.attributes();
        Grid::Description description{.geometry = placeGrid(instance, own, epsg_)};
        description.isDiscrete = fieldNumber(attributes_, "interpolationType") == discreteInterpolation;
        Hdf5Grid::Storage storage{.instance = instance, .featureTable = featureTable_};
        listSteps(own, storage, description, job);
        const Hdf5Object values = valuesOfStep(instance, storage.stepGroups.front());
        readScanOrder(attributes_, values, description.geometry.layout(), storage);
        storage.members = values.numericMembers();
        if (storage.members.empty())
            values.fail("the values hold no numbers");
        for (const auto& member : storage.members)
            description.channels.push_back(channelOf(member, definitions_));
        // An instance's attribute outranks one of the same name further up.
        for (const Fields* level : {&own, &attributes_, &rootAttributes_}) {
            for (const auto& field : *level) {
                if (std::ranges::find(description.metadata, field.name, &GridFact::name) == description.metadata.end())
                    description.metadata.push_back({field.name, field.text});
            }
        }
        std::ranges::sort(description.metadata, {}, &GridFact::name);
        return std::make_shared<Hdf5Grid>(std::move(description), std::move(storage));
    }

private:
    Hdf5Object container_;
    Fields rootAttributes_;
    Fields attributes_;
    int epsg_ = 0;
    std::vector<Fields> definitions_;
    std::vector<Fields> featureTable_;
};

void addGrids(const Hdf5Object& root, const std::string& code, Dataset& dataset, const Job& job) {
    const auto container = root.child(code);
    if (!container || !findField(container->attributes(), "dataCodingFormat"))
        return;
    const ContainerReader reader(root, *container, code);
    if (!reader.hasDefinitions()) {
        dataset.diagnostics.push_back({Severity::Warning, dataset.info.file, container->path(),
                                       "Group_F does not describe it, so its units and fill values are unknown"});
    }
    for (const auto& name : container->childNames()) {
        job.throwIfCancelled();
        try {
            const bool isInstance = name.starts_with(code) && name.size() > code.size();
            if (const auto instance = isInstance ? container->child(name) : std::nullopt) {
                Feature feature;
                feature.number = static_cast<std::uint32_t>(dataset.features.size() + 1);
                feature.code = repairedUtf8(code);
                feature.grid = reader.read(*instance, job);
                dataset.features.add(std::move(feature));
            }
        } catch (const InputError& error) {
            dataset.diagnostics.push_back(error.diagnostic());
        }
    }
}

} // namespace

std::shared_ptr<const Dataset> readCoverageDataset(const FileRef& file, const Job& job) {
    const Hdf5Object root(file, job);
    const Fields attributes = root.attributes();
    if (!findField(attributes, "productSpecification"))
        root.fail("this is an HDF5 file, but not an S-100 product: it has no productSpecification");
    auto dataset = std::make_shared<Dataset>();
    dataset->info = coverageInfo(file, attributes);
    for (const auto& code : root.childNames()) {
        try {
            addGrids(root, code, *dataset, job);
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
