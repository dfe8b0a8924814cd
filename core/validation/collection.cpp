#include "core/validation/collection.h"

#include "core/base/text.h"
#include "core/display/cell_outline.h"
#include "core/exchange/collection.h"
#include "core/validation/checks.h"
#include "core/validation/files/file_checks.h"

#include <set>

namespace leadline {
namespace {

constexpr Check unreadableFile{"unreadable", Severity::Error, "A file cannot be used", "",
                               "Mend or replace the file, or supply what it needs."};
constexpr Check shoalerSurvey{"survey-shoaler", Severity::Warning, "A survey is shoaler than the chart", "",
                              "Chart the shoal, unless the survey is known to be wrong there."};

/// The CATALOG.XML of each exchange set at a path, or where it should be. A dataset named by itself has none.
std::vector<FileRef> exchangeSetsAt(const std::filesystem::path& path) {
    const auto isCatalogue = [](std::string_view name) { return equalsIgnoringCase(fileNameOf(name), "CATALOG.XML"); };
    std::error_code ignored;
    if (!is_directory(path, ignored) && isCatalogue(toUtf8(path.filename())) && exists(path, ignored))
        return {{openFolder(absolute(path, ignored).parent_path()), toUtf8(path.filename())}};
    if (!is_directory(path, ignored) && !looksLikeZip(openFile(path).read(4)))
        return {};
    Diagnostics reportedByScan;
    std::vector<FileRef> sets;
    for (const auto& tree : withZipsInside(openTree(path), reportedByScan)) {
        std::map<std::string, std::string> byFolder;
        if (equalsIgnoringCase(toUtf8((path / "").parent_path().filename()), "S100_ROOT") && tree->nativePath(""))
            byFolder[""] = "CATALOG.XML";
        for (const std::string& file : tree->paths()) {
            constexpr std::string_view root = "/s100_root/";
            if (const auto start = ('/' + lowerCase(file)).find(root); start != std::string::npos) {
                const std::string folder = file.substr(0, start + root.size() - 1);
                byFolder.try_emplace(folder, folder + "CATALOG.XML");
            }
            if (isCatalogue(file))
                byFolder[std::string(folderOf(file))] = file;
        }
        for (const auto& [folder, file] : byFolder)
            sets.push_back({tree, file});
    }
    return sets;
}

/// What is known of a file that gives no dataset.
Dataset standInFor(const std::string& file) {
    Dataset dataset;
    dataset.info.file = file;
    dataset.info.name = fileNameOf(file);
    return dataset;
}

std::string causeText(const Diagnostic& cause, const std::string& file) {
    return (cause.file == file ? "" : cause.file + ": ") + (cause.place.empty() ? "" : cause.place + ": ") +
           cause.message;
}

std::vector<DatasetFiles> filesOf(const std::vector<CellSource>& sources) {
    std::vector<DatasetFiles> files;
    files.reserve(sources.size());
    for (const CellSource& source : sources)
        files.push_back(source.cell.files);
    return files;
}

class CollectionValidator {
public:
    CollectionValidator(const ValidationRequest& request, const Job& job)
        : request_(request), job_(job), comparison_(filesOf(request.cells)) {}

    CheckedFiles run() {
        for (std::size_t index = 0; index < request_.cells.size(); ++index)
            addCell(index);
        addTheRest();
        return std::move(files_);
    }

private:
    /// The progress of one file, as a share of the whole. What is not a cell counts as one more.
    Job jobFor(std::size_t index, const std::string& name) const {
        const auto steps = static_cast<double>(request_.cells.size() + 1);
        Job job = job_.withProgress(
            [whole = job_, steps, index, activity = "Validating " + name](std::string_view, double fraction) {
                whole.report(activity, (static_cast<double>(index) + fraction) / steps);
            });
        job.throwIfCancelled();
        job.report({}, 0);
        return job;
    }

    void addCell(std::size_t index) {
        const CellSource& source = request_.cells[index];
        DatasetFiles files = source.cell.files;
        const Job job = jobFor(index, std::string(fileNameOf(files.base.path)));
        const Job quiet = job.withProgress({});
        CheckedFile checked;
        PortrayedCell cell;
        try {
            cell = source.read(quiet);
        } catch (const InputError& error) {
            checked.failure = error.diagnostic();
        }
        const Dataset standIn = standInFor(files.base.displayPath());
        FindingLog log(cell.dataset ? *cell.dataset : standIn, job, request_.options);
        if (const auto last = source.request.lastUpdate)
            std::erase_if(files.updates, [&](const FileRef& update) { return identify(update).info.update > *last; });
        const auto checkFiles = [&] {
            checkDatasetFiles(log, files, cell.dataset.get(), cell.catalogues.features.get());
            log.isolate("comparing", [&] { comparison_.check(log, index); });
        };
        if (checked.failure) {
            log.add(unreadableFile, {}, causeText(*checked.failure, standIn.info.file));
            log.skip("Its features and values are checked only as far as its encoding shows them.");
            checkFiles();
        } else {
            if (request_.onRead)
                request_.onRead(cell);
            checkDataset(log, cell.catalogues.features.get(), evidenceOf(source, cell, log).get(), checkFiles);
            checked.source = {{.key = source.cell.key, .files = source.cell.files}, source.request};
            checked.features = cell.catalogues.features;
        }
        if (cell.dataset && cell.dataset->info.product == "S-101" && request_.options.isOn(shoalerSurvey.id))
            log.isolate("survey", [&] { checkAgainstSurveys(log); });
        finish(log, std::move(checked));
    }

    void checkAgainstSurveys(FindingLog& log) {
        const Job quiet = job_.withProgress({});
        if (!surveys_) {
            std::vector<GridFile> grids;
            for (const CellSource& source : request_.cells) {
                try {
                    if (source.cell.files.format == DatasetFormat::Hdf5)
                        grids.push_back(gridFileOf(*source.read(quiet).dataset));
                } catch (const InputError&) { // NOLINT(bugprone-empty-catch): its own entry reports it
                }
            }
            surveys_.emplace(grids, DepthSettings());
        }
        if (surveys_->surveys().empty())
            return;
        SurveyComparison comparison = compareWithSurveys(log.dataset(), *surveys_, request_.shoalTolerance, quiet);
        for (const SurveyShoal& shoal : comparison.shoals) {
            Finding finding{.object = shoal.feature, .position = shoal.position, .message = shoal.message()};
            for (const Polygon& polygon : shoal.area.polygons)
                finding.part.lines.insert(finding.part.lines.end(), polygon.begin(), polygon.end());
            log.add(shoalerSurvey, CheckClass::Warning, std::move(finding));
        }
        if (!comparison.surveys.empty())
            log.skip("Differences of up to " + formatReal(request_.shoalTolerance) + " m from " +
                     join(comparison.surveys, ", ") + " are not reported as " + shoalerSurvey.id + '.');
        for (const std::string& caution : comparison.cautions)
            log.skip(caution + '.');
    }

    /// Null unless the rules of an official catalogue have run.
    static std::shared_ptr<const Portrayal> evidenceOf(const CellSource& source, const PortrayedCell& cell,
                                                       FindingLog& log) {
        if (!isEvidence(*cell.catalogues.portrayal) || hasGrids(*cell.dataset))
            return nullptr;
        try {
            return cell.portrayal ? cell.portrayal : source.portray(log.job().withProgress({})).portrayal;
        } catch (const InputError& error) {
            log.skip("The portrayal rules failed: " + causeText(error.diagnostic(), "") + '.');
            return nullptr;
        }
    }

    void addTheRest() {
        std::vector<std::shared_ptr<const ScannedPath>> scans;
        std::map<std::string, FileRef> sets;
        std::map<std::string, FileIdentity> scanned;
        for (const auto& path : request_.paths) {
            for (const FileIdentity& file : scans.emplace_back(scanPath(path, job_.withProgress({})))->files)
                scanned.emplace(file.file.displayPath(), file);
            try {
                for (const FileRef& set : exchangeSetsAt(path))
                    sets.emplace(set.displayPath(), set);
            } catch (const InputError&) { // NOLINT(bugprone-empty-catch): the scan has reported it
            }
        }
        // What the scan could not use goes to its own file, else to the exchange set that misses it.
        std::map<std::string, Diagnostics> refusals;
        const Inputs inputs = collect(scans).inputs;
        addUnopened(inputs.datasets);
        for (const Diagnostic& cause : inputs.diagnostics) {
            const auto holdsIt = [&](const auto& set) { return cause.file.starts_with(folderOf(set.first)); };
            const auto set = scanned.contains(cause.file) ? sets.end() : std::ranges::find_if(sets, holdsIt);
            if (cause.severity == Severity::Error)
                refusals[set == sets.end() ? cause.file : set->first].push_back(cause);
        }
        for (const auto& set : sets) {
            addOther(set.first, refusals[set.first], [&](FindingLog& log) { checkExchangeSet(log, set.second); });
            refusals.erase(set.first);
        }
        for (const auto& [name, causes] : refusals) {
            const auto file = scanned.find(name);
            addOther(name, causes, [&](FindingLog& log) {
                if (file != scanned.end())
                    checkDatasetFiles(log, {file->second.format, file->second.file}, nullptr, nullptr);
            });
        }
    }

    /// A dataset that is too faulty to open is not among a chart's cells.
    void addUnopened(const std::vector<DatasetFiles>& datasets) {
        std::set<std::string> keys;
        for (const CellSource& source : request_.cells)
            keys.insert(source.cell.key);
        for (const DatasetFiles& files : datasets) {
            try {
                if (!keys.contains(files.base.displayPath()))
                    readOutline(files); // one that can be read was closed by the user
            } catch (const InputError& error) {
                addOther(files.base.displayPath(), {error.diagnostic()},
                         [&](FindingLog& log) { checkDatasetFiles(log, files, nullptr, nullptr); });
            }
        }
    }

    void addOther(const std::string& file, const Diagnostics& causes, const std::function<void(FindingLog&)>& check) {
        const Dataset standIn = standInFor(file);
        FindingLog log(standIn, jobFor(request_.cells.size(), standIn.info.name), request_.options);
        for (const Diagnostic& cause : causes)
            log.add(unreadableFile, {}, causeText(cause, file));
        log.isolate("file", [&] { check(log); });
        finish(log, {});
    }

    void finish(FindingLog& log, CheckedFile checked) {
        const ValidationOptions& options = request_.options;
        if (request_.hasOtherDatasets)
            log.skip("It was validated by itself, and not against its exchange set or the other open datasets.");
        if (!options.only.empty())
            log.skip("Only these checks were chosen: " + join(options.only, ", ") + '.');
        if (!options.off.empty())
            log.skip("These checks are switched off: " + join(options.off, ", ") + '.');
        const DatasetInfo& info = log.dataset().info;
        checked.file = info.file;
        checked.name = info.name;
        checked.update = info.update;
        checked.report = log.finish();
        files_.push_back(std::move(checked));
    }

    const ValidationRequest& request_;
    const Job& job_;
    ProductComparison comparison_;
    std::optional<DepthModel> surveys_;
    CheckedFiles files_;
};

} // namespace

CheckedFiles validateCollection(const ValidationRequest& request, const Job& job) {
    return CollectionValidator(request, job).run();
}

std::vector<Check> collectionChecks() {
    return {unreadableFile, shoalerSurvey};
}

} // namespace leadline
