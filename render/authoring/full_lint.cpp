#include "render/authoring/full_lint.h"

#include "core/authoring/lint_checks.h"
#include "core/authoring/replaced_files.h"
#include "core/base/text.h"
#include "render/artwork/symbol_drawing.h"
#include "render/authoring/sample_picture.h"

namespace leadline {
namespace {

/// Empty unless the viewBox cuts off more than rounding explains.
std::string clippedSides(const SymbolDrawing& symbol) {
    constexpr double toleranceMillimetres = 0.05;
    const Box& ink = symbol.inkBox();
    const Box& view = symbol.viewBox();
    std::vector<std::string> sides;
    for (const auto& [side, excess] : {std::pair{"left", view.min.x - ink.min.x},
                                       {"right", ink.max.x - view.max.x},
                                       {"top", view.min.y - ink.min.y},
                                       {"bottom", ink.max.y - view.max.y}}) {
        if (excess > toleranceMillimetres)
            sides.push_back(formatReal(excess, 2) + " mm at the " + side);
    }
    return join(sides, ", ");
}

void sortLintFindings(LintFindings& findings) {
    std::ranges::stable_sort(findings, {}, [](const LintFinding& finding) {
        const auto& diagnostic = finding.diagnostic;
        return std::tuple(-static_cast<int>(diagnostic.severity), std::string_view(diagnostic.file),
                          lineNumberOf(diagnostic.place));
    });
}

} // namespace

LintFindings lintCatalogue(const Catalogues& catalogues, const Job& job) {
    auto findings = lintWithoutDrawing(catalogues, job);
    std::set<std::string> malformed;
    for (const auto& finding : findings) {
        if (finding.check == "syntax" || finding.check == "svg-path" || finding.check == "svg-number")
            malformed.insert(finding.diagnostic.file);
    }
    const auto& catalogue = *catalogues.portrayal;
    for (const auto& [id, symbol] : catalogue.symbolFiles) {
        job.throwIfCancelled();
        const auto file = symbol.path ? catalogue.files->displayPath(*symbol.path) : std::string();
        if (file.empty() || malformed.contains(file))
            continue;
        const SymbolDrawing drawing(catalogue, catalogue.palettes.front(), id, {});
        for (const Diagnostic& remark : drawing.remarks())
            findings.push_back({"svg-not-drawn", {Severity::Warning, file, remark.place, remark.message, {}}});
        if (const auto& problem = drawing.problem())
            findings.push_back({"svg-unusable", {Severity::Error, file, problem->place, problem->message, {}}});
        else if (const auto sides = clippedSides(drawing); !sides.empty())
            findings.push_back({"svg-clipped", {Severity::Warning, file, {}, "the viewBox cuts off " + sides, {}}});
    }
    const ColourUse colours = lintByRunning(catalogues, findings, job);
    lintColourContrast(catalogue, colours, backgroundOf(catalogue, {}).token, findings);
    sortLintFindings(findings);
    return findings;
}

LintFindings lintUnloadableCatalogue(const std::shared_ptr<const FileSource>& tree, const InputError& cause,
                                     std::shared_ptr<const FeatureCatalogue> features, const Job& job) {
    const auto isIndex = [](const std::string& path) {
        return equalsIgnoringCase(fileNameOf(path), portrayalCatalogueFileName);
    };
    const auto& paths = tree->paths();
    if (std::ranges::count_if(paths, isIndex) != 1)
        throw InputError(cause.diagnostic());
    const std::string& index = *std::ranges::find_if(paths, isIndex);
    const auto broken =
        std::ranges::find(paths, cause.diagnostic().file, [&](const auto& path) { return tree->displayPath(path); });
    LintFindings findings;
    std::string leftOut = "only the syntax of the other files and the text of the Lua rules are checked";
    if (broken != paths.end() && !isIndex(*broken)) {
        // It is the colour profile. With a stand-in for it, all that does not concern colours can be checked.
        const auto repaired =
            withFilesReplaced(tree, {{*broken, "<colorProfile><palette name='Day'/></colorProfile>"}});
        findings = lintCatalogue({loadPortrayalCatalogue(repaired), std::move(features)}, job);
        std::erase_if(findings, [](const LintFinding& finding) {
            return finding.check.find("colour") != std::string::npos || finding.check == "undefined-class" ||
                   finding.diagnostic.message.find("of palette Day") != std::string::npos;
        });
        leftOut = "colours are not checked";
    } else {
        auto bare = std::make_shared<PortrayalCatalogue>();
        bare->files = folderOf(index).empty() ? tree : openSubfolder(tree, folderOf(index));
        for (const std::string& path : bare->files->paths()) {
            job.throwIfCancelled();
            if (const auto error =
                    isIndex(path) || !isCatalogueFileName(path) ? std::nullopt : syntaxErrorOf({bare->files, path}))
                findings.push_back({"syntax", *error});
        }
        lintLuaSources({bare, std::move(features)}, findings);
    }
    findings.push_back({"catalogue", cause.diagnostic()});
    findings.push_back(
        {"not-run", {Severity::Note, cause.diagnostic().file, {}, "until this file is mended, " + leftOut}});
    sortLintFindings(findings);
    return findings;
}

} // namespace leadline
