#include "render/chart/reload_errors.h"

#include "render/artwork/style_book.h"

#include <set>

namespace leadline {
namespace {

struct CatalogueFault {
    std::string subject; ///< without the line, which moves with every edit
    Diagnostic diagnostic;
};

std::vector<CatalogueFault> catalogueFaultsOf(const ChartSnapshot& chart) {
    std::vector<CatalogueFault> faults;
    const auto add = [&](const Diagnostic& diagnostic) {
        if (diagnostic.severity == Severity::Error)
            faults.push_back({diagnostic.file + '\n' + diagnostic.message, diagnostic});
    };
    if (chart.refusal)
        add(*chart.refusal);
    for (const auto& catalogue : chart.portrayalCatalogues()) {
        std::ranges::for_each(catalogue->diagnostics, add);
        std::ranges::for_each(StyleBook::of(catalogue)->artwork().brokenSymbols(), add);
    }
    for (const auto& cell : chart.cells) {
        if (cell->failure)
            add(*cell->failure);
        for (std::size_t i = 0; cell->portrayal && i < cell->portrayal->features.size(); ++i) {
            const auto& feature = cell->portrayal->features[i];
            if (!feature || feature->ruleError.empty())
                continue;
            Diagnostic diagnostic =
                feature->diagnostics.empty() ? Diagnostic{.message = feature->ruleError} : feature->diagnostics.front();
            diagnostic.severity = Severity::Error;
            faults.push_back({cell->key + '\n' + std::to_string(i), diagnostic});
        }
    }
    return faults;
}

} // namespace

Diagnostics errorsBroughtBy(const ChartSnapshot& after, const ChartSnapshot& before) {
    std::set<std::string> known;
    for (const auto& fault : catalogueFaultsOf(before))
        known.insert(fault.subject);
    std::set<std::string> told;
    Diagnostics errors;
    for (const auto& [subject, diagnostic] : catalogueFaultsOf(after)) {
        if (!known.contains(subject) &&
            told.insert(diagnostic.file + diagnostic.place + (diagnostic.object.empty() ? diagnostic.message : ""))
                .second)
            errors.push_back(diagnostic);
    }
    return errors;
}

} // namespace leadline
