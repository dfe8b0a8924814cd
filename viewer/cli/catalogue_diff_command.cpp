#include "core/authoring/git_revision.h"
#include "core/base/text.h"
#include "render/authoring/catalogue_comparison.h"
#include "viewer/cli/catalogue_commands.h"
#include "viewer/cli/commands.h"
#include "viewer/cli/dataset_input.h"

#include <iostream>

namespace leadline {
namespace {

struct CatalogueDiffCommand {
    std::string before, after;
    std::vector<std::string> cells;
    std::optional<std::string> output, features, featuresAfter, palette, repository, rounds;
    ParameterValues parameters;
    bool asJson = false, generates = false, failsOnNew = false;

    /// The path of one side. What is not there as a file is taken for a revision, which `held` then keeps.
    std::string pathOf(const std::string& own, const std::string& other, std::vector<GitRevision>& held) const {
        std::error_code error;
        if (own == "built-in" || std::filesystem::exists(pathFromUtf8(own), error))
            return own;
        const std::string folder =
            repository.value_or(std::filesystem::is_directory(pathFromUtf8(other), error) ? other : ".");
        return toUtf8(held.emplace_back(pathFromUtf8(folder), own).path());
    }

    ExitStatus run() const {
        if (output && !endsWithIgnoringCase(*output, ".html"))
            throw InputError(*output, {}, "the name must end in .html");
        const auto roundCount =
            rounds ? static_cast<std::size_t>(numberOption("--rounds", *rounds, 0, 10'000)) : CaseSearch::usualRounds;
        startPainting();
        std::vector<GitRevision> revisions;
        const auto earlier = authoredCatalogues(pathOf(before, after, revisions), features);
        const auto later =
            authoredCatalogues(pathOf(after, before, revisions), featuresAfter ? featuresAfter : features);
        printDiagnostics(earlier.portrayal->diagnostics);
        printDiagnostics(later.portrayal->diagnostics);
        printDiagnostics(checkParameters(parameters, {earlier.portrayal, later.portrayal}));
        if (palette && !later.portrayal->findPalette(*palette)) {
            std::vector<std::string> names;
            std::ranges::transform(later.portrayal->palettes, std::back_inserter(names), &Palette::name);
            throw InputError({}, "--palette", "it must be one of " + join(names, ", "));
        }
        CatalogueComparison comparison(earlier, later);
        const DatasetList datasets(cells, {.featureCatalogue = features});
        const ExitStatus status =
            datasets.forEach([&](CellLoader& loader) { comparison.compareCell(loader.cell().dataset, parameters); });
        if (status != ExitStatus::Done)
            comparison.addNote("the cells that could not be compared, which standard error names, were left out");
        if (generates)
            comparison.generate(roundCount);
        if (output)
            writeFileAtomically(pathFromUtf8(*output), comparison.page(palette.value_or("")));
        std::cout << (asJson ? jsonText(comparison.json(), JsonLayout::Indented) + '\n' : comparison.text());
        return std::max(status, failsOnNew && comparison.hasNewFailures() ? ExitStatus::ErrorsFound : ExitStatus::Done);
    }
};

} // namespace

void addCatalogueDiffCommand(Command& parent) {
    const auto diff = std::make_shared<CatalogueDiffCommand>();
    Command command =
        parent.subcommand("diff", "Show what differs between two portrayal catalogues, and in what they draw");
    command.argument("BEFORE", diff->before,
                     "A portrayal catalogue: its folder, a zip, the word built-in, or a git revision such as HEAD~1");
    command.argument("AFTER", diff->after, "Likewise");
    command.arguments("CELLS", diff->cells, "Cells or folders to portray with both", false);
    command.flag("--generate", diff->generates, "Also search for generated features that show the changes");
    command.option("--rounds", "N", diff->rounds, "How long to search, in rounds of up to 1,600 features (30)");
    command.option("--git", "FOLDER", diff->repository,
                   "The repository of a revision; by default the other side's folder, else the current one");
    command.option("-o,--output", "FILE", diff->output, "Also write an .html page with pictures");
    command.flag("--json", diff->asJson, "Write the differences as JSON");
    command.flag("--fail-on-new-failures", diff->failsOnNew, "Exit with status 1 if a rule fails that did not before");
    command.option("--feature-catalogue", "PATH", diff->features,
                   "For both; by default each one's match in the library");
    command.option("--feature-catalogue-after", "PATH", diff->featuresAfter, "For AFTER alone");
    command.option("--palette", "NAME", diff->palette, "Of the pictures; by default the first");
    addAssignmentOption(command, diff->parameters);
    command.onRun([diff] { return diff->run(); });
}

} // namespace leadline
