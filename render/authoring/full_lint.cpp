#include "render/authoring/full_lint.h"

#include "core/authoring/rule_facts.h"
#include "core/base/text.h"
#include "render/artwork/symbol_drawing.h"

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

} // namespace

LintFindings lintCatalogue(const Catalogues& catalogues, const Job& job) {
    auto findings = lintWithoutDrawing(catalogues, job);
    std::set<std::string> malformed;
    for (const auto& finding : findings) {
        if (finding.check == "syntax")
            malformed.insert(finding.diagnostic.file);
    }
    const auto& catalogue = *catalogues.portrayal;
    for (const auto& [id, symbol] : catalogue.symbolFiles) {
        job.throwIfCancelled();
        const auto file = symbol.path ? catalogue.files->displayPath(*symbol.path) : std::string();
        if (file.empty() || malformed.contains(file))
            continue;
        const SymbolDrawing drawing(catalogue, catalogue.palettes.front(), id, {});
        if (const auto& problem = drawing.problem())
            findings.push_back({"svg-unusable", {Severity::Error, file, problem->place, problem->message, {}}});
        else if (const auto sides = clippedSides(drawing); !sides.empty())
            findings.push_back({"svg-clipped", {Severity::Warning, file, {}, "the viewBox cuts off " + sides, {}}});
    }
    std::ranges::stable_sort(findings, {}, [](const LintFinding& finding) {
        const auto& diagnostic = finding.diagnostic;
        return std::tuple(-static_cast<int>(diagnostic.severity), std::string_view(diagnostic.file),
                          lineNumberOf(diagnostic.place));
    });
    return findings;
}

} // namespace leadline
