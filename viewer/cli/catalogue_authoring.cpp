#include "core/base/json.h"
#include "core/base/text.h"
#include "core/catalogue/feature_catalogue.h"
#include "render/authoring/catalogue_comparison.h"
#include "render/authoring/contact_sheet.h"
#include "render/authoring/full_lint.h"
#include "render/export/html_report.h"
#include "viewer/cli/commands.h"
#include "viewer/cli/dataset_input.h"
#include "viewer/common/chart_options.h"

#include <iostream>

namespace leadline {
namespace {

constexpr const char* catalogueArgumentHelp = "A portrayal catalogue: its folder, a zip, or the word built-in";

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

/// With this catalogue, whatever the cell's product.
std::shared_ptr<const Portrayal> portrayedWith(const Catalogues& catalogues, CellLoader& loader, CellRequest request) {
    request.catalogues = catalogues;
    return loader.portray(request);
}

std::string lintAsJson(const LintFindings& findings) {
    Json list = Json::array();
    for (const auto& [check, diagnostic] : findings) {
        list.push_back({{"check", check},
                        {"severity", toString(diagnostic.severity)},
                        {"file", diagnostic.file},
                        {"place", diagnostic.place},
                        {"message", diagnostic.message}});
    }
    return jsonText({{"version", 1}, {"findings", list}}, JsonLayout::Indented);
}

struct LintCommand {
    std::string catalogue;
    std::optional<std::string> features;
    bool asJson = false;

    ExitStatus run() const {
        startPainting();
        const auto findings = lintCatalogue(authoredCatalogues(catalogue, features));
        if (asJson) {
            std::cout << lintAsJson(findings) << '\n';
        } else {
            for (const auto& finding : findings)
                std::cout << toString(finding.diagnostic) << " [" << finding.check << "]\n";
            std::cout << summaryOf(findings) << '\n';
        }
        const bool hasErrors = !findings.empty() && findings.front().diagnostic.severity == Severity::Error;
        return hasErrors ? ExitStatus::ErrorsFound : ExitStatus::Done;
    }
};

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

struct DiffCommand {
    std::string before, after;
    std::vector<std::string> cells;
    std::optional<std::string> output, features, featuresAfter, palette;
    ParameterValues parameters;

    ExitStatus run() const {
        if (output && !endsWithIgnoringCase(*output, ".html"))
            throw InputError(*output, {}, "the name must end in .html");
        startPainting();
        const auto earlier = authoredCatalogues(before, features);
        const auto later = authoredCatalogues(after, featuresAfter ? featuresAfter : features);
        printDiagnostics(earlier.portrayal->diagnostics);
        printDiagnostics(later.portrayal->diagnostics);
        printDiagnostics(checkParameters(parameters, {earlier.portrayal, later.portrayal}));
        if (palette && !later.portrayal->findPalette(*palette)) {
            std::vector<std::string> names;
            std::ranges::transform(later.portrayal->palettes, std::back_inserter(names), &Palette::name);
            throw InputError({}, "--palette", "it must be one of " + join(names, ", "));
        }
        std::vector<ComparedCell> compared;
        const DatasetList datasets(cells, {.featureCatalogue = features, .parameters = parameters});
        const ExitStatus status = datasets.forEach([&](CellLoader& loader) {
            compared.push_back({loader.cell().dataset, portrayedWith(earlier, loader, datasets.request()),
                                portrayedWith(later, loader, datasets.request())});
        });
        const CatalogueComparison comparison(earlier.portrayal, later.portrayal, std::move(compared));
        if (output)
            writeFileAtomically(pathFromUtf8(*output), comparison.page(palette.value_or("")));
        std::cout << comparison.text();
        return status;
    }
};

void addCatalogueLintCommand(Command& parent) {
    const auto lint = std::make_shared<LintCommand>();
    Command command = parent.subcommand("lint", "Check a portrayal catalogue for mistakes");
    command.argument("CATALOGUE", lint->catalogue, catalogueArgumentHelp);
    command.option("--feature-catalogue", "PATH", lint->features,
                   "To find feature types with no rule; by default from the library");
    command.flag("--json", lint->asJson, "Write the findings as JSON");
    command.onRun([lint] { return lint->run(); });
}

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

void addCatalogueDiffCommand(Command& parent) {
    const auto diff = std::make_shared<DiffCommand>();
    Command command =
        parent.subcommand("diff", "Show what differs between two portrayal catalogues, and in what they draw");
    command.argument("BEFORE", diff->before, catalogueArgumentHelp);
    command.argument("AFTER", diff->after, "Likewise");
    command.arguments("CELLS", diff->cells, "Cells or folders to portray with both", false);
    command.option("-o,--output", "FILE", diff->output, "Also write an .html page with pictures");
    command.option("--feature-catalogue", "PATH", diff->features,
                   "For both; by default each one's match in the library");
    command.option("--feature-catalogue-after", "PATH", diff->featuresAfter, "For AFTER alone");
    command.option("--palette", "NAME", diff->palette, "Of the pictures; by default the first");
    addAssignmentOption(command, diff->parameters);
    command.onRun([diff] { return diff->run(); });
}

} // namespace

void addAuthoringCommands(Command& catalogue) {
    addCatalogueLintCommand(catalogue);
    addCatalogueSymbolsCommand(catalogue);
    addCatalogueDiffCommand(catalogue);
}

} // namespace leadline
