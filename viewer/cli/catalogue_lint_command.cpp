#include "core/authoring/lint_report.h"
#include "core/base/wording.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "render/authoring/full_lint.h"
#include "viewer/cli/catalogue_commands.h"
#include "viewer/cli/commands.h"

#include <iostream>

namespace leadline {
namespace {

struct CatalogueLintCommand {
    std::string catalogue;
    std::optional<std::string> features, baseline, sarif;
    bool asJson = false;

    /// With the display path of the catalogue.
    std::pair<LintFindings, std::string> lint() const {
        try {
            const Catalogues catalogues = authoredCatalogues(catalogue, features);
            return {lintCatalogue(catalogues), catalogues.portrayal->files->displayPath("")};
        } catch (const InputError& error) {
            const auto types = features ? loadFeatureCatalogue(pathFromUtf8(*features)) : nullptr;
            const auto tree = openTree(pathFromUtf8(catalogue));
            return {lintUnloadableCatalogue(tree, error, types), tree->displayPath("")};
        }
    }

    ExitStatus run() const {
        const Json known = baseline ? parseJson(readFile(pathFromUtf8(*baseline)), *baseline) : Json();
        startPainting();
        auto [findings, root] = lint();
        const std::size_t dropped = baseline ? dropKnownFindings(findings, root, known, *baseline) : 0;
        if (sarif)
            writeFileAtomically(pathFromUtf8(*sarif), jsonText(lintAsSarif(findings), JsonLayout::Indented) + '\n');
        if (asJson) {
            std::cout << jsonText(lintAsJson(findings, root), JsonLayout::Indented) << '\n';
        } else {
            for (const auto& finding : findings)
                std::cout << toString(finding.diagnostic) << " [" << finding.check << "]\n";
            std::cout << summaryOf(findings)
                      << (baseline ? ", beside " + countOf(dropped, "finding") + " of the baseline" : "") << '\n';
        }
        const Severity least = baseline ? Severity::Warning : Severity::Error;
        return !findings.empty() && findings.front().diagnostic.severity >= least ? ExitStatus::ErrorsFound
                                                                                  : ExitStatus::Done;
    }
};

} // namespace

void addCatalogueLintCommand(Command& parent) {
    const auto lint = std::make_shared<CatalogueLintCommand>();
    Command command = parent.subcommand("lint", "Check a portrayal catalogue for mistakes");
    command.argument("CATALOGUE", lint->catalogue, catalogueArgumentHelp);
    command.option("--feature-catalogue", "PATH", lint->features,
                   "To run the rules on generated features, and find types with no rule; by default from the library");
    command.option("--baseline", "FILE", lint->baseline,
                   "An earlier output of --json: report only new findings, and fail on any new error or warning");
    command.option("--sarif", "FILE", lint->sarif, "Also write the findings as SARIF 2.1.0");
    command.flag("--json", lint->asJson, "Write the findings as JSON");
    command.onRun([lint] { return lint->run(); });
}

} // namespace leadline
