#include "core/base/text.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/drawing/def.h"
#include "core/inspect/pick_report.h"
#include "core/portrayal/portrayal.h"

namespace leadline {
namespace {

/// What the catalogue says of the symbol, style, colour or group that a parameter names.
std::string meaningOf(const std::string& id, const PortrayalCatalogue& catalogue) {
    const CatalogueItem* item = nullptr;
    for (const auto* files : {&catalogue.symbolFiles, &catalogue.lineStyleFiles, &catalogue.areaFillFiles}) {
        if (const auto found = files->find(id); !item && found != files->end())
            item = &found->second;
    }
    if (const auto found = catalogue.colourNames.find(id); found != catalogue.colourNames.end())
        item = &found->second;
    if (const auto found = std::ranges::find(catalogue.viewingGroups, id, &CatalogueItem::id);
        found != catalogue.viewingGroups.end())
        item = &*found;
    return item ? id + ": " + (item->description.empty() ? item->name : item->description) : std::string();
}

Report defLines(std::string_view def, const PortrayalCatalogue* catalogue) {
    Report lines;
    for (DefReader reader(def); reader.next();) {
        std::vector<std::string> meanings;
        for (std::size_t index = 0; catalogue && index < reader.count(); ++index) {
            if (std::string meaning = meaningOf(reader.text(index), *catalogue); !meaning.empty())
                meanings.push_back(std::move(meaning));
        }
        lines.push_back({.columns = {std::string(reader.item()), decodedDef(reader.parameterList())},
                         .definition = join(meanings, "\n")});
    }
    return inRanges(std::move(lines));
}

Report textLines(std::string_view text) {
    Report lines;
    for (const std::string_view line : split(trimmed(text), '\n'))
        lines.push_back({{std::string(line)}});
    return inRanges(std::move(lines));
}

} // namespace

Report drawingReport(const FeaturePortrayal* portrayal, const PortrayalCatalogue* catalogue) {
    if (!portrayal)
        return {{{"The rules emitted nothing for this feature."}}};
    Report report;
    if (!portrayal->ruleError.empty())
        report.push_back({.columns = {"Its rule failed: " + portrayal->ruleError}, .style = ReportLine::Style::Error});
    for (const Diagnostic& diagnostic : portrayal->diagnostics)
        report.push_back({.columns = {diagnostic.message}, .style = styleOf(diagnostic.severity)});
    Report observed = defLines(portrayal->observed, nullptr);
    if (observed.empty())
        observed.push_back({{"None"}});
    report.push_back(heading("Observed parameters", std::move(observed)));
    const bool isDisplayList = trimmed(portrayal->emitted).starts_with('<');
    report.push_back(heading("Drawing instructions",
                             isDisplayList ? textLines(portrayal->emitted) : defLines(portrayal->emitted, catalogue)));
    return report;
}

} // namespace leadline
