#include "core/dataset/grid.h"
#include "core/dataset/provenance.h"
#include "core/dataset/topology.h"
#include "core/inspect/grid_report.h"
#include "viewer/cli/commands.h"
#include "viewer/cli/dataset_input.h"

#include <iomanip>
#include <iostream>

namespace leadline {
namespace {

void printFact(const std::string& label, const std::string& value) {
    if (!value.empty())
        std::cout << "  " << std::left << std::setw(30) << label + ' ' << value << '\n';
}

std::string updateSummary(const SourceFile& update) {
    const auto count = [&](UpdateInstruction instruction) {
        return std::to_string(std::ranges::count(update.changes, instruction, &RecordChange::instruction));
    };
    return update.date + "; records inserted " + count(UpdateInstruction::Insert) + ", modified " +
           count(UpdateInstruction::Modify) + ", deleted " + count(UpdateInstruction::Delete);
}

void printGrid(const Feature& feature) {
    printFact(toString(feature.id()), feature.code);
    for (const ReportLine& part : gridReport(*feature.grid, {}, {})) {
        if (part.columns.front() != "Grid")
            continue;
        for (const ReportLine& line : part.children)
            printFact("  " + line.columns.front(), line.columns.back());
    }
    if (const auto& times = feature.grid->times(); times.size() == 1)
        printFact("  Time", formatStepTime(times.front()));
}

void printInfo(const Dataset& dataset, bool withTypes) {
    const DatasetInfo& info = dataset.info;
    std::cout << info.name << '\n';
    printFact("File", info.file);
    printFact("Title", info.title);
    printFact("Product", info.product + ' ' + info.productEdition);
    printFact("Date", info.date);
    printFact("Status", info.isCancelled ? "cancelled" : info.isOutOfDate ? "not up to date" : "");
    if (const auto& provenance = dataset.provenance) {
        printFact("Edition", std::to_string(info.edition));
        printFact(
            "Update",
            std::to_string(info.update) +
                (info.lastAvailableUpdate > info.update ? " of " + std::to_string(info.lastAvailableUpdate) : "") +
                (info.baseUpdate > 0 ? " (re-issued at update " + std::to_string(info.baseUpdate) + ')' : ""));
        for (const SourceFile& update : std::span(provenance->files).subspan(1))
            printFact("  Update " + std::to_string(update.update), updateSummary(update));
        for (const auto& [label, value] : provenance->metadata)
            printFact(label, value);
    }
    Box bounds;
    std::map<std::string, int> types;
    for (const Feature& feature : dataset.features) {
        bounds.add(extentOf(dataset, feature));
        ++types[feature.code];
    }
    printFact("Bounds (W,S,E,N)", bounds.isEmpty() ? "" : positionText(bounds.min) + ',' + positionText(bounds.max));
    for (const auto& [label, count] :
         {std::pair("Information records", dataset.information.size()), std::pair("Points", dataset.points.size()),
          std::pair("Multi points", dataset.multiPoints.size()), std::pair("Curves", dataset.curves.size()),
          std::pair("Composite curves", dataset.compositeCurves.size()),
          std::pair("Surfaces", dataset.surfaces.size())})
        printFact(label, count > 0 ? std::to_string(count) : "");
    printFact("Features", std::to_string(dataset.features.size()));
    for (const auto& [code, count] : types)
        printFact("  " + code, withTypes ? std::to_string(count) : "");
    for (const Feature& feature : dataset.features) {
        if (feature.grid)
            printGrid(feature);
    }
    std::cout << std::endl;
}

} // namespace

void addInfoCommand(Command& parent) {
    const auto input = std::make_shared<DatasetInput>();
    const auto withTypes = std::make_shared<bool>(false);
    Command command = parent.subcommand("info", "Summarise each dataset: product, edition, updates, extent, records");
    input->addTo(command);
    command.flag("--types", *withTypes, "Also count the features of each type");
    command.onRun([input, withTypes] {
        return input->open().forEach([&](const CellLoader& loader) {
            const auto& dataset = loader.cell().dataset;
            printDiagnostics(dataset->diagnostics);
            printInfo(*dataset, *withTypes);
        });
    });
}

} // namespace leadline
