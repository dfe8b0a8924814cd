#include "core/formats/gml/gml_reader.h"

#include "core/base/text.h"
#include "core/formats/gml/header.h"
#include "core/formats/gml/members.h"
#include "core/formats/gml/records.h"

namespace leadline::gml {
namespace {

/// Adds the updates in their order, up to the first that is missing or damaged.
void addUpdates(const DatasetFiles& files, std::optional<int> lastUpdate, Sources& sources, Dataset& dataset,
                std::vector<SourceFile>& applied) {
    DatasetInfo& info = dataset.info;
    info.lastAvailableUpdate = info.update;
    const auto refuse = [&](Diagnostic cause) {
        cause.severity = Severity::Error;
        cause.message = "update refused: " + cause.message +
                        ". Chart information not up to date: the dataset stays at update " +
                        std::to_string(info.update);
        dataset.diagnostics.push_back(std::move(cause));
        info.isOutOfDate = true;
    };
    for (const FileRef& file : files.updates) {
        const auto isWanted = [&](int update) { return !info.isOutOfDate && (!lastUpdate || update <= *lastUpdate); };
        int number = info.update + 1;
        try {
            constexpr std::size_t headBytes = 24 * 1024;
            const Header header = readHeader(file.read(headBytes), file);
            number = header.isUpdate ? header.info.update : number;
            info.lastAvailableUpdate = std::max(info.lastAvailableUpdate, number);
            if (!isWanted(number))
                continue;
            const auto fault = [&](const std::string& cause) { return InputError(file.displayPath(), "", cause); };
            if (!header.isUpdate || number == 0)
                throw fault("its header does not give it the purpose and the number of an update");
            if (number <= info.update) {
                dataset.diagnostics.push_back(
                    {Severity::Note, file.displayPath(), "",
                     "passed over: the dataset already includes update " + std::to_string(number)});
                continue;
            }
            if (number > info.update + 1)
                throw fault("update " + std::to_string(info.update + 1) + " is missing");
            if (header.info.product != info.product && !files.entry)
                throw fault("it is for " + header.info.product + ", not " + info.product);
            Document document(file);
            if (!document.losses.empty()) // half an update would give a state that never was
                throw InputError(file.displayPath(), document.losses.front().place, "malformed XML");
            sources.add(std::move(document));
            info.update = number;
            info.date = header.info.date.empty() ? info.date : header.info.date;
            applied.push_back({file.displayPath(), number, header.info.date});
        } catch (const InputError& error) {
            if (isWanted(number))
                refuse(error.diagnostic());
        }
    }
}

/// How many of the names in the files the catalogue lacks.
std::size_t strangersTo(const FeatureCatalogue& types, const std::set<std::string_view>& names) {
    return static_cast<std::size_t>(std::ranges::count_if(names, [&](std::string_view name) {
        return !typeNamed(types, name) && !types.simpleAttributes.contains(name) &&
               !types.complexAttributes.contains(name) && !types.roles.contains(name);
    }));
}

/// Producers move to a new schema and leave the old edition in the header, so the namespace is believed unless the
/// stated edition's catalogue fits the file better.
std::shared_ptr<const FeatureCatalogue> chooseTypes(const Header& header, const ReadContext& context, Sources& sources,
                                                    DatasetInfo& info) {
    const auto typesOf = [&](const std::string& edition) {
        return context.featureCatalogueFor ? context.featureCatalogueFor(info.product, edition) : nullptr;
    };
    const Node root = sources.documents().front().xml->root();
    auto types = typesOf(info.productEdition);
    if (!header.namespaceEdition.empty()) {
        const auto implied = typesOf(header.namespaceEdition);
        std::set<std::string_view> names;
        if (types && implied && types != implied)
            forEachElement(root, [&](Node node) { names.insert(node.name()); });
        if (!types || (implied && strangersTo(*implied, names) <= strangersTo(*types, names))) {
            sources.remark(Severity::Note, root,
                           "the header says edition " + info.productEdition + " of " + info.product +
                               " and the namespace " + header.namespaceEdition + ", which is taken");
            info.productEdition = header.namespaceEdition;
            types = implied;
        }
    }
    if (!types) {
        sources.remark(
            Severity::Note, root,
            "there is no feature catalogue for " + info.product +
                ", so names and values are shown as written, and rules that test the number of a value may miss it");
    }
    return types;
}

/// The first generation of the profile took these over from Part 10a, but its positions are plain decimals.
void reportOriginAndFactors(Sources& sources) {
    for (const Document& document : sources.documents()) {
        for (const Node field : elementsOf(document.xml->root().child("DatasetStructureInformation"))) {
            const std::string name = field.name();
            const bool isFactor = name.starts_with("coordMultFactor");
            const auto value = parseReal(contentOf(field));
            if ((isFactor || name.starts_with("datasetCoordOrigin")) && value && *value != (isFactor ? 1 : 0))
                sources.remark(Severity::Warning, field,
                               name + " is " + formatReal(*value) +
                                   ", and is not applied: positions are taken as written");
        }
    }
}

class GmlReader final : public DatasetReader {
public:
    DatasetFormat format() const override { return DatasetFormat::Gml; }
    bool recognises(std::string_view head) const override { return startsLikeDataset(head); }
    bool claimsName(std::string_view path) const override {
        return endsWithIgnoringCase(path, ".gml") || endsWithIgnoringCase(path, ".s421");
    }
    DatasetHeader headerOf(const FileRef& file, const std::string& head) const override {
        Header header = readHeader(head, file);
        return {std::move(header.info), header.isUpdate};
    }

    Dataset read(const DatasetFiles& files, std::optional<int> lastUpdate, const ReadContext& context,
                 const Job& job) const override {
        Sources sources;
        sources.add(Document(files.base));
        job.throwIfCancelled();
        Header header =
            readHeader(sources.documents().front().xml->root(), files.base, files.entry ? files.entry->product : "");
        Dataset dataset{.info = header.info};
        DatasetInfo& info = dataset.info;
        const auto provenance = std::make_shared<Provenance>();
        provenance->isText = true;
        provenance->files.push_back({info.file, info.update, info.date});
        provenance->metadata = header.metadata;
        addUpdates(files, lastUpdate, sources, dataset, provenance->files);
        const auto listedEdition = files.entry ? files.entry->edition : std::nullopt;
        info.edition = std::max(1, listedEdition.value_or(1));
        info.hasEditions = listedEdition || info.lastAvailableUpdate > 0;

        const auto types = chooseTypes(header, context, sources, info);
        reportOriginAndFactors(sources);
        PositionReader positions(sources);
        provenance->metadata.emplace_back(
            "Axis order",
            positions.chooseAxisOrder(context.axisOrder, files.entry ? files.entry->bounds : Box(), info));
        readRecords(sources, positions, types.get(), dataset, provenance->files, job);
        if (const auto names = positions.systemNames(); !names.empty())
            provenance->metadata.emplace_back("Horizontal reference system", join(names, ", "));
        if (dataset.features.empty() && dataset.information.empty())
            sources.remark(Severity::Warning, sources.documents().front().xml->root(), "the dataset holds no records");
        sources.finish(*provenance, dataset.diagnostics);
        for (std::size_t index = 0; index < provenance->files.size(); ++index)
            provenance->files[index].bytes = std::move(sources.documents()[index].text);
        dataset.provenance = provenance;
        return dataset;
    }
};

} // namespace
} // namespace leadline::gml

namespace leadline {

const DatasetReader& gmlReader() {
    static const gml::GmlReader reader;
    return reader;
}

} // namespace leadline
