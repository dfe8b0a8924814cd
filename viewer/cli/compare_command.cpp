#include "core/base/json.h"
#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/dataset/topology.h"
#include "core/inspect/change_report.h"
#include "render/export/change_page.h"
#include "viewer/cli/commands.h"
#include "viewer/cli/dataset_input.h"

#include <iostream>

namespace leadline {
namespace {

struct CompareArguments {
    std::vector<std::string> paths;
    PortrayalOptions options;
    std::optional<std::string> from, output;
    bool asJson = false;
};

Json changesAsJson(const Dataset& before, const Dataset& after, const std::vector<FeatureChange>& changes) {
    const auto issue = [](const DatasetInfo& info) {
        return Json{{"file", info.file}, {"edition", info.edition}, {"update", info.update}};
    };
    const auto id = [](std::optional<ObjectId> record) { return record ? Json(toString(*record)) : Json(); };
    Json list = Json::array();
    for (const FeatureChange& change : changes) {
        Json values = Json::array();
        for (const ValueChange& value : change.values)
            values.push_back({{"path", value.path},
                              {"before", value.before ? Json(*value.before) : Json()},
                              {"after", value.after ? Json(*value.after) : Json()}});
        list.push_back({{"change", !change.before ? "added"
                                   : change.after ? "changed"
                                                  : "deleted"},
                        {"code", change.code},
                        {"foid", change.foid ? Json(toString(*change.foid)) : Json()},
                        {"before", id(change.before)},
                        {"after", id(change.after)},
                        {"geometryChanged", change.geometryChanged},
                        {"values", std::move(values)}});
    }
    return {
        {"version", 1}, {"before", issue(before.info)}, {"after", issue(after.info)}, {"features", std::move(list)}};
}

PortrayedCell loadCompared(const std::string& path, const PortrayalOptions& options, bool portrays) {
    DatasetList datasets({path}, options);
    if (const std::size_t count = datasets.inputs().datasets.size(); count != 1)
        throw InputError(path, {}, "holds " + std::to_string(count) + " datasets; name one");
    CellLoader loader(datasets.inputs().datasets.front());
    printDiagnostics(loader.read(datasets.request())->diagnostics);
    datasets.request().resolver->requireChosen();
    const Catalogues catalogues = loader.chooseCatalogues(datasets.request());
    if (portrays) {
        printDiagnostics(options.checkAgainst({catalogues.portrayal}));
        loader.portray(datasets.request());
    }
    return loader.cell();
}

ExitStatus compareIssues(const CompareArguments& arguments) {
    if (arguments.paths.size() > 2)
        throw InputError("", "", "name one cell, or two editions of it");
    if (arguments.output && !endsWithIgnoringCase(*arguments.output, ".html"))
        throw InputError(*arguments.output, {}, "the name must end in .html");
    const bool portrays = arguments.output.has_value();
    const PortrayedCell after = loadCompared(arguments.paths.back(), arguments.options, portrays);
    PortrayalOptions earlier = arguments.options;
    earlier.update = arguments.from;
    if (!arguments.from && arguments.paths.size() == 1)
        earlier.update = std::to_string(after.dataset->info.baseUpdate);
    const PortrayedCell before = loadCompared(arguments.paths.front(), earlier, portrays);
    if (hasGrids(*before.dataset) || hasGrids(*after.dataset))
        printDiagnostics({{Severity::Warning, after.key, "", "the values of grids are not compared"}});

    const auto changes = compareDatasets(*before.dataset, *after.dataset);
    if (arguments.output) {
        startPainting();
        writeFileAtomically(pathFromUtf8(*arguments.output), changePage(before, after, changes));
    }
    if (arguments.asJson)
        std::cout << jsonText(changesAsJson(*before.dataset, *after.dataset, changes), JsonLayout::ItemPerLine) << '\n';
    else
        std::cout << toText(changeReport(*before.dataset, *after.dataset, changes,
                                         Vocabulary(after.catalogues.features.get())))
                  << "From " << issueOf(before.dataset->info) << " to " << issueOf(after.dataset->info) << ": "
                  << countOf(changes.size(), "feature") << " changed\n";
    return ExitStatus::Done;
}

} // namespace

void addCompareCommand(Command& parent) {
    const auto arguments = std::make_shared<CompareArguments>();
    Command command =
        parent.subcommand("compare", "Show what the updates of a cell changed, or what differs between two editions");
    command.arguments("CELL", arguments->paths, "One cell with its updates, or an earlier and a later edition", true);
    command.option("--from", "N", arguments->from,
                   "The update to start from; by default the base, or all of the earlier edition");
    command.option("-o,--output", "FILE", arguments->output, "Also write an .html page with pictures");
    command.flag("--json", arguments->asJson, "Print the changes as JSON");
    arguments->options.addTo(command);
    command.onRun([arguments] { return compareIssues(*arguments); });
}

} // namespace leadline
