#include "core/validation/validation.h"

#include "core/base/text.h"
#include "core/base/wording.h"
#include "core/catalogue/catalogue_entry.h"
#include "core/catalogue/feature_catalogue.h"
#include "core/catalogue/portrayal_catalogue.h"
#include "core/dataset/topology.h"
#include "core/export/feature_json.h"
#include "core/geo/geometry.h"
#include "core/portrayal/portrayal.h"
#include "core/validation/checks.h"

namespace leadline {
namespace {

constexpr Check defaultSymbol{"default-symbol", Severity::Warning, "The rules fell back to the default symbol"};

void checkPortrayal(FindingLog& log, const Portrayal& portrayal) {
    const auto& features = log.dataset().features;
    for (std::size_t index = 0; index < features.size() && index < portrayal.features.size(); ++index) {
        const auto& result = portrayal.features[index];
        if (result && !result->ruleError.empty())
            log.add(defaultSymbol, features[index].id(), result->ruleError.substr(0, result->ruleError.find('\n')));
    }
}

std::string findingText(const Finding& finding) {
    std::string subject = finding.feature ? toString(*finding.feature) + ' ' + finding.featureCode : "";
    if (finding.object && finding.object != finding.feature)
        subject += (subject.empty() ? "" : ", ") + toString(*finding.object);
    if (finding.position)
        subject += (subject.empty() ? "at " : " at ") + positionText(*finding.position);
    std::string text = subject + (subject.empty() ? "" : ": ") + finding.message;
    std::ranges::replace_if(
        text, [](unsigned char character) { return character < ' '; }, ' ');
    return text;
}

Json findingJson(const Finding& finding) {
    const auto idJson = [](std::optional<ObjectId> id) { return id ? Json(toString(*id)) : Json(); };
    return {{"object", idJson(finding.object)},
            {"feature", idJson(finding.feature)},
            {"featureType", finding.feature ? Json(finding.featureCode) : Json()},
            {"position", finding.position ? jsonOf(*finding.position) : Json()},
            {"message", finding.message}};
}

} // namespace

std::size_t ValidationReport::count(Severity severity) const {
    std::size_t total = 0;
    for (const FindingGroup& group : groups)
        total += group.severity == severity ? group.findings.size() : 0;
    return total;
}

ValidationReport validate(const Dataset& dataset, const FeatureCatalogue* catalogue, const Portrayal* portrayal,
                          const Job& job) {
    FindingLog log(dataset, job);
    const auto run = [&](const std::string& family, double progress, void (*check)(FindingLog&)) {
        job.report("Validating " + dataset.info.name, progress);
        try {
            check(log);
        } catch (const GeometryError& error) {
            log.skip("The " + family + " checks stopped early: " + error.what());
        }
    };
    run("structure", 0, checkStructure);
    if (hasGrids(dataset)) {
        log.skip("The values and metadata of a coverage are not checked.");
        return log.finish();
    }
    if (catalogue)
        checkAgainstCatalogue(log, *catalogue);
    else
        log.skip("Types, attributes and associations are not checked: there is no feature catalogue for " +
                 dataset.info.product + '.');
    if (catalogue && !dataset.info.productEdition.empty() &&
        !isSameEdition(catalogue->version, dataset.info.productEdition))
        log.skip("The cell is of edition " + dataset.info.productEdition +
                 " but was checked against the feature catalogue " + catalogue->version +
                 ", so findings about types, attributes and associations may be false.");
    run("geometry", 0.2, checkGeometry);
    if (dataset.info.product == "S-101")
        run("S-101", 0.5, checkS101Rules);
    if (portrayal)
        checkPortrayal(log, *portrayal);
    else
        log.skip("Default symbols are not looked for: the rules of an official portrayal catalogue have not run.");
    return log.finish();
}

ValidationReport validate(const PortrayedCell& cell, const Job& job) {
    const Portrayal* portrayal = isEvidence(*cell.catalogues.portrayal) ? cell.portrayal.get() : nullptr;
    return validate(*cell.dataset, cell.catalogues.features.get(), portrayal, job);
}

bool isEvidence(const PortrayalCatalogue& catalogue) {
    return !catalogue.isBuiltIn;
}

std::string toText(const ValidationReport& report) {
    std::string text;
    for (const FindingGroup& group : report.groups) {
        text += std::string(toString(group.severity)) + ' ' + group.check + ": " + group.title + " (" +
                std::to_string(group.findings.size()) + ")\n";
        for (const Finding& finding : group.findings)
            text += "  " + findingText(finding) + '\n';
    }
    for (const std::string& reason : report.notChecked)
        text += reason + '\n';
    return text + countOf(report.count(Severity::Error), "error") + ", " +
           countOf(report.count(Severity::Warning), "warning") + ", " + countOf(report.count(Severity::Note), "note") +
           '\n';
}

Json jsonOf(const ValidationReport& report) {
    Json groups = Json::array();
    for (const FindingGroup& group : report.groups) {
        Json findings = Json::array();
        std::ranges::transform(group.findings, std::back_inserter(findings), findingJson);
        groups.push_back({{"check", group.check},
                          {"severity", toString(group.severity)},
                          {"title", group.title},
                          {"findings", std::move(findings)}});
    }
    return {{"errors", report.count(Severity::Error)},
            {"warnings", report.count(Severity::Warning)},
            {"notes", report.count(Severity::Note)},
            {"notChecked", report.notChecked},
            {"groups", std::move(groups)}};
}

std::string toJson(const ValidationReport& report) {
    return jsonText(jsonOf(report));
}

} // namespace leadline
