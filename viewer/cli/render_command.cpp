#include "core/base/text.h"
#include "core/base/threads.h"
#include "render/artwork/typesetter.h"
#include "render/chart/annotations.h"
#include "render/export/export_frame.h"
#include "render/layout/draw_list.h"
#include "resources/demo/demo_chart.h"
#include "viewer/cli/commands.h"
#include "viewer/common/chart_options.h"
#include "viewer/common/depth_options.h"

namespace leadline {
namespace {

struct RenderRequest {
    std::vector<std::string> paths;
    std::optional<std::string> output, size, dpi;
    bool bare = false;
    PortrayalOptions portrayal;
    ViewOptions view;
    DepthOptions depth;
    GridOptions grids;
};

View pageOf(const RenderRequest& request) {
    constexpr std::int64_t longestSide = 20'000;
    View page;
    if (request.size) {
        const std::string text = lowerCase(*request.size);
        const auto sides = split(text, 'x');
        const std::int64_t width = parseInteger(sides.front()).value_or(0);
        const std::int64_t height = parseInteger(sides.back()).value_or(0);
        if (sides.size() != 2 || std::min(width, height) < 1 || std::max(width, height) > longestSide)
            throw InputError("", "--size",
                             '"' + *request.size + "\" is not WxH in pixels, each from 1 to " +
                                 std::to_string(longestSide));
        page.width = static_cast<int>(width);
        page.height = static_cast<int>(height);
    }
    if (request.dpi)
        page.dpi = numberOption("--dpi", *request.dpi, 24, 2400);
    return page;
}

/// Fails where a picture would show nothing of what was asked for.
void requireDrawable(const ChartSnapshot& chart) {
    if (chart.refusal)
        throw InputError(*chart.refusal);
    if (chart.cells.empty())
        throw InputError("", "", "there is no cell or coverage to draw");
    const auto failed = std::ranges::find_if(chart.cells, [](const auto& cell) { return cell->failure.has_value(); });
    if (failed != chart.cells.end() &&
        std::ranges::none_of(chart.cells, [](const auto& cell) { return cell->scene != nullptr; }))
        throw InputError((*failed)->failure.value_or(Diagnostic()));
}

/// The workspace among the paths, or an empty one, with the settings of the command line laid over it.
Workspace workspaceOf(const RenderRequest& request) {
    ChartSettings stated = request.portrayal.chartSettings(request.paths);
    stated.depth = request.depth.settings();
    Workspace workspace;
    if (const auto file = takeWorkspaceFile(stated.paths)) {
        Diagnostics diagnostics;
        workspace = readWorkspace(*file, diagnostics);
        append(diagnostics, dropMissingFiles(workspace));
        if (workspace.panels.contains("colourBy") || workspace.panels.contains("search"))
            diagnostics.push_back({Severity::Note, toUtf8(*file), "",
                                   "its colouring by attribute and its search show only in the window"});
        printDiagnostics(diagnostics);
    }
    if (workspace.showsDemo)
        workspace.chart.datasets = {demoChart()};
    workspace.chart = overriddenBy(workspace.chart, stated);
    return workspace;
}

/// Nothing where there is nothing to add, which leaves the picture to the fast path.
FrameOverlay marksOf(const Workspace& workspace, const Inks& inks) {
    const std::vector<OwnData> ownData = readOwnData(workspace.ownData);
    for (const OwnData& data : ownData)
        printDiagnostics(data.diagnostics);
    if (ownData.empty() && workspace.route.empty() && workspace.notes.empty())
        return {};
    return [ownData, &workspace, inks](QPainter& painter, const Frame& frame) {
        for (const OwnData& data : ownData)
            paintOwnData(painter, frame, data, inks);
        paintRoute(painter, workspace.route, ViewTransform(frame.view), inks);
        paintNotes(painter, frame, workspace.notes, inks);
    };
}

ExitStatus render(const RenderRequest& request, Chart& chart) {
    const auto output = pathFromUtf8(request.output.value_or(""));
    checkExportFormat(output);
    const View page = pageOf(request);
    const Workspace workspace = workspaceOf(request);
    // Qt must start on this thread. The view and the fonts wait until the rules run, which leaves a core idle.
    const Background reading([&] { return chart.configure(workspace.chart); });
    startPainting();
    const ChartSnapshot& outlines = *reading.get();
    requireDrawable(outlines);
    const Background loneCell([&] {
        if (outlines.cells.size() == 1)
            chart.load(outlines.cells.front()->key);
    });
    const View view = request.view.view(page, outlines, workspace.view);
    const Background loading([&] {
        loneCell.get();
        chart.prepare(view);
    });
    Typesetter::warmUp();
    loading.get();

    const auto snapshot = chart.snapshot();
    requireDrawable(*snapshot);
    printDiagnostics(request.portrayal.checkAgainst(snapshot->portrayalCatalogues()));
    printDiagnostics(unusableParameters(workspace.chart.parameters, *snapshot));
    DisplaySettings display = request.view.displaySettings(*snapshot, workspace.display.value_or(DisplaySettings()));
    display.showFurniture = display.showFurniture && !request.bare;
    if (const GridDisplay grids = request.grids.display(*snapshot); grids != GridDisplay())
        display.grids = grids;
    display.coverageTime = display.coverageTime ? display.coverageTime : request.depth.start();
    const std::string palette = request.view.paletteName(*snapshot, workspace.palette);
    if (!request.view.palette && !workspace.palette.empty() && !equalsIgnoringCase(palette, workspace.palette))
        printDiagnostics(
            {{Severity::Warning, "", "", "the catalogue lacks the workspace's palette, " + workspace.palette}});
    printDiagnostics(snapshot->diagnostics());
    const auto frame = layOutFrame(snapshot, view, display);
    for (const Notice& notice : frame->notices)
        printDiagnostics({{Severity::Note, "", "", notice.text, ""}});
    for (const std::string& name : frame->drawList->undrawnWaterLevels)
        printDiagnostics(
            {{Severity::Note, "", "", name + " is not drawn beside a chart or a survey without --show-water-levels"}});
    exportFrame(*frame, palette, output, marksOf(workspace, inksOf(*snapshot, palette)));
    return ExitStatus::Done;
}

} // namespace

void addRenderCommand(Command& parent) {
    const auto request = std::make_shared<RenderRequest>();
    Command command = parent.subcommand("render", "Draw the chart to a PNG, SVG or PDF file");
    command.arguments("PATH", request->paths, "Datasets, folders, exchange sets, zips or a workspace", true);
    command.option("-o,--output", "FILE", request->output, "Ending in .png, .svg or .pdf", true);
    command.option("--size", "WxH", request->size, "In pixels; by default 1920x1080");
    command.option("--dpi", "N", request->dpi, "Pixels to the inch; by default 96");
    command.flag("--no-furniture", request->bare, "Leave out the scale bar, the north arrow and the overscale mark");
    request->portrayal.addTo(command);
    request->portrayal.addMemoryTo(command);
    request->view.addTo(command);
    request->depth.addTo(command);
    request->depth.addPassageTo(command);
    request->grids.addTo(command);
    command.onRun([request, chart = std::make_shared<Chart>()] { return render(*request, *chart); });
}

} // namespace leadline
