#include "core/base/text.h"
#include "core/catalogue/feature_catalogue.h"
#include "render/authoring/contact_sheet.h"
#include "render/export/html_report.h"
#include "viewer/cli/catalogue_commands.h"
#include "viewer/cli/commands.h"
#include "viewer/cli/dataset_input.h"
#include "viewer/common/chart_options.h"

namespace leadline {
namespace {

/// With this catalogue, whatever the cell's product.
std::shared_ptr<const Portrayal> portrayedWith(const Catalogues& catalogues, CellLoader& loader, CellRequest request) {
    request.catalogues = catalogues;
    return loader.portray(request);
}

struct SymbolsCommand {
    std::string catalogue;
    std::vector<std::string> cells;
    std::optional<std::string> output, features, search, kind, background, magnification, dpi;
    bool overlays = false;

    std::vector<Asset> chosenAssets(const PortrayalCatalogue& source) const {
        static const std::map<std::string, AssetKind> kinds{{"symbols", AssetKind::Symbol},
                                                            {"lines", AssetKind::LineStyle},
                                                            {"fills", AssetKind::AreaFill},
                                                            {"pixmaps", AssetKind::Pixmap},
                                                            {"colours", AssetKind::Colour}};
        if (kind && !kinds.contains(*kind))
            throw InputError({}, "--kind", "it must be one of symbols, lines, fills, pixmaps, colours");
        auto assets = findDrawableAssets(source, search.value_or(""));
        std::erase_if(assets, [&](const Asset& asset) { return kind && asset.kind != kinds.at(*kind); });
        if (assets.empty())
            throw InputError(catalogue, {}, "nothing in the catalogue matches");
        return assets;
    }

    SampleLook chosenLook(const PortrayalCatalogue& source) const {
        const auto token = background.value_or("");
        const bool isHex =
            token.size() == 7 && token.starts_with('#') && QColor(QString::fromStdString(token)).isValid();
        if (background && !isHex && !isDefined(source, {AssetKind::Colour, token})) {
            const auto tokens = colourTokens(source);
            throw InputError({}, "--background",
                             "it must be #RRGGBB or one of " + join({tokens.begin(), tokens.end()}, ", "));
        }
        return {.background = token,
                .dpi = numberOption("--dpi", dpi.value_or("96"), 48, 600),
                .magnification = numberOption("--magnify", magnification.value_or("6"), 1, 32),
                .showOverlays = overlays};
    }

    ExitStatus run() const {
        const auto file = output.value_or("");
        const bool isPage = endsWithIgnoringCase(file, ".html");
        if (!isPage && !endsWithIgnoringCase(file, ".png"))
            throw InputError(file, {}, "the name must end in .png or .html");
        if (!isPage && !cells.empty())
            throw InputError(file, {}, "only an .html sheet lists the uses in cells");
        startPainting();
        const auto catalogues = authoredCatalogues(catalogue, features);
        printDiagnostics(catalogues.portrayal->diagnostics);
        ContactSheet sheet{
            catalogues.portrayal, chosenAssets(*catalogues.portrayal), chosenLook(*catalogues.portrayal), {}};
        const DatasetList datasets(cells, {.featureCatalogue = features});
        const ExitStatus status = datasets.forEach([&](CellLoader& loader) {
            const auto portrayal = portrayedWith(catalogues, loader, datasets.request());
            sheet.cells.emplace_back(loader.cell().dataset->info.name, portrayal);
        });
        writeFileAtomically(pathFromUtf8(file), isPage ? sheet.page() : pngBytes(sheet.picture()));
        return status;
    }
};

void addCatalogueSymbolsCommand(Command& parent) {
    const auto symbols = std::make_shared<SymbolsCommand>();
    Command command = parent.subcommand("symbols", "Write a contact sheet of symbols, line styles, fills and colours");
    command.argument("CATALOGUE", symbols->catalogue, catalogueArgumentHelp);
    command.arguments("CELLS", symbols->cells, "Cells or folders in which to count the uses", false);
    command.option("-o,--output", "FILE", symbols->output,
                   "A .png picture, or an .html page that also says where each is used", true);
    command.option("--search", "WORDS", symbols->search, "Only those whose id or description holds these words");
    command.option("--kind", "KIND", symbols->kind, "Only symbols, lines, fills, pixmaps or colours");
    command.option("--background", "COLOUR", symbols->background, "A colour token or #RRGGBB");
    command.option("--magnify", "N", symbols->magnification, "The most that the lower pictures are magnified (6)");
    command.option("--dpi", "N", symbols->dpi, "Pixels to the inch (96)");
    command.flag("--overlays", symbols->overlays, "Show each symbol's pivot, viewBox and ink");
    command.option("--feature-catalogue", "PATH", symbols->features, "For the cells; by default from the library");
    command.onRun([symbols] { return symbols->run(); });
}

} // namespace

Catalogues authoredCatalogues(const std::string& portrayal, const std::optional<std::string>& features) {
    CatalogueChoice choice{pathFromUtf8(portrayal)};
    if (features)
        choice.features = pathFromUtf8(*features);
    return CatalogueResolver(choice).chosen();
}

void addAssignmentOption(Command& command, ParameterValues& values) {
    command.repeatedOption(
        "--set", "NAME=VALUE",
        [&values](const std::string& text) {
            const auto [name, value] = parseAssignment(text);
            values[name] = value;
        },
        "A context parameter");
}

void addAuthoringCommands(Command& catalogue) {
    addCatalogueLintCommand(catalogue);
    addCatalogueTestCommand(catalogue);
    addCatalogueSymbolsCommand(catalogue);
    addCatalogueDiffCommand(catalogue);
}

} // namespace leadline
