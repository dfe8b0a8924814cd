#include "viewer/window/cells/cell_report.h"

#include "core/catalogue/portrayal_catalogue.h"
#include "core/dataset/provenance.h"
#include "core/inspect/pick_report.h"
#include "core/inspect/position_text.h"
#include "core/inspect/vocabulary.h"

namespace leadline {
namespace {

Report catalogueLines(const Cell& cell) {
    Report lines;
    if (const auto& portrayal = cell.catalogues.portrayal)
        lines.push_back({.columns = {"Portrayal",
                                     portrayal->isBuiltIn ? "built-in" : portrayal->product + ' ' + portrayal->version},
                         .definition = portrayal->files->displayPath({})});
    if (const auto& features = cell.catalogues.features)
        lines.push_back(
            {.columns = {"Features", features->product + ' ' + features->version}, .definition = features->file});
    else
        lines.push_back({{"Features", "none"}, ReportLine::Style::Quiet});
    for (const Diagnostic& note : cell.catalogueNotes)
        lines.push_back({{note.message}, styleOf(note.severity)});
    return lines;
}

Report coverageLines(const CellOutline& outline) {
    Report lines;
    if (!outline.bounds.isEmpty())
        lines = {{{"South-west", formatPosition(outline.bounds.min)}},
                 {{"North-east", formatPosition(outline.bounds.max)}}};
    for (const ScaledArea& area : outline.coverages) {
        Report scales;
        for (const auto& [label, scale] :
             {std::pair("Minimum scale", area.minimumScale), std::pair("Optimum scale", area.optimumScale),
              std::pair("Maximum scale", area.maximumScale)}) {
            if (scale)
                scales.push_back({{label, formatScale(*scale)}});
        }
        if (outline.coverages.size() == 1)
            lines.insert(lines.end(), scales.begin(), scales.end());
        else
            lines.push_back(
                {.columns = {"Area " + std::to_string(&area - outline.coverages.data() + 1)}, .children = scales});
    }
    return inRanges(std::move(lines));
}

void addProvenance(const Provenance& provenance, Report& report) {
    Report files;
    for (const SourceFile& file : provenance.files)
        files.push_back({.columns = {files.empty() ? "Base" : "Update " + std::to_string(file.update),
                                     std::string(fileNameOf(file.name)) +
                                         (file.date.empty() ? "" : ", " + readableDate(file.date))},
                         .definition = file.name});
    report.push_back(heading("Files", inRanges(std::move(files))));
    Report metadata;
    for (const auto& [label, value] : provenance.metadata)
        metadata.push_back({{label, value}});
    report.push_back(heading("Metadata", std::move(metadata)));
}

} // namespace

Report cellReport(const Cell& cell, Report signatures) {
    const DatasetInfo& info = cell.dataset ? cell.dataset->info : cell.outline->info;
    Report report;
    if (cell.failure)
        report.push_back({{toString(*cell.failure)}, ReportLine::Style::Error});
    if (info.isCancelled)
        report.push_back({{"This cell has been cancelled."}, ReportLine::Style::Warning});
    if (info.isOutOfDate)
        report.push_back({{"An update is missing or was refused."}, ReportLine::Style::Warning});
    if (!info.title.empty())
        report.push_back({{"Title", info.title}});
    report.push_back({{"Product", info.product + ' ' + info.productEdition}});
    if (info.hasEditions) {
        report.push_back({{"Edition", std::to_string(info.edition)}});
        report.push_back({{"Update", std::to_string(info.update) + " of " +
                                         std::to_string(std::max(info.update, info.lastAvailableUpdate))}});
    }
    if (!info.date.empty())
        report.push_back({{"Date", readableDate(info.date)}});
    if (!signatures.empty())
        report.push_back(heading("Signatures", std::move(signatures)));
    if (cell.dataset) {
        report.push_back({{"Features", std::to_string(cell.dataset->features.size())}});
        report.push_back(heading("Catalogues in use", catalogueLines(cell)));
    }
    report.push_back(heading("Coverage", coverageLines(*cell.outline)));
    if (cell.dataset && cell.dataset->provenance)
        addProvenance(*cell.dataset->provenance, report);
    if (Report lines = cell.dataset
                           ? unlinkedInformationReport(*cell.dataset, Vocabulary(cell.catalogues.features.get()))
                           : Report();
        !lines.empty())
        report.push_back(heading("Information that no feature leads to", std::move(lines)));
    report.push_back({{"Path", cell.key}});
    return report;
}

} // namespace leadline
